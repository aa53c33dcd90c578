package io.netrel.maintenance.recurrence;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import net.fortuna.ical4j.model.Recur;

/**
 * Lists the local times that a rule gives after its first one, in order, and without regard to COUNT and UNTIL.
 *
 * <p>ical4j's {@link Recur} has no limit on its work, and ends a series without notice after 1,000 empty turns of the
 * frequency. So it is asked for fewer turns than that at a time, and their steps are counted before it is asked.
 */
final class LocalStarts {
    private static final int FIRST_TURNS = 4;
    private static final int MAX_TURNS = 512;

    /** {@link Recur} also expands up to two turns before a period and two after it. */
    private static final int EXTRA_TURNS = 4;

    private final Rule rule;
    private final LocalDateTime first;
    private long stepsLeft;

    LocalStarts(Rule rule, LocalDateTime first, long maxSteps) {
        this.rule = rule;
        this.first = first.truncatedTo(ChronoUnit.SECONDS);
        stepsLeft = maxSteps;
    }

    long stepsLeft() {
        return stepsLeft;
    }

    /**
     * Gives the times after {@code from} and up to {@code to}, until {@code wantsMore} is false. Returns false if the
     * steps ran out first.
     */
    boolean visit(LocalDateTime from, LocalDateTime to, Predicate<LocalDateTime> wantsMore) {
        LocalDateTime done = from.isAfter(first) ? from : first;
        long turns = FIRST_TURNS / 2;
        while (done.isBefore(to)) {
            long affordable = stepsLeft / rule.stepsPerTurn() - EXTRA_TURNS;
            turns = Math.min(Math.min(2 * turns, MAX_TURNS), Math.min(turnsBetween(done, to) + 1, affordable));
            if (turns < 1) {
                return false;
            }
            stepsLeft -= (turns + EXTRA_TURNS) * rule.stepsPerTurn();
            LocalDateTime end = after(done, turns).isBefore(to) ? after(done, turns) : to;
            for (LocalDateTime time : between(done, end)) {
                if (!wantsMore.test(time)) {
                    return true;
                }
            }
            done = end;
        }
        return true;
    }

    private List<LocalDateTime> between(LocalDateTime from, LocalDateTime to) {
        // Recur counts from its seed in an int. A seed in a later month could have another day, but months are few.
        LocalDateTime seed =
                rule.unit().compareTo(ChronoUnit.MONTHS) < 0 ? after(first, turnsBetween(first, from)) : first;
        return rule.pattern().getDates(seed, from, to).stream()
                .filter(time -> time.isAfter(from) && rule.allowsMonth(time))
                .toList();
    }

    private long turnsBetween(LocalDateTime from, LocalDateTime to) {
        return rule.unit().between(from, to) / rule.interval();
    }

    private LocalDateTime after(LocalDateTime time, long turns) {
        return time.plus(turns * rule.interval(), rule.unit());
    }
}
