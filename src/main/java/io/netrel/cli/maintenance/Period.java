package io.netrel.cli.maintenance;

import io.netrel.cli.command.TimeFlags;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The period that a command looks at, and the zone in which it reads and prints local times. */
record Period(Instant from, Instant to, ZoneId zone) {
    private static final Duration DEFAULT_LENGTH = Duration.ofDays(30);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd ", Locale.ENGLISH);

    static Period parse(@Nullable String from, @Nullable String to, String zoneName, Instant now) {
        ZoneId zone = TimeFlags.zone(zoneName);
        Instant start = TimeFlags.time("--from", from == null ? "now" : from, zone, now);
        Instant end = to == null ? start.plus(DEFAULT_LENGTH) : TimeFlags.time("--to", to, zone, now);
        TimeFlags.checkOrder(start, end, from == null ? "; --from is now unless you give it" : "");
        return new Period(start, end, zone);
    }

    /** Formats a time with its weekday. A time that the clocks show twice has its offset. */
    String format(Instant time) {
        return DAY.format(time.atZone(zone)) + clock(time);
    }

    /** Formats a span, and names the day of its end only if that is another day. */
    String format(Instant start, Instant end) {
        boolean sameDay = LocalDate.ofInstant(start, zone).equals(LocalDate.ofInstant(end, zone));
        return format(start) + " to " + (sameDay ? clock(end) : format(end));
    }

    /** Returns the period and its zone, for a heading. */
    String describe() {
        return "from " + format(from, to) + " " + zone;
    }

    private String clock(Instant time) {
        ZonedDateTime local = time.atZone(zone);
        boolean twice = zone.getRules().getValidOffsets(local.toLocalDateTime()).size() > 1;
        return local.toLocalTime() + (twice ? local.getOffset().toString() : "");
    }
}
