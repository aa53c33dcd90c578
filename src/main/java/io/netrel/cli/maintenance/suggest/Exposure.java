package io.netrel.cli.maintenance.suggest;

import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.model.ElementRef;
import io.netrel.model.Result;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a piece of work does while some other work is under way.
 *
 * @param risk the worst that they cause together. A target that is no worse than without any work is left out, since it
 *     would make all windows look alike
 * @param sites how many sites are cut off that the other work leaves connected
 * @param rate the unreliability that the work adds, summed over the targets
 * @param exact false if the rate is an upper bound, or lacks a target that has no figure
 */
record Exposure(Risk risk, int sites, double rate, boolean exact) {
    static Exposure of(RiskAssessor assessor, List<ElementRef> work, List<ElementRef> other) {
        Set<ElementRef> both = new HashSet<>(other);
        boolean addsElement = both.addAll(work);
        List<TargetRisk> before = assessor.risksWithout(other);
        List<TargetRisk> after = assessor.risksWithout(both);
        double rate = 0;
        boolean exact = true;
        for (int target = 0; target < after.size() && addsElement; target++) {
            if (before.get(target).outcome() instanceof Result without
                    && after.get(target).outcome() instanceof Result with) {
                rate += Math.max(0, with.figure().upper() - without.figure().lower());
                exact &= with.figure().isExact() && without.figure().isExact();
            } else {
                exact = false;
            }
        }
        List<String> isolated = assessor.isolatedWithout(both);
        Set<String> added = new HashSet<>(isolated);
        if (!added.isEmpty()) {
            assessor.isolatedWithout(other).forEach(added::remove);
        }
        Risk risk = Risk.worst(
                isolated,
                after.stream()
                        .filter(target -> target.risk().compareTo(target.without()) > 0)
                        .map(TargetRisk::risk));
        return new Exposure(risk, added.size(), rate, exact);
    }
}
