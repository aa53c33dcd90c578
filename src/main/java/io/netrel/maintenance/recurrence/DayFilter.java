package io.netrel.maintenance.recurrence;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.WeekFields;
import java.util.Set;

/**
 * The days that a rule allows. What the rule leaves open, such as the day of a weekly rule, is as on the first day.
 *
 * @param first the day on which the series starts
 */
record DayFilter(Rule rule, LocalDate first) {
    boolean allows(LocalDate day) {
        return (rule.months().isEmpty() || rule.months().contains(day.getMonthValue()))
                && has(rule.monthDays(), day.getDayOfMonth(), day.lengthOfMonth())
                && has(rule.yearDays(), day.getDayOfYear(), day.lengthOfYear())
                && allowsWeekday(day)
                && allowsWeek(day)
                && isAsFirstDay(day);
    }

    private static boolean has(Set<Integer> places, int place, int length) {
        return places.isEmpty() || places.contains(place) || places.contains(place - length - 1);
    }

    private boolean allowsWeekday(LocalDate day) {
        boolean inYear = rule.frequency() == ChronoUnit.YEARS && rule.months().isEmpty();
        boolean isNumbered = rule.frequency() == ChronoUnit.YEARS || rule.frequency() == ChronoUnit.MONTHS;
        int place = inYear ? day.getDayOfYear() : day.getDayOfMonth();
        int length = inYear ? day.lengthOfYear() : day.lengthOfMonth();
        for (Rule.Weekday weekday : rule.weekdays()) {
            int nth = isNumbered ? weekday.nth() : 0;
            if (weekday.day() == day.getDayOfWeek()
                    && (nth == 0 || nth == (place + 6) / 7 || -nth == (length - place + 7) / 7)) {
                return true;
            }
        }
        return rule.weekdays().isEmpty();
    }

    private boolean allowsWeek(LocalDate day) {
        if (rule.weeks().isEmpty()) {
            return true;
        }
        var week = WeekFields.of(rule.weekStart(), 4).weekOfWeekBasedYear();
        return has(rule.weeks(), day.get(week), (int) day.range(week).getMaximum());
    }

    private boolean isAsFirstDay(LocalDate day) {
        if (!rule.weekdays().isEmpty()
                || !rule.monthDays().isEmpty()
                || !rule.yearDays().isEmpty()) {
            return true;
        }
        if (rule.frequency() == ChronoUnit.WEEKS || !rule.weeks().isEmpty()) {
            return day.getDayOfWeek() == first.getDayOfWeek();
        }
        if (rule.frequency() == ChronoUnit.YEARS && rule.months().isEmpty() && day.getMonth() != first.getMonth()) {
            return false;
        }
        return (rule.frequency() != ChronoUnit.YEARS && rule.frequency() != ChronoUnit.MONTHS)
                || day.getDayOfMonth() == first.getDayOfMonth();
    }
}
