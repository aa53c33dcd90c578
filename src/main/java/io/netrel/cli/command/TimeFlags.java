package io.netrel.cli.command;

import io.netrel.event.Times;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;

/** Reads the values of {@code --from}, {@code --to} and {@code --zone}. */
public final class TimeFlags {
    /** Every time that a flag may give is before this one. */
    public static final Instant END = Instant.parse("+10000-01-01T00:00:00Z");

    /** A day before 1970, so that its first day can be named in any zone. */
    private static final Instant START = Instant.parse("1969-12-31T00:00:00Z");

    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LOCAL_TIME = Pattern.compile(DATE + "[T ][\\d:.]+");

    /** As seconds since 1970 these would be before 1974, so they are a year or a date without its hyphens. */
    private static final Pattern SHORT_NUMBER = Pattern.compile("(?!0$)\\d{1,8}");

    private TimeFlags() {}

    public static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new BadInputException(
                    "--zone must be a name such as Asia/Baghdad or an offset such as +03:00, but is " + Text.quote(name)
                            + Text.suggestion(name, ZoneId.getAvailableZoneIds()),
                    unknown);
        }
    }

    /** Reads {@code now}, a date, or a time as an event may have it. One that names no zone is in {@code zone}. */
    public static Instant time(String flag, String given, ZoneId zone, Instant now) {
        String text = given.strip();
        String fault = flag + " must be a date or time from 1970 to 9999, such as 2031-03-01 or 2031-03-01T22:00:00Z,"
                + " but is " + Text.quote(given);
        Instant time;
        try {
            time = read(text, zone, now);
        } catch (DateTimeException | BadInputException unreadable) {
            throw new BadInputException(fault, unreadable);
        }
        if (SHORT_NUMBER.matcher(text).matches() || time.isBefore(START) || !time.isBefore(END)) {
            throw new BadInputException(fault);
        }
        return time;
    }

    /** Refuses a period that is empty or backwards, with a message that ends in {@code hint}. */
    public static void checkOrder(Instant from, Instant to, String hint) {
        if (!to.isAfter(from)) {
            throw new BadInputException("--to must be after --from, but " + to + " is not after " + from + hint);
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
