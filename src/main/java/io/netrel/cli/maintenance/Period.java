package io.netrel.cli.maintenance;

import io.netrel.event.Times;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The period that a command looks at, and the zone in which it reads and prints local times. */
record Period(Instant from, Instant to, ZoneId zone) {
    static final Instant LATEST = Instant.parse("+10000-01-01T00:00:00Z");

    private static final Duration DEFAULT_LENGTH = Duration.ofDays(30);
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LOCAL_TIME = Pattern.compile(DATE + "[T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?");

    /** As seconds since 1970, 20310301 would be a time in 1970, at which no work is planned. */
    private static final Pattern SHORT_NUMBER = Pattern.compile("(?!0$)\\d{1,8}");

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd ", Locale.ENGLISH);

    static Period parse(@Nullable String from, @Nullable String to, String zoneName, Instant now) {
        ZoneId zone = parseZone(zoneName);
        Instant start = parseTime("--from", from == null ? "now" : from, zone, now);
        Instant end = to == null ? start.plus(DEFAULT_LENGTH) : parseTime("--to", to, zone, now);
        if (!end.isAfter(start)) {
            throw new BadInputException("--to must be after --from, but " + end + " is not after " + start
                    + (from == null ? "; --from is now unless you give it" : ""));
        }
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

    private static ZoneId parseZone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--zone must be a time zone such as Europe/Berlin or +03:00, but is " + Text.quote(name)
                            + Text.suggestion(name, ZoneId.getAvailableZoneIds()),
                    e);
        }
    }

    private static Instant parseTime(String flag, String text, ZoneId zone, Instant now) {
        try {
            Instant time = read(text.strip(), zone, now);
            if (SHORT_NUMBER.matcher(text.strip()).matches()
                    || time.getEpochSecond() < -86_400
                    || time.isAfter(LATEST)) {
                throw new DateTimeException("out of range");
            }
            return time;
        } catch (DateTimeException | BadInputException e) {
            throw new BadInputException(
                    flag
                            + " must be a date or time from 1970 to 9999, such as 2031-03-01 or 2031-03-01T22:00:00Z, but is "
                            + Text.quote(text),
                    e);
        }
    }

    private static Instant read(String text, ZoneId zone, Instant now) {
        if (text.equalsIgnoreCase("now")) {
            return now.truncatedTo(ChronoUnit.SECONDS);
        }
        if (DATE.matcher(text).matches()) {
            return LocalDate.parse(text).atStartOfDay(zone).toInstant();
        }
        return LOCAL_TIME.matcher(text).matches()
                ? LocalDateTime.parse(text.replace(' ', 'T')).atZone(zone).toInstant()
                : Times.parse(text);
    }
}
