package io.netrel.analysis;

import io.netrel.engine.LiveShape;
import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Outcome;
import io.netrel.model.Refusal;
import io.netrel.model.RefusedException;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Answers each target from the form that was compiled for it. */
final class Evaluation implements Evaluator {
    private final List<Target> targets;
    private final LiveShape shape;
    private final Map<String, Outcome> refusals = new HashMap<>();

    Evaluation(Topology topology, LiveShape shape, Budget budget) {
        this.shape = shape;
        targets = topology.targets();
        for (Target target : targets) {
            if (!shape.answers(target.id())) {
                refusals.put(
                        target.id(), Unanswerable.refusal(topology, target).orElseGet(() -> tooWide(target, budget)));
            }
        }
    }

    @Override
    public void set(ElementRef element, Condition condition) {
        shape.set(element, condition);
    }

    @Override
    public List<Outcome> outcomes() {
        List<Outcome> outcomes = new ArrayList<>(targets.size());
        for (Target target : targets) {
            Outcome refusal = refusals.get(target.id());
            outcomes.add(refusal == null ? shape.result(target.id()) : refusal);
        }
        return outcomes;
    }

    @Override
    public Set<ElementRef> singlePointsOfFailure(String target) {
        return refusals.containsKey(target) ? Set.of() : shape.singlePointsOfFailure(target);
    }

    @Override
    public Explanation explain(String target, int mostCuts) {
        if (refusals.get(target) instanceof Refusal refusal) {
            throw new RefusedException("target " + Text.quote(target) + ": " + refusal.reason());
        }
        return shape.explain(target, mostCuts);
    }

    @Override
    public boolean hasLooseBounds() {
        return shape.hasLooseBounds();
    }

    @Override
    public void tightenBounds() {
        shape.tighten();
    }

    private static Refusal tooWide(Target target, Budget budget) {
        return new Refusal(
                target,
                "the network is too wide for an exact figure within " + budget.products()
                        + " products; use --method bounds or monte-carlo, or raise --budget");
    }
}
