package io.netrel.format.calendar;

import static java.util.Objects.requireNonNullElse;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times that people write in tables. It refuses those that could mean two instants. */
final class WrittenTimes {
    private static final Pattern TIME = Pattern.compile("(?i)"
            + "(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)"
            + "|(?<dayFirst>\\d\\d?)\\.(?<monthSecond>\\d\\d?)\\.(?<yearLast>\\d{4}))"
            + "(?:T|,? )(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d{1,9})?)?"
            + "(?: ?(?<half>[AP]M)\\b)? ?\\(?(?<zone>[^()\\[]*)\\)?(?:\\[[\\w/+-]+])?");

    private WrittenTimes() {}

    /** Reads a time that ends in its zone, or else is in {@code otherZone} unless that is empty. */
    static Instant parse(String what, String text, String otherZone) {
        Matcher parts = TIME.matcher(text.replaceAll("[\\h\\s]+", " ").replace('\u2212', '-'));
        if (!parts.matches()) {
            throw new BadInputException(
                    text.isEmpty()
                            ? what + " is missing"
                            : what + " must be a time such as 2031-03-04 23:00 +01:00, but is " + Text.quote(text));
        }
        String zone =
                parts.group("zone").isBlank() ? otherZone : parts.group("zone").strip();
        if (zone.isEmpty()) {
            throw new BadInputException(what + " " + Text.quote(text)
                    + " has no time zone; end it in an offset such as +01:00 or in UTC, or add a column time zone");
        }
        try {
            return localTime(parts).atZone(zoneOf(what, zone)).toInstant();
        } catch (DateTimeException e) {
            throw new BadInputException(what + " " + Text.quote(text) + " is no time of the calendar", e);
        }
    }

    /** Returns the zone that an offset, UTC or a name such as Europe/Berlin gives. CST or IST could be several. */
    static Optional<ZoneId> zoneNamed(String name) {
        return name.contains("/") ? TimeZones.byIanaName(name) : TimeZones.byOffset(name);
    }

    private static ZoneId zoneOf(String what, String name) {
        return zoneNamed(name)
                .orElseThrow(() -> new BadInputException(what + " has the time zone " + Text.quote(name)
                        + "; write an offset such as +01:00, UTC, or a name such as Europe/Berlin"));
    }

    private static LocalDateTime localTime(Matcher parts) {
        LocalDate date = parts.group("year") == null
                ? LocalDate.of(number(parts, "yearLast"), number(parts, "monthSecond"), number(parts, "dayFirst"))
                : LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
        int hour = number(parts, "hour");
        if (parts.group("half") != null && hour <= 12) {
            hour = hour % 12 + (parts.group("half").equalsIgnoreCase("PM") ? 12 : 0);
        }
        int minute = number(parts, "minute");
        int second = number(parts, "second");
        return hour == 24 && minute + second == 0 ? date.plusDays(1).atStartOfDay() : date.atTime(hour, minute, second);
    }

    private static int number(Matcher parts, String group) {
        return Integer.parseInt(requireNonNullElse(parts.group(group), "0"));
    }
}
