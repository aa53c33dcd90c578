package io.netrel.maintenance.recurrence;

import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An RRULE of RFC 5545, section 3.3.10. A set is empty if the rule lacks that part.
 *
 * @param count {@link Long#MAX_VALUE} if there is none
 * @param until {@link Instant#MAX} if there is none
 */
record Rule(
        ChronoUnit frequency,
        int interval,
        long count,
        Instant until,
        DayOfWeek weekStart,
        Set<Integer> months,
        Set<Integer> weeks,
        Set<Integer> yearDays,
        Set<Integer> monthDays,
        Set<Weekday> weekdays,
        Set<Integer> hours,
        Set<Integer> minutes,
        Set<Integer> seconds,
        Set<Integer> positions) {

    /** The nth such day of a month or year. It counts from the end if negative, and 0 means every one. */
    record Weekday(int nth, DayOfWeek day) {}

    private static final int MAX_CHARS = 1_000;
    private static final List<String> DAYS = List.of("MO", "TU", "WE", "TH", "FR", "SA", "SU");
    private static final Pattern WEEKDAY = Pattern.compile("([+-]?\\d{1,2})?([A-Z]{2})");
    private static final Pattern UNTIL = Pattern.compile("(\\d{8})(?:T(\\d\\d)(\\d\\d)(\\d\\d))?(Z)?");
    private static final Map<String, ChronoUnit> FREQUENCIES = Map.of(
            "SECONDLY", ChronoUnit.SECONDS,
            "MINUTELY", ChronoUnit.MINUTES,
            "HOURLY", ChronoUnit.HOURS,
            "DAILY", ChronoUnit.DAYS,
            "WEEKLY", ChronoUnit.WEEKS,
            "MONTHLY", ChronoUnit.MONTHS,
            "YEARLY", ChronoUnit.YEARS);

    static Rule of(Maintenance.Series series) {
        try {
            Limits.checkCount("characters", series.rule().length(), MAX_CHARS);
            return parse(partsOf(series.rule()), series.zone());
        } catch (BadInputException fault) {
            throw fault.at("the rule " + Text.quote(series.rule()));
        }
    }

    boolean isWithinDay() {
        return frequency.isTimeBased();
    }

    private static Map<String, String> partsOf(String text) {
        Map<String, String> parts = new HashMap<>();
        for (String part :
                text.toUpperCase(Locale.ROOT).replaceAll("\\s|^RRULE:", "").split(";", -1)) {
            String[] sides = part.split("=", 2);
            if (!part.isEmpty() && (sides.length < 2 || parts.put(sides[0], sides[1]) != null)) {
                throw new BadInputException(Text.quote(sides[0]) + " must come once, with a value");
            }
        }
        return parts;
    }

    private static Rule parse(Map<String, String> parts, ZoneId zone) {
        String frequency = parts.remove("FREQ");
        ChronoUnit unit = frequency == null ? null : FREQUENCIES.get(frequency);
        if (unit == null) {
            throw new BadInputException(
                    "FREQ must be one of " + String.join(", ", new TreeSet<>(FREQUENCIES.keySet())));
        }
        Rule rule = new Rule(
                unit,
                parts.containsKey("INTERVAL") ? number("INTERVAL", parts.remove("INTERVAL"), 1, 100_000) : 1,
                parts.containsKey("COUNT") ? number("COUNT", parts.remove("COUNT"), 1, 999_999_999) : Long.MAX_VALUE,
                until(parts.remove("UNTIL"), zone),
                parts.containsKey("WKST") ? day(parts.remove("WKST")) : DayOfWeek.MONDAY,
                numbers(parts, "BYMONTH", 1, 12),
                numbers(parts, "BYWEEKNO", -53, 53),
                numbers(parts, "BYYEARDAY", -366, 366),
                numbers(parts, "BYMONTHDAY", -31, 31),
                Set.copyOf(items(parts, "BYDAY").stream().map(Rule::weekday).toList()),
                numbers(parts, "BYHOUR", 0, 23),
                numbers(parts, "BYMINUTE", 0, 59),
                numbers(parts, "BYSECOND", 0, 59),
                numbers(parts, "BYSETPOS", -366, 366));
        parts.keySet().removeIf(name -> name.startsWith("X-"));
        if (!parts.isEmpty()) {
            throw new BadInputException("RFC 5545 has no part " + Text.quoteAll(new TreeSet<>(parts.keySet())));
        }
        return rule;
    }

    private static List<String> items(Map<String, String> parts, String name) {
        String list = parts.remove(name);
        return list == null ? List.of() : List.of(list.split(",", -1));
    }

    private static Set<Integer> numbers(Map<String, String> parts, String name, int min, int max) {
        Set<Integer> numbers = new TreeSet<>();
        items(parts, name).forEach(item -> numbers.add(number(name, item, min, max)));
        return numbers;
    }

    /** Reads a number in a range. A range that also counts from the end has no 0. */
    private static int number(String name, String text, int min, int max) {
        int number = text.matches("[+-]?\\d{1,9}") ? Integer.parseInt(text) : Integer.MIN_VALUE;
        if (number < min || number > max || (number == 0 && min < 0)) {
            throw new BadInputException(name + " must be from " + min + " to " + max + (min < 0 ? " and not 0" : "")
                    + ", but is " + Text.quote(text));
        }
        return number;
    }

    private static Weekday weekday(String text) {
        Matcher parts = WEEKDAY.matcher(text);
        return parts.matches() && parts.group(1) != null
                ? new Weekday(number("BYDAY", parts.group(1), -53, 53), day(parts.group(2)))
                : new Weekday(0, day(text));
    }

    private static DayOfWeek day(String text) {
        if (!DAYS.contains(text)) {
            throw new BadInputException(Text.quote(text) + " is not one of " + String.join(", ", DAYS));
        }
        return DayOfWeek.of(DAYS.indexOf(text) + 1);
    }

    /** Reads UNTIL. A date includes its whole day, and a time without Z is local. */
    private static Instant until(@Nullable String text, ZoneId zone) {
        if (text == null) {
            return Instant.MAX;
        }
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
}
