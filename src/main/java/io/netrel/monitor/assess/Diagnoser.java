package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNull;

import io.netrel.analysis.Evaluator;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.monitor.AlertName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the causes and repairs of the alerts that observations have brought about. */
final class Diagnoser {
    private final Map<String, DefinitionEvaluator.Baseline> baselines;
    private final TrialRunner trials;
    private final CauseFinder causeFinder;
    private final RepairFinder repairFinder;

    /** How long the last diagnosis took, for the benchmark. */
    long lastNanos;

    Diagnoser(Evaluator evaluator, Map<String, DefinitionEvaluator.Baseline> baselines) {
        this.baselines = baselines;
        trials = new TrialRunner(evaluator, baselines);
        causeFinder = new CauseFinder(baselines, trials);
        repairFinder = new RepairFinder(trials);
    }

    /**
     * Diagnoses the pass that has just been evaluated, and leaves the evaluator in its state.
     *
     * @param isRepeat whether the revision has been assessed before
     */
    Diagnosis diagnose(DefinitionEvaluator.Pass pass, CauseRanker ranker, boolean isRepeat) {
        long start = System.nanoTime();
        List<AlertingTarget> alerting = new ArrayList<>();
        for (Outcome outcome : pass.outcomes()) {
            Target target = outcome.target();
            Set<AlertName> conditions =
                    pass.alerts().getOrDefault(target.id(), Map.of()).keySet();
            if (!conditions.isEmpty() && outcome instanceof Result result) {
                Figure baseline = requireNonNull(baselines.get(target.id())).figure();
                if (conditions.stream().anyMatch(name -> !Assessment.isMetAsDefined(name, target, baseline))) {
                    alerting.add(new AlertingTarget(target, result.figure(), baseline, conditions));
                }
            }
        }
        trials.begin(pass.elements(), isRepeat, pass.evaluationNanos());
        Map<String, List<ElementRef>> causes = causeFinder.find(alerting, ranker);
        Map<ElementRef, Map<String, Diagnosis.Prospect>> repairs = repairFinder.find(alerting, causes, isRepeat);
        lastNanos = System.nanoTime() - start;
        return new Diagnosis(causes, repairs, !trials.hasDeferred() && !pass.hasDeferredRankings());
    }
}
