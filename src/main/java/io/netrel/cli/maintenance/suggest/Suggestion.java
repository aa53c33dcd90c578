package io.netrel.cli.maintenance.suggest;

import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One window for a piece of work.
 *
 * @param addedSeconds the expected downtime that the work adds to that of the other work, summed over the targets
 * @param exact false if that sum is an upper bound, or lacks a target that has no figure
 * @param gap the time to the nearest other work: 0 if they touch or overlap, and null if it is a day or more
 * @param overlapping the other work that it overlaps
 * @param intervals those of the work and the other work together, from {@code start} to {@code end}
 */
public record Suggestion(
        Instant start,
        Instant end,
        double addedSeconds,
        boolean exact,
        @Nullable Duration gap,
        List<Window> overlapping,
        List<IntervalRisk> intervals) {
    /** Returns the first of the intervals with the worst risk, and among those with the most harm. */
    public IntervalRisk worst() {
        return Collections.max(
                intervals,
                Comparator.comparing(IntervalRisk::risk)
                        .thenComparingInt(interval -> interval.isolated().size())
                        .thenComparingLong(interval -> interval.targets().stream()
                                .filter(TargetRisk::isHarmed)
                                .count())
                        .thenComparingInt(interval -> interval.affected().size()));
    }
}
