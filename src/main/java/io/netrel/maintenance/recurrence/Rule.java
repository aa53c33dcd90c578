package io.netrel.maintenance.recurrence;

import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.Recur;
import net.fortuna.ical4j.transform.recurrence.Frequency;

/**
 * An RRULE of RFC 5545, section 3.3.10, in a form that ical4j expands rightly. A rule that has no such form is refused.
 *
 * @param pattern the rule without COUNT and UNTIL
 * @param months the months that are allowed, if the pattern had to leave them out; otherwise empty
 * @param count {@link Long#MAX_VALUE} if there is none
 * @param until {@link Instant#MAX} if there is none
 */
record Rule(Recur<LocalDateTime> pattern, List<Integer> months, long count, Instant until) {
    private static final String WITHIN_DAY = "HOURLY|MINUTELY|SECONDLY";

    static Rule of(Maintenance.Series series) {
        try {
            return of(RuleText.parts(series.rule()), series.zone());
        } catch (BadInputException fault) {
            throw fault.at("the rule " + Text.quote(series.rule()));
        }
    }

    private static Rule of(Map<String, String> parts, ZoneId zone) {
        refuseUnsupported(parts);
        String count = parts.remove("COUNT");
        String until = parts.remove("UNTIL");
        // Recur would take the first day of the week from the locale.
        parts.putIfAbsent("WKST", "MO");
        // Recur would keep to the month of the first window.
        if ("YEARLY".equals(parts.get("FREQ")) && parts.containsKey("BYMONTHDAY")) {
            parts.putIfAbsent("BYMONTH", "1,2,3,4,5,6,7,8,9,10,11,12");
        }
        String months = leavesItsMonth(parts) ? parts.remove("BYMONTH") : null;
        return new Rule(
                new Recur<>(parts.entrySet().stream()
                        .map(part -> part.getKey() + "=" + part.getValue())
                        .collect(Collectors.joining(";"))),
                months == null
                        ? List.of()
                        : Stream.of(months.split(",", -1)).map(Integer::valueOf).toList(),
                count == null ? Long.MAX_VALUE : Long.parseLong(count),
                until == null ? Instant.MAX : RuleText.until(until, zone));
    }

    /** Returns whether {@link Recur} would apply BYMONTH first, and might then move to other days. */
    private static boolean leavesItsMonth(Map<String, String> parts) {
        return parts.getOrDefault("FREQ", "").matches("WEEKLY|" + WITHIN_DAY)
                || parts.containsKey("BYYEARDAY")
                || parts.containsKey("BYWEEKNO");
    }

    /** Refuses the parts that {@link Recur} cannot be trusted with together. RFC 5545 itself forbids several. */
    private static void refuseUnsupported(Map<String, String> parts) {
        String frequency = parts.getOrDefault("FREQ", "");
        List<String> dayParts = Stream.of("BYWEEKNO", "BYYEARDAY", "BYMONTHDAY")
                .filter(parts::containsKey)
                .toList();
        boolean hasNumberedDay = parts.getOrDefault("BYDAY", "").chars().anyMatch(Character::isDigit);
        refuseIf(dayParts.size() > 1, String.join(" with ", dayParts));
        for (String part : dayParts) {
            refuseIf(
                    part.equals("BYMONTHDAY") ? frequency.equals("WEEKLY") : !frequency.equals("YEARLY"),
                    part + " with FREQ=" + frequency);
            refuseIf(hasNumberedDay, "a number in BYDAY with " + part);
        }
        refuseIf(hasNumberedDay && !frequency.matches("MONTHLY|YEARLY"), "a number in BYDAY with FREQ=" + frequency);
        refuseIf(parts.containsKey("BYSETPOS") && frequency.matches(WITHIN_DAY), "BYSETPOS with FREQ=" + frequency);
        if (parts.containsKey("BYWEEKNO")) {
            refuseIf(!parts.getOrDefault("INTERVAL", "1").equals("1"), "BYWEEKNO with INTERVAL");
            refuseIf(parts.containsKey("BYSETPOS"), "BYWEEKNO with BYSETPOS");
        }
        refuseIf(
                leavesItsMonth(parts) && parts.containsKey("BYMONTH") && parts.containsKey("BYSETPOS"),
                "BYSETPOS with BYMONTH and " + (dayParts.isEmpty() ? "FREQ=" + frequency : dayParts.get(0)));
    }

    private static void refuseIf(boolean isUnsupported, String parts) {
        if (isUnsupported) {
            throw new BadInputException(parts + " is not supported; write the rule another way, or list the windows");
        }
    }

    /** Returns a rule that matches on each day that this one allows, and has no more than one turn a day. */
    Rule byDays() {
        if (unit().isDateBased()) {
            return this;
        }
        Recur<LocalDateTime> daily = new Recur.Builder<LocalDateTime>()
                .frequency(Frequency.DAILY)
                .monthDayList(pattern.getMonthDayList())
                .dayList(pattern.getDayList())
                .build();
        return new Rule(daily, months, count, until);
    }

    boolean allowsMonth(LocalDateTime time) {
        return months.isEmpty() || months.contains(time.getMonthValue());
    }

    int interval() {
        return Math.max(1, pattern.getInterval());
    }

    ChronoUnit unit() {
        return switch (pattern.getFrequency()) {
            case SECONDLY -> ChronoUnit.SECONDS;
            case MINUTELY -> ChronoUnit.MINUTES;
            case HOURLY -> ChronoUnit.HOURS;
            case DAILY -> ChronoUnit.DAYS;
            case WEEKLY -> ChronoUnit.WEEKS;
            case MONTHLY -> ChronoUnit.MONTHS;
            case YEARLY -> ChronoUnit.YEARS;
        };
    }

    /** Returns the work of one turn of the frequency: a step for each time of each day, and for long lists. */
    long stepsPerTurn() {
        long days = unit().getDuration().toDays() + 1;
        long times = timesPer(ChronoUnit.HOURS, pattern.getHourList())
                * timesPer(ChronoUnit.MINUTES, pattern.getMinuteList())
                * timesPer(ChronoUnit.SECONDS, pattern.getSecondList());
        return (unit().compareTo(ChronoUnit.DAYS) > 0 ? days : 1)
                        * (times + pattern.getDayList().size() / 8)
                + pattern.getSetPosList().size();
    }

    /** A part expands a unit that is smaller than the frequency, and only limits another. */
    private long timesPer(ChronoUnit part, List<Integer> values) {
        return unit().compareTo(part) > 0 ? Math.max(1, values.size()) : 1;
    }
}
