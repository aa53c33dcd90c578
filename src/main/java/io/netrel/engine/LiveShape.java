package io.netrel.engine;

import io.netrel.engine.bounds.BoundingMinors;
import io.netrel.engine.circuit.Circuit;
import io.netrel.engine.circuit.CircuitReader;
import io.netrel.engine.circuit.TableValues;
import io.netrel.engine.explain.OutageFrequency;
import io.netrel.engine.explain.SinglePointsOfFailure;
import io.netrel.engine.graph.BreadthFirstSearch;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.engine.graph.TerminalSet;
import io.netrel.model.Condition;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.FailureRates;
import io.netrel.model.Probability;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The table values and results of a {@link CompiledShape} for the present conditions of its elements. A change is
 * cheap, because the tables that it affects are recomputed only when they are next read. Not thread-safe.
 */
public final class LiveShape {
    private final ElementIndex elementIndex;
    private final ElementConditions conditions;
    private final @Nullable TableValues tableValues;
    private final BreadthFirstSearch search;
    private final Map<String, TargetResultCache> targets = new HashMap<>();
    private final List<TargetResultCache> boundedTargets = new ArrayList<>();
    private final Map<TerminalSet, Set<ElementRef>> singlePointsCache = new HashMap<>();
    private @Nullable SinglePointsOfFailure singlePointsFinder;

    LiveShape(CompiledShape shape, Topology topology) {
        elementIndex = shape.elementIndex;
        conditions = ElementConditions.of(elementIndex, topology);
        search = new BreadthFirstSearch(elementIndex.graph);
        tableValues = shape.circuit == null ? null : new TableValues(shape.circuit, TableValues.Mode.SUM);
        if (tableValues != null) {
            tableValues.syncConditions(conditions, element -> element);
        }
        for (Target target : topology.targets()) {
            TerminalSet terminalSet = elementIndex.terminalSet(target);
            Circuit.Output output = shape.exactOutputs.get(terminalSet);
            List<BoundingMinors> minors = shape.boundingMinors.get(terminalSet);
            if (output != null && tableValues != null) {
                add(
                        target,
                        topology,
                        terminalSet,
                        new ExactSolver(
                                new CircuitReader(tableValues, terminalSet, output, element -> element), conditions));
            } else if (minors != null) {
                boundedTargets.add(add(
                        target,
                        topology,
                        terminalSet,
                        new BoundsSolver(terminalSet, minors, conditions, shape.minorBudget)));
            }
        }
    }

    /**
     * Changes the condition of one element.
     *
     * @throws IllegalArgumentException if an element that was compiled as never failing gets a probability between 0 and 1
     */
    public void set(ElementRef ref, Condition condition) {
        int element = elementIndex.numberOf(ref);
        Probability probability = condition.effective();
        if (elementIndex.graph.isPerfect(element) && probability.working() > 0 && probability.failing() > 0) {
            throw new IllegalArgumentException(ref + " was compiled as never failing");
        }
        if (conditions.set(element, condition) && tableValues != null) {
            tableValues.set(element, probability.working(), probability.failing());
        }
    }

    /**
     * Returns false for a target that is too wide and was allowed no bounds. The other methods must not be called with
     * such a target.
     */
    public boolean answers(String target) {
        return targets.containsKey(target);
    }

    /** Returns a target's present result. It is the same instance as before, unless a figure has changed. */
    public Result result(String target) {
        return cacheOf(target).result();
    }

    /**
     * Returns the elements that are up and can fail, and whose failure alone would disconnect the target. They are
     * ordered by kind, then by id.
     */
    public Set<ElementRef> singlePointsOfFailure(String target) {
        return singlePointsOf(cacheOf(target).terminalSet);
    }

    /**
     * Explains a target's present result, with at most {@code maxCuts} cuts. If the target's bounds are loose, it first
     * selects new minors, which may take seconds.
     */
    public Explanation explain(String target, int maxCuts) {
        TargetResultCache cache = cacheOf(target);
        if (cache.solver instanceof BoundsSolver solver && solver.tighten()) {
            cache.invalidate();
        }
        return new Explainer(elementIndex, conditions, this::singlePointsOf).explain(cache, maxCuts);
    }

    /**
     * Returns how often a target with an exact figure goes out in a year; for a family, its worst pair. This costs one
     * backward pass, and for a family the compiling of that pair.
     */
    public double outagesPerYear(String target, FailureRates rates) {
        TargetResultCache cache = cacheOf(target);
        if (!(cache.solver instanceof ExactSolver solver)) {
            throw new IllegalArgumentException("target " + target + " has only bounds");
        }
        Optional<CircuitReader> reader =
                cache.terminalSet.isFamily() ? cache.worstPair().map(cache::readerOf) : Optional.of(solver.reader());
        return reader.map(one -> OutageFrequency.perYear(one, element -> rates.perYear(elementIndex.ref(element))))
                .orElse(0.0);
    }

    /** Returns true if changes have moved the bounds of some connected target well apart. */
    public boolean hasLooseBounds() {
        return boundedTargets.stream()
                .anyMatch(cache -> !cache.result().figure().disconnected() && ((BoundsSolver) cache.solver).isLoose());
    }

    /** Selects new minors for each connected target whose bounds are loose. That may take seconds for each. */
    public void tighten() {
        for (TargetResultCache cache : boundedTargets) {
            if (!cache.result().figure().disconnected() && ((BoundsSolver) cache.solver).tighten()) {
                cache.invalidate();
            }
        }
    }

    private Set<ElementRef> singlePointsOf(TerminalSet terminalSet) {
        if (singlePointsFinder == null || singlePointsFinder.structureVersion != conditions.structureVersion()) {
            singlePointsFinder = new SinglePointsOfFailure(conditions, search);
            singlePointsCache.clear();
        }
        SinglePointsOfFailure finder = singlePointsFinder;
        return singlePointsCache.computeIfAbsent(
                terminalSet,
                key -> Collections.unmodifiableSet(new LinkedHashSet<>(elementIndex.refs(finder.find(terminalSet)))));
    }

    private TargetResultCache cacheOf(String target) {
        return Objects.requireNonNull(targets.get(target), target);
    }

    private TargetResultCache add(Target target, Topology topology, TerminalSet terminalSet, TargetSolver solver) {
        TargetResultCache cache =
                new TargetResultCache(target, topology, terminalSet, solver, elementIndex, conditions, search);
        targets.put(target.id(), cache);
        return cache;
    }
}
