package io.netrel.classic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netrel.classic.capacity.DecisionDiagram;
import io.netrel.classic.capacity.StateSpaceDecomposition;
import io.netrel.classic.core.BitSets;
import io.netrel.classic.core.ReliabilityProblem;
import io.netrel.classic.core.StepBudget;
import io.netrel.classic.core.StructureFunction;
import io.netrel.classic.sets.BranchingCutEnumerator;
import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.FailureRates;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Probability;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the figure of a target with a demand up to date while the elements' conditions change. After a change, the
 * figure costs one flow computation and one pass over each diagram. Not thread-safe.
 */
public final class LiveCapacity {
    /** Bounds are loose, and worth another search, if the upper one exceeds the lower by more than this factor. */
    private static final double MAX_TIGHT_BOUND_RATIO = 1.05;

    /** An importance below this fraction of the unreliability is taken for rounding error, and is not listed. */
    private static final double MIN_RELATIVE_IMPORTANCE = 1e-12;

    private final CapacityForm form;
    private final ReliabilityProblem problem;
    private final Target target;
    private final StructureFunction structure;
    private final Map<ElementRef, Integer> elementNumbers = new HashMap<>();
    private final Condition[] conditions;
    private final double[] working;
    private final double[] failing;

    /**
     * A second partial diagram, built for conditions under which the form's own gave loose bounds. It is valid under
     * all conditions, so the figure takes the better bounds of the two.
     */
    private @Nullable DecisionDiagram retunedDiagram;

    /** Whether {@link #retunedDiagram} was built for the present conditions, so that another search cannot help. */
    private boolean tuned;

    private @Nullable Result result;

    LiveCapacity(CapacityForm form, Topology topology, Target target) {
        this.form = form;
        this.target = target;
        problem = form.problem;
        structure = problem.newStructureFunction();
        conditions = topology.elements().stream().map(Element::condition).toArray(Condition[]::new);
        IntStream.range(0, conditions.length).forEach(element -> elementNumbers.put(problem.ref(element), element));
        working = new double[conditions.length];
        failing = new double[conditions.length];
    }

    public void set(ElementRef ref, Condition condition) {
        int element = requireNonNull(elementNumbers.get(ref));
        if (!conditions[element].equals(condition)) {
            conditions[element] = condition;
            result = null;
            tuned = false;
        }
    }

    /** Returns the same instance as before, unless a condition has changed or the bounds were tightened. */
    public Result result() {
        if (result == null) {
            Figure figure = figure();
            result = Result.of(target, form.exact ? Method.CAPACITY : Method.BOUNDS, figure);
        }
        return result;
    }

