package io.netrel.cli.maintenance;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.PlanJson;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.maintenance.Unmatched;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code netrel maintenance check}.
 *
 * @param cuts the windows that cut sites off by themselves, by start, with those sites
 */
record CheckReport(
        PlannedWork work,
        Plan plan,
        List<IntervalRisk> intervals,
        List<TargetRisk> withoutWork,
        Map<Window, List<String>> cuts,
        OutsideWindows outside) {
    static CheckReport of(PlannedWork work, Plan plan, List<IntervalRisk> intervals, RiskAssessor assessor) {
        Map<List<ElementRef>, List<String>> isolatedBy = new HashMap<>();
        Map<Window, List<String>> cuts = new LinkedHashMap<>();
        for (Window window : plan.windows()) {
            List<String> sites = isolatedBy.computeIfAbsent(window.elements(), assessor::isolatedWithout);
            if (!sites.isEmpty()) {
                cuts.put(window, sites);
            }
        }
        return new CheckReport(work, plan, intervals, assessor.risksWithout(List.of()), cuts, OutsideWindows.of(work));
    }

    Omissions omissions(Wording wording) {
        List<String> remarks = new ArrayList<>(wording.standing(withoutWork));
        List<String> uncovered = intervals.stream()
                .filter(interval -> failing(interval).isEmpty())
                .flatMap(interval -> interval.isolated().stream())
                .distinct()
                .toList();
        if (!uncovered.isEmpty()) {
            remarks.add("work would cut off " + wording.sites(uncovered)
                    + ", which no target covers, so --check does not fail for that; add a target that does");
        }
        if (work.notices().isEmpty()) {
            remarks.add("no notice was read from the files");
        }
        outside.describe().ifPresent(remarks::add);
        List<Unmatched> past = new ArrayList<>(outside.unmatched());
        past.removeAll(Set.copyOf(plan.unmatched()));
        Omissions.sentences(work.topology(), past)
                .forEach(sentence -> remarks.add("in work that is over before the period, " + sentence));
        return Omissions.of(work.topology(), plan, remarks);
    }

    /** Returns why {@code --check} fails, or null if it does not. Like that of {@code eval}, it fails in doubt. */
    @Nullable
    String failure(Wording wording) {
        List<IntervalRisk> failed = intervals.stream()
                .filter(interval -> !failing(interval).isEmpty())
                .toList();
        if (failed.isEmpty()) {
            return null;
        }
        IntervalRisk first = failed.get(0);
        return "the check fails in " + Wording.count(failed.size(), "interval") + "; from "
                + first.interval().start() + ", " + wording.effect(first.isolated(), failing(first));
    }

    ObjectNode json() {
        ObjectNode object = work.json(plan);
        object.setAll(PlanJson.write(new Plan(plan.windows(), outside.unmatched(), plan.faults()), intervals, false));
        // The results may take hundreds of megabytes as a tree, so each interval is built only as it is printed.
        object.putPOJO(
                "intervals",
                intervals.stream()
                        .map(interval -> PlanJson.interval(interval, true))
                        .iterator());
        return object.set("outside_period", outside.json());
    }

    private static List<TargetRisk> failing(IntervalRisk interval) {
        return interval.targets().stream()
                .filter(target -> target.risk().compareTo(Risk.UNKNOWN) >= 0)
                .toList();
    }
}
