package io.netrel.analysis;

import io.netrel.classic.LiveCapacity;
import io.netrel.engine.LiveShape;
import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.FailureRates;
import io.netrel.model.Frequency;
import io.netrel.model.Outcome;
import io.netrel.model.Refusal;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Passes each request to the engine, or to the {@link LiveCapacity} of a target with a demand. A target that neither
 * has compiled gets a refusal.
 */
final class DefaultEvaluator implements Evaluator {
    private final List<Target> targets;
    private final LiveShape shape;
    private final Map<String, LiveCapacity> capacities;
    private final Map<String, Outcome> refusals = new HashMap<>();
    private final ChangedElements elements;

    DefaultEvaluator(Topology topology, LiveShape shape, Map<String, LiveCapacity> capacities, Budget budget) {
        this.capacities = capacities;
        this.shape = shape;
        elements = new ChangedElements(topology);
        targets = topology.targets();
        for (Target target : targets) {
            if (!shape.answers(target.id()) && !capacities.containsKey(target.id())) {
                refusals.put(
                        target.id(),
                        UnsupportedTargets.refusal(topology, target).orElseGet(() -> tooWide(target, budget)));
            }
        }
    }

    @Override
    public void set(ElementRef element, Condition condition) {
        shape.set(element, condition);
        for (LiveCapacity capacity : capacities.values()) {
            capacity.set(element, condition);
        }
        elements.set(element, condition);
    }

    @Override
    public void set(Element element) {
        set(element.ref(), element.condition());
        elements.redefine(element);
    }

    @Override
    public List<Outcome> outcomes() {
        List<Outcome> outcomes = new ArrayList<>(targets.size());
        for (Target target : targets) {
            Outcome refusal = refusals.get(target.id());
            LiveCapacity capacity = capacities.get(target.id());
            outcomes.add(capacity != null ? capacity.result() : refusal == null ? shape.result(target.id()) : refusal);
        }
        return outcomes;
    }

    @Override
    public Frequency frequency(String target) {
        if (refusals.containsKey(target)) {
            return new Frequency.Unknown("the target has no figure");
        }
        LiveCapacity capacity = capacities.get(target);
        Result result = capacity != null ? capacity.result() : shape.result(target);
        FailureRates rates = elements.rates();
        Optional<Frequency.Unknown> unknown = Frequencies.whyNone(result, rates);
        if (unknown.isPresent()) {
            return unknown.get();
        }
        return Frequency.of(
                capacity != null ? capacity.outagesPerYear(rates) : shape.outagesPerYear(target, rates),
                result.figure().unreliability());
    }

    @Override
    public Set<ElementRef> singlePointsOfFailure(String target) {
        LiveCapacity capacity = capacities.get(target);
        if (capacity != null) {
            return capacity.singlePointsOfFailure();
        }
        return refusals.containsKey(target) ? Set.of() : shape.singlePointsOfFailure(target);
    }

    @Override
    public Explanation explain(String target, int maxCuts) {
        if (refusals.get(target) instanceof Refusal refusal) {
            throw new RefusedException("target " + Text.quote(target) + ": " + refusal.reason());
        }
        LiveCapacity capacity = capacities.get(target);
        if (capacity == null) {
            return shape.explain(target, maxCuts);
        }
        capacity.tightenBounds();
        return capacity.explain(maxCuts);
    }

    @Override
    public boolean hasLooseBounds() {
        return shape.hasLooseBounds() || capacities.values().stream().anyMatch(LiveCapacity::hasLooseBounds);
    }

    @Override
    public void tightenBounds() {
        shape.tighten();
        capacities.values().forEach(LiveCapacity::tightenBounds);
    }

    /** Explains why the join tree alone, with no fallback to bounds or capacity, has no figure for a target. */
    private static Refusal tooWide(Target target, Budget budget) {
        if (target.demand() != null) {
            return new Refusal(target, "join-tree does not take a demand; use --method auto");
        }
        return new Refusal(
                target,
                "the network is too wide for an exact figure within " + budget.products()
                        + " products; use --method bounds or monte-carlo, or raise --budget");
    }
}
