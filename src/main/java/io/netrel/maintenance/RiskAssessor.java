package io.netrel.maintenance;

import io.netrel.analysis.Evaluator;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.model.Condition;
import io.netrel.model.ElementRef;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.model.Verdict;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Evaluates intervals of planned work on top of one state of a network. It keeps its latest answers, so that a series
 * of windows costs one evaluation. Not thread-safe.
 */
public final class RiskAssessor {
    private static final int MAX_CACHED_FIGURES = 100_000;
    private static final int MAX_CACHED_SETS = 2_000;

    /** How much work goes into the figures. Each constant includes those before it. */
    public enum Detail {
        /** Bounds are tightened if they lie on both sides of an objective. That may take seconds for each interval. */
        RISK,
        /** All loose bounds are tightened. */
        TIGHT_BOUNDS,
        /** An interval's results have their frequencies, which cost about one more evaluation for each target. */
        FREQUENCIES
    }

    private record Question(Set<ElementRef> out, boolean withFrequencies) {}

    private final Evaluator evaluator;
    private final Detail detail;
    private final Sites sites;
    private final Map<ElementRef, Condition> conditions = new HashMap<>();
    private final Map<String, Set<ElementRef>> singlePoints = new HashMap<>();
    private final List<TargetRisk> withoutWork;
    private final int figures;

    /** The least recently used entry comes first. */
    private final Map<Question, List<TargetRisk>> cache = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * Takes an evaluator that is in the conditions which the topology states, and leaves it so after each call. Its
     * bounds may then be tuned for other conditions.
     */
    public RiskAssessor(Topology topology, Evaluator evaluator) {
        this(topology, evaluator, Detail.RISK);
    }

    public RiskAssessor(Topology topology, Evaluator evaluator, Detail detail) {
        this.evaluator = evaluator;
        this.detail = detail;
        sites = new Sites(topology);
        topology.elements().forEach(element -> conditions.put(element.ref(), element.condition()));
        List<Outcome> outcomes = outcomes(false);
        outcomes.stream()
                .map(outcome -> outcome.target().id())
                .forEach(target -> singlePoints.put(target, evaluator.singlePointsOfFailure(target)));
        withoutWork = outcomes.stream()
                .map(outcome -> new TargetRisk(outcome, riskOf(outcome), riskOf(outcome)))
                .toList();
        figures = outcomes.stream()
                .mapToInt(outcome ->
                        outcome instanceof Result result ? 1 + result.pairs().size() : 1)
                .sum();
    }

    /** Returns the number of figures in one evaluation: one for each target, and one for each pair of a family. */
    public int figures() {
        return figures;
    }

    /** Evaluates an interval. One that does harm with several windows also costs a {@link ConflictSearch}. */
    public IntervalRisk assess(Interval interval) {
        List<TargetRisk> targets = risksWithout(interval.elements(), detail == Detail.FREQUENCIES);
        List<String> isolated = isolatedWithout(interval.elements());
        List<Predicate<List<Sites.Pieces>>> cuts =
                isolated.isEmpty() ? List.of() : sites.cuts(Set.copyOf(interval.elements()));
        List<Predicate<List<TargetRisk>>> harms = harmsTo(targets);
        ConflictSearch search = new ConflictSearch();
        for (List<Window> open : interval.simultaneousWindows()) {
            search.search(open, some -> sites.split(Interval.elementsOf(some)), cuts);
            search.search(open, some -> risksWithout(Interval.elementsOf(some)), harms);
        }
        List<Conflict> conflicts = search.found().stream().map(this::conflictOf).toList();
        return new IntervalRisk(interval, targets, isolated, conflicts, search.stopped());
    }

    /** Returns the targets while some elements are out. */
    public List<TargetRisk> risksWithout(Collection<ElementRef> elements) {
        return risksWithout(elements, false);
    }

    private List<TargetRisk> risksWithout(Collection<ElementRef> elements, boolean withFrequencies) {
        Set<ElementRef> out = elements.stream()
                .filter(element -> !conditionOf(element).down())
                .collect(Collectors.toSet());
        if (out.isEmpty() && !withFrequencies) {
            return withoutWork;
        }
        List<TargetRisk> risks = cache.computeIfAbsent(new Question(out, withFrequencies), this::evaluate);
        if (cache.size() > Math.min(MAX_CACHED_SETS, 1 + MAX_CACHED_FIGURES / Math.max(1, figures))) {
            cache.remove(cache.keySet().iterator().next());
        }
        return risks;
    }

    /** Returns the ids of the working nodes that are cut off while some elements are out, and are not so now. */
    public List<String> isolatedWithout(Collection<ElementRef> elements) {
        return sites.isolated(Set.copyOf(elements));
    }

    /** A window that breaks an objective alone may still be in a conflict that takes the target out. */
    private static List<Predicate<List<TargetRisk>>> harmsTo(List<TargetRisk> targets) {
        List<Predicate<List<TargetRisk>>> harms = new ArrayList<>();
        for (Risk level : List.of(Risk.OUT, Risk.BELOW_OBJECTIVE)) {
            IntStream.range(0, targets.size())
                    .filter(i -> targets.get(i).risk().compareTo(level) >= 0
                            && targets.get(i).without().compareTo(level) < 0)
                    .forEach(i -> harms.add(risks -> risks.get(i).risk().compareTo(level) >= 0));
        }
        return harms;
    }

    private Conflict conflictOf(List<Window> windows) {
        Set<ElementRef> out = Interval.elementsOf(windows);
        return new Conflict(windows, sites.isolated(out), IntervalRisk.harmed(risksWithout(out)));
    }

    private List<TargetRisk> evaluate(Question question) {
        Set<ElementRef> out = question.out();
        try {
            out.forEach(element -> evaluator.set(element, conditionOf(element).withDown(true)));
            List<Outcome> outcomes = outcomes(question.withFrequencies());
            return IntStream.range(0, outcomes.size())
                    .mapToObj(i -> new TargetRisk(
                            outcomes.get(i),
                            riskOf(outcomes.get(i)),
                            withoutWork.get(i).risk()))
                    .toList();
        } finally {
            out.forEach(element -> evaluator.set(element, conditionOf(element)));
        }
    }

    private List<Outcome> outcomes(boolean withFrequencies) {
        if (detail != Detail.RISK || evaluator.outcomes().stream().anyMatch(RiskAssessor::isUndecided)) {
            evaluator.tightenBounds();
        }
        return withFrequencies ? evaluator.outcomesWithFrequencies() : evaluator.outcomes();
    }

    private static boolean isUndecided(Outcome outcome) {
        return outcome instanceof Result result
                && result.target().alerting().judge(result.figure()) == Verdict.UNDECIDED;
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
