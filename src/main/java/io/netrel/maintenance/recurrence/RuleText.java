package io.netrel.maintenance.recurrence;

import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.fortuna.ical4j.transform.recurrence.Frequency;

/** Checks the parts of an RRULE. ical4j accepts some bad values, and does not name the part for others. */
final class RuleText {
    private static final int MAX_CHARS = 1_000;
    private static final List<String> FREQUENCIES =
            Stream.of(Frequency.values()).map(Frequency::name).toList();
    private static final List<String> DAYS = List.of("MO", "TU", "WE", "TH", "FR", "SA", "SU");
    private static final Pattern NUMBERED_DAY = Pattern.compile("([+-]?\\d{1,2})([A-Z]{2})");
    private static final Pattern UNTIL = Pattern.compile("(\\d{8})(?:T(\\d\\d)(\\d\\d)(\\d\\d))?(Z)?");

    private RuleText() {}

    /** Returns the values by name, in upper case, with no item twice in a list, and without the parts named X-. */
    static Map<String, String> parts(String text) {
        Limits.checkCount("characters", text.length(), MAX_CHARS);
        Map<String, String> parts = new TreeMap<>();
        for (String part :
                text.toUpperCase(Locale.ROOT).replaceAll("\\s|^RRULE:", "").split(";", -1)) {
            String[] sides = part.split("=", 2);
            if (!part.isEmpty() && (sides.length < 2 || parts.put(sides[0], sides[1]) != null)) {
                throw new BadInputException(Text.quote(sides[0]) + " must come once, with a value");
            }
        }
        if (!FREQUENCIES.contains(parts.getOrDefault("FREQ", ""))) {
            throw new BadInputException("FREQ must be one of " + String.join(", ", FREQUENCIES));
        }
        parts.keySet().removeIf(name -> name.startsWith("X-"));
        parts.replaceAll(RuleText::checked);
        return parts;
    }

    /** Reads UNTIL. A date includes its whole day, and a time without Z is local. */
    static Instant until(String text, ZoneId zone) {
        Matcher parts = UNTIL.matcher(text);
        try {
            LocalDate date = LocalDate.parse(parts.matches() ? parts.group(1) : "", DateTimeFormatter.BASIC_ISO_DATE);
            LocalTime time = parts.group(2) == null
                    ? LocalTime.MAX
                    : LocalTime.parse(parts.group(2) + ":" + parts.group(3) + ":" + parts.group(4));
            return LocalDateTime.of(date, time)
                    .atZone(parts.group(5) == null ? zone : ZoneOffset.UTC)
                    .toInstant();
        } catch (DateTimeException e) {
            throw new BadInputException("UNTIL must be such as 20311104T010000Z, but is " + Text.quote(text), e);
        }
    }

    private static String checked(String name, String value) {
        return switch (name) {
            case "FREQ", "UNTIL" -> value;
            case "INTERVAL" -> number(name, value, 1, 100_000);
            case "COUNT" -> number(name, value, 1, 999_999_999);
            case "WKST" -> day(value);
            case "BYDAY" -> each(value, RuleText::numberedDay);
            case "BYMONTH" -> each(value, item -> number(name, item, 1, 12));
            case "BYWEEKNO" -> each(value, item -> number(name, item, -53, 53));
            case "BYMONTHDAY" -> each(value, item -> number(name, item, -31, 31));
            case "BYYEARDAY", "BYSETPOS" -> each(value, item -> number(name, item, -366, 366));
            case "BYHOUR" -> each(value, item -> number(name, item, 0, 23));
            case "BYMINUTE", "BYSECOND" -> each(value, item -> number(name, item, 0, 59));
            default -> throw new BadInputException("RFC 5545 has no part " + Text.quote(name));
        };
    }

    private static String each(String list, UnaryOperator<String> check) {
        return Stream.of(list.split(",", -1)).map(check).distinct().collect(Collectors.joining(","));
    }

    /** Checks a number's range. A range that also counts from the end has no 0. */
    private static String number(String name, String text, int min, int max) {
        int number = text.matches("[+-]?\\d{1,9}") ? Integer.parseInt(text) : Integer.MIN_VALUE;
        if (number < min || number > max || (number == 0 && min < 0)) {
            throw new BadInputException(name + " must be from " + min + " to " + max + (min < 0 ? " and not 0" : "")
                    + ", but is " + Text.quote(text));
        }
        return String.valueOf(number);
    }

    private static String numberedDay(String text) {
        Matcher parts = NUMBERED_DAY.matcher(text);
        return parts.matches() ? number("BYDAY", parts.group(1), -53, 53) + day(parts.group(2)) : day(text);
    }

    private static String day(String text) {
        if (!DAYS.contains(text)) {
            throw new BadInputException(Text.quote(text) + " is not one of " + String.join(", ", DAYS));
        }
        return text;
    }
}
