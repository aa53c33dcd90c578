package io.netrel.maintenance;

import io.netrel.analysis.Evaluator;
import io.netrel.model.Condition;
import io.netrel.model.ElementRef;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Evaluates intervals of planned work on top of one state of a network. Not thread-safe. */
public final class RiskAssessor {
    private final Evaluator evaluator;
    private final Map<ElementRef, Condition> conditions = new HashMap<>();
    private final Map<String, Set<ElementRef>> singlePoints = new HashMap<>();
    private final List<Risk> withoutWork;

    /** Takes an evaluator that is in the conditions which the topology states, and leaves it so after each call. */
    public RiskAssessor(Topology topology, Evaluator evaluator) {
        this.evaluator = evaluator;
        topology.elements().forEach(element -> conditions.put(element.ref(), element.condition()));
        List<Outcome> outcomes = evaluator.outcomes();
        outcomes.stream()
                .filter(Result.class::isInstance)
                .map(outcome -> outcome.target().id())
                .forEach(target -> singlePoints.put(target, evaluator.singlePointsOfFailure(target)));
        withoutWork = outcomes.stream().map(this::riskOf).toList();
    }

    public IntervalRisk assess(Interval interval) {
        List<IntervalRisk.TargetRisk> targets = risksWithout(interval.elements());
        List<Integer> harmed = new ArrayList<>(IntStream.range(0, targets.size())
                .boxed()
                .filter(i -> targets.get(i).risk().isUnsafe() && targets.get(i).risk() != withoutWork.get(i))
                .toList());
        for (Window window : interval.windows()) {
            if (!harmed.isEmpty()) {
                List<IntervalRisk.TargetRisk> alone = risksWithout(window.elements());
                harmed.removeIf(i -> alone.get(i).risk() == targets.get(i).risk());
            }
        }
        return new IntervalRisk(interval, targets, harmed.isEmpty() ? List.of() : interval.windows());
    }

    /** Returns the targets while some elements are out. */
    public List<IntervalRisk.TargetRisk> risksWithout(Collection<ElementRef> elements) {
        try {
            elements.forEach(
                    element -> evaluator.set(element, conditionOf(element).withDown(true)));
            List<Outcome> outcomes = evaluator.outcomes();
            return IntStream.range(0, outcomes.size())
                    .mapToObj(i ->
                            new IntervalRisk.TargetRisk(outcomes.get(i), riskOf(outcomes.get(i)), withoutWork.get(i)))
                    .toList();
        } finally {
            elements.forEach(element -> evaluator.set(element, conditionOf(element)));
        }
    }

    private Condition conditionOf(ElementRef element) {
        return Objects.requireNonNull(conditions.get(element));
    }

    private Risk riskOf(Outcome outcome) {
        if (!(outcome instanceof Result result)) {
            return Risk.UNKNOWN;
        }
        if (result.figure().disconnected()) {
            return Risk.OUT;
        }
        String target = result.target().id();
        return switch (result.target().alerting().judge(result.figure())) {
            case MISSED -> Risk.BELOW_OBJECTIVE;
            case UNDECIDED -> Risk.UNKNOWN;
            case MET ->
                singlePoints.getOrDefault(target, Set.of()).containsAll(evaluator.singlePointsOfFailure(target))
                        ? Risk.SAFE
                        : Risk.UNPROTECTED;
        };
    }
}