    /** Returns the elements that work now and can fail, and without which the demand could not be met. */
    public Set<ElementRef> singlePointsOfFailure() {
        BitSet failed = failedElements();
        return requireNonNullElse(structure.findPathSet(failed, new BitSet()), new BitSet()).stream()
                .filter(element -> conditions[element].effective().failing() > 0
                        && !structure.holds(BitSets.union(failed, BitSets.of(element))))
                .mapToObj(problem::ref)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns whether the bounds are far apart, and have not been tightened since the last change. */
    public boolean hasLooseBounds() {
        Figure figure = result().figure();
        return !tuned && figure.upper() > MAX_TIGHT_BOUND_RATIO * figure.lower();
    }

    /** Searches for better bounds under the present conditions, if the bounds are loose. */
    public void tightenBounds() {
        if (hasLooseBounds()) {
            updateProbabilities();
            retunedDiagram = StateSpaceDecomposition.build(problem, failing, form.maxSteps / 2);
            result = null;
            tuned = true;
        }
    }

    public Explanation explain(int maxCuts) {
        Result present = result();
        double unreliability = present.figure().unreliability();
        List<Explanation.Repair> repairs = new ArrayList<>();
        for (int element = 0; element < conditions.length; element++) {
            Condition condition = conditions[element];
            if (condition.down()) {
                conditions[element] = condition.withDown(false);
                double after = figure().unreliability();
                conditions[element] = condition;
                if (after * Alerting.ROUNDING < unreliability) {
                    repairs.add(new Explanation.Repair(problem.ref(element), after));
                }
            }
        }
        repairs.sort(Explanation.Repair.BEST_FIRST);
        return new Explanation(
                present,
                null,
                importances(unreliability),
                List.copyOf(singlePointsOfFailure()),
                likeliestCuts(maxCuts),
                repairs,
                form.exact);
    }

    /** Returns how often the demand goes unmet in a year. The figure must be exact. */
    public double outagesPerYear(FailureRates rates) {
        BitSet masked = updateProbabilities();
        double[] birnbaums = form.diagram.birnbaumImportances(working, failing);
        return IntStream.range(0, birnbaums.length)
                .filter(element -> !masked.get(element))
                .mapToDouble(element -> birnbaums[element] * rates.perYear(problem.ref(element)))
                .sum();
    }

    private List<Explanation.Importance> importances(double unreliability) {
        BitSet masked = updateProbabilities();
        double[] birnbaums = requireNonNullElse(retunedDiagram, form.diagram).birnbaumImportances(working, failing);
        return IntStream.range(0, birnbaums.length)
                .filter(element -> birnbaums[element] > MIN_RELATIVE_IMPORTANCE * unreliability && !masked.get(element))
                .mapToObj(element -> new Explanation.Importance(
                        problem.ref(element),
                        birnbaums[element],
                        unreliability == 0 ? 0 : Math.min(1, failing[element] * birnbaums[element] / unreliability),
                        Math.min(1, unreliability + working[element] * birnbaums[element])))
                .sorted(Explanation.Importance.LARGEST_FIRST)
                .toList();
    }

    private List<Explanation.Cut> likeliestCuts(int maxCuts) {
        List<Explanation.Cut> cuts = new ArrayList<>();
        IntToDoubleFunction failureProbability =
                element -> conditions[element].effective().failing();
        try {
            if (maxCuts > 0 && !result().figure().disconnected()) {
                new BranchingCutEnumerator(problem, failedElements(), new StepBudget("", new Budget(form.maxSteps)))
                        .listLikeliest(
                                failureProbability,
                                cut -> cuts.add(new Explanation.Cut(
                                                problem.refs(cut),
                                                cut.stream()
                                                        .mapToDouble(failureProbability)
                                                        .reduce(1, (one, other) -> one * other)))
                                        && cuts.size() < maxCuts);
            }
        } catch (RefusedException pastTheBudget) {
            // The cuts come likeliest first, so a list that the budget cuts short is still correct.
        }
        return cuts;
    }

    private Figure figure() {
        if (!structure.holds(failedElements())) {
            return Figure.DISCONNECTED;
        }
        updateProbabilities();
        double[] reached = form.diagram.reachProbabilities(working, failing);
        if (form.exact) {
            return Figure.exact(reached[DecisionDiagram.HOLDS], reached[DecisionDiagram.FAILS]);
        }
        double[] retuned = retunedDiagram == null ? reached : retunedDiagram.reachProbabilities(working, failing);
        return Figure.bounded(
                Math.max(reached[DecisionDiagram.FAILS], retuned[DecisionDiagram.FAILS]) / Alerting.ROUNDING,
                Math.min(
                                reached[DecisionDiagram.FAILS] + reached[DecisionDiagram.UNKNOWN],
                                retuned[DecisionDiagram.FAILS] + retuned[DecisionDiagram.UNKNOWN])
                        * Alerting.ROUNDING);
    }

    /**
     * Fills {@link #working} and {@link #failing} from the conditions. A diagram does not test a node that has no
     * failure model, so the links of such a node count as failed while it is down.
     *
     * @return the links that count as failed for that reason
     */
    private BitSet updateProbabilities() {
        BitSet masked = new BitSet();
        for (int node = 0; node < problem.nodeCount; node++) {
            int element = problem.elementOfNode(node);
            if (!problem.isVariable(element) && conditions[element].down()) {
                Arrays.stream(problem.arcsAt(node)).forEach(arc -> masked.set(arc / 2));
            }
        }
        for (int element = 0; element < conditions.length; element++) {
            Probability probability = masked.get(element) ? Probability.FAILED : conditions[element].effective();
            working[element] = probability.working();
            failing[element] = probability.failing();
        }
        return masked;
    }

    private BitSet failedElements() {
        BitSet failed = new BitSet();
        IntStream.range(0, conditions.length)
                .filter(element -> conditions[element].effective().working() == 0)
                .forEach(failed::set);
        return failed;
    }
}
