package io.netrel.maintenance;

import io.netrel.model.Outcome;
import java.util.Comparator;
import java.util.List;

/**
 * An interval of planned work, with what it does to the targets.
 *
 * @param targets in the topology's order
 * @param conflicting the windows that together make a target unsafe which none of them does alone; mostly none
 */
public record IntervalRisk(Interval interval, List<TargetRisk> targets, List<Window> conflicting) {
    /**
     * One target while the interval's elements are out.
     *
     * @param without its risk without any planned work
     */
    public record TargetRisk(Outcome outcome, Risk risk, Risk without) {}

    /** Returns the risk of the worst target. */
    public Risk risk() {
        return targets.stream()
                .map(TargetRisk::risk)
                .max(Comparator.naturalOrder())
                .orElse(Risk.SAFE);
    }

    /** Returns the targets that are not safe, worst first. */
    public List<TargetRisk> affected() {
        return targets.stream()
                .filter(target -> target.risk() != Risk.SAFE)
                .sorted(Comparator.comparing(TargetRisk::risk).reversed())
                .toList();
    }
}
