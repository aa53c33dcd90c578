package io.netrel.maintenance.recurrence;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Lists the local times that a rule gives after its first one, in order, and without regard to COUNT and UNTIL.
 *
 * <p>It follows RFC 5545, section 3.3.10: each turn of the frequency gives the product of its allowed days, hours,
 * minutes and seconds, from which BYSETPOS picks. The product is indexed and never built. A step is a day looked at or
 * a time given. ical4j's {@code Recur} is not used, because it cannot be given a limit on its work, and it ends a
 * series without notice after 1,000 empty turns.
 */
final class LocalStarts {
    private final Rule rule;
    private final LocalDateTime first;
    private final DayFilter days;
    private final LocalDateTime firstTurn;
    private long stepsLeft;

    LocalStarts(Rule rule, LocalDateTime first, long maxSteps) {
        this.rule = rule;
        this.first = first;
        days = new DayFilter(rule, first.toLocalDate());
        stepsLeft = maxSteps;
        LocalDateTime midnight = first.truncatedTo(ChronoUnit.DAYS);
        firstTurn = switch (rule.frequency()) {
            case YEARS -> midnight.withDayOfYear(1);
            case MONTHS -> midnight.withDayOfMonth(1);
            case WEEKS -> midnight.with(TemporalAdjusters.previousOrSame(rule.weekStart()));
            default -> first.truncatedTo(rule.frequency());
        };
    }

    long stepsLeft() {
        return stepsLeft;
    }

    /**
     * Gives the times of the turns from that of {@code from} to that of {@code to}, until {@code wantsMore} is false.
     * Returns false if the steps ran out first.
     */
    boolean visit(LocalDateTime from, LocalDateTime to, Predicate<LocalDateTime> wantsMore) {
        for (long turn = turnAt(from); !startOf(turn).isAfter(to); turn++) {
            LocalDateTime start = startOf(turn);
            List<LocalDate> dates = datesOf(start);
            if (stepsLeft < 0) {
                return false;
            }
            if (dates.isEmpty() && rule.isWithinDay()) {
                turn = Math.max(turn, turnAt(start.toLocalDate().plusDays(1).atStartOfDay()) - 1);
            } else if (!dates.isEmpty() && !visitTurn(start, dates, wantsMore)) {
                return stepsLeft >= 0;
            }
        }
        return true;
    }

    private long turnAt(LocalDateTime time) {
        return Math.max(0, rule.frequency().between(firstTurn, time) / rule.interval());
    }

    private LocalDateTime startOf(long turn) {
        return firstTurn.plus(turn * rule.interval(), rule.frequency());
    }

    private List<LocalDate> datesOf(LocalDateTime turn) {
        LocalDate start = turn.toLocalDate();
        LocalDate end = start.plus(1, rule.isWithinDay() ? ChronoUnit.DAYS : rule.frequency());
        stepsLeft -= ChronoUnit.DAYS.between(start, end);
        if (rule.isWithinDay()) {
            return days.allows(start) ? List.of(start) : List.of();
        }
        return start.datesUntil(end).filter(days::allows).toList();
    }

    private boolean visitTurn(LocalDateTime turn, List<LocalDate> dates, Predicate<LocalDateTime> wantsMore) {
        List<Integer> hours = values(rule.hours(), ChronoUnit.HOURS, turn.getHour(), first.getHour());
        List<Integer> minutes = values(rule.minutes(), ChronoUnit.MINUTES, turn.getMinute(), first.getMinute());
        List<Integer> seconds = values(rule.seconds(), ChronoUnit.SECONDS, turn.getSecond(), first.getSecond());
        int perHour = minutes.size() * seconds.size();
        int perDay = hours.size() * perHour;
        int size = dates.size() * perDay;
        int[] picked = rule.positions().isEmpty() ? null : picked(size);
        for (int i = 0; i < (picked == null ? size : picked.length); i++) {
            int index = picked == null ? i : picked[i];
            LocalDateTime time = dates.get(index / perDay)
                    .atTime(
                            hours.get(index % perDay / perHour),
                            minutes.get(index % perHour / seconds.size()),
                            seconds.get(index % seconds.size()));
            if (--stepsLeft < 0 || (time.isAfter(first) && !wantsMore.test(time))) {
                return false;
            }
        }
        return true;
    }

    private int[] picked(int size) {
        stepsLeft -= rule.positions().size();
        return rule.positions().stream()
                .mapToInt(position -> position > 0 ? position - 1 : size + position)
                .filter(index -> index >= 0 && index < size)
                .sorted()
                .distinct()
                .toArray();
    }

    /** A part of the rule limits a unit that the frequency fixes, and expands a smaller one. */
    private List<Integer> values(Set<Integer> given, ChronoUnit unit, int ofTurn, int ofFirst) {
        if (rule.frequency().compareTo(unit) <= 0) {
            return given.isEmpty() || given.contains(ofTurn) ? List.of(ofTurn) : List.of();
        }
        return given.isEmpty() ? List.of(ofFirst) : List.copyOf(given);
    }
}
