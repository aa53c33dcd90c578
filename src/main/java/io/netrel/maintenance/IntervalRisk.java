package io.netrel.maintenance;

import io.netrel.model.Outcome;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An interval of planned work, with what it does to the sites and targets.
 *
 * @param targets in the topology's order
 * @param isolated the ids of the working nodes that it cuts off, sorted, whether or not a target covers them
 * @param conflicts mostly none
 * @param moreConflicts true if the search stopped at its limit, so that the windows may have further conflicts
 */
public record IntervalRisk(
        Interval interval,
        List<TargetRisk> targets,
        List<String> isolated,
        List<Conflict> conflicts,
        boolean moreConflicts) {
    /**
     * One target while the interval's elements are out.
     *
     * @param without its risk without any planned work
     */
    public record TargetRisk(Outcome outcome, Risk risk, Risk without) {
        /** Returns whether the work takes the target out or breaks its objective, rather than finds it so. */
        public boolean isHarmed() {
            return risk.isUnsafe() && risk.compareTo(without) > 0;
        }
    }

    /** Returns the risk of the worst target, or {@link Risk#OUT} if a site is cut off. */
    public Risk risk() {
        return Risk.worst(isolated, targets.stream().map(TargetRisk::risk));
    }

    /** Returns the windows that are part of a conflict, by start. */
    public List<Window> conflicting() {
        Set<Window> named = new HashSet<>();
        conflicts.forEach(conflict -> named.addAll(conflict.windows()));
        return interval.windows().stream().filter(named::contains).toList();
    }

    /** Returns the targets that are not safe, worst first. */
    public List<TargetRisk> affected() {
        return worstFirst(targets);
    }

    static List<TargetRisk> harmed(List<TargetRisk> targets) {
        return worstFirst(targets).stream().filter(TargetRisk::isHarmed).toList();
    }

    private static List<TargetRisk> worstFirst(List<TargetRisk> targets) {
        return targets.stream()
                .filter(target -> target.risk() != Risk.SAFE)
                .sorted(Comparator.comparing(TargetRisk::risk).reversed())
                .toList();
    }
}
