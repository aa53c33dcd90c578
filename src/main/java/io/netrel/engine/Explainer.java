package io.netrel.engine;

import io.netrel.engine.circuit.CircuitReader;
import io.netrel.engine.circuit.TableValues;
import io.netrel.engine.explain.BirnbaumImportance;
import io.netrel.engine.explain.LikeliestCuts;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.engine.graph.GraphMinor;
import io.netrel.engine.graph.TerminalSet;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Method;
import io.netrel.model.NodePair;
import io.netrel.model.PairResult;
import io.netrel.model.Probability;
import io.netrel.model.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a target's {@link Explanation} from {@link BirnbaumImportance}, {@link LikeliestCuts} and its single points
 * of failure. A family is explained by its worst pair.
 *
 * <p>An element's share is its criticality importance: its Birnbaum importance times its failure probability, divided
 * by the target's unreliability.
 */
record Explainer(
        ElementIndex elementIndex, ElementConditions conditions, Function<TerminalSet, Set<ElementRef>> singlePoints) {
    Explanation explain(TargetResultCache cache, int maxCuts) {
        Result result = cache.result();
        if (!cache.terminalSet.isFamily()) {
            return explain(result, null, cache.terminalSet, cache.solver.readerForExplanation(0, 0), maxCuts);
        }
        if (result.pairs().isEmpty()) {
            return new Explanation(result, null, List.of(), List.of(), List.of(), List.of(), true);
        }
        PairResult worst = cache.worstPair().orElseThrow();
        TerminalSet pair =
                TerminalSet.connecting(elementIndex.nodeNumber(worst.from()), elementIndex.nodeNumber(worst.to()));
        return explain(result, new NodePair(worst.from(), worst.to()), pair, cache.readerOf(worst), maxCuts);
    }

    private Explanation explain(
            Result result, @Nullable NodePair subject, TerminalSet terminalSet, CircuitReader reader, int maxCuts) {
        BirnbaumImportance importance = new BirnbaumImportance(reader.tableValues, reader.rootTable());
        List<Explanation.Cut> cuts = result.figure().disconnected()
                ? List.of()
                : LikeliestCuts.find(reader, terminalSet.terminals, conditions, maxCuts).stream()
                        .map(this::cut)
                        .toList();
        return new Explanation(
                result,
                subject,
                importances(reader, importance),
                List.copyOf(singlePoints.apply(terminalSet)),
                cuts,
                repairs(reader, importance),
                result.method() == Method.JOIN_TREE);
    }

    private List<Explanation.Importance> importances(CircuitReader reader, BirnbaumImportance importance) {
        List<Explanation.Importance> importances = new ArrayList<>();
        for (int local = 0; local < importance.ifDown.length; local++) {
            int element = reader.origin(local);
            double birnbaum = importance.birnbaum(local);
            if (birnbaum > 0
                    && element != GraphMinor.PERFECT
                    && conditions.exists(element)
                    && !isPerfectNode(element)) {
                double contribution = conditions.probability(element).failing() * birnbaum;
                double share = contribution == 0 ? 0 : Math.min(1, contribution / importance.unreliability);
                importances.add(new Explanation.Importance(
                        elementIndex.ref(element), birnbaum, share, Math.min(1, importance.ifDown[local])));
            }
        }
        importances.sort(Explanation.Importance.LARGEST_FIRST);
        return importances;
    }

    private List<Explanation.Repair> repairs(CircuitReader reader, BirnbaumImportance importance) {
        List<Explanation.Repair> repairs = new ArrayList<>();
        TableValues tableValues = reader.tableValues;
        for (int local = 0; local < importance.ifDown.length; local++) {
            int element = reader.origin(local);
            if (element == GraphMinor.PERFECT || !conditions.get(element).down()) {
                continue;
            }
            Probability own = conditions.get(element).whenUp();
            double after = own.working() * importance.ifWorking[local] + own.failing() * importance.ifDown[local];
            if (tableValues.graph.isPerfect(local)) {
                // No leaf table reads an element that has no failure probability, so its repair is evaluated directly.
                tableValues.set(local, own.working(), own.failing());
                after = reader.unreliability();
                tableValues.set(local, 0, 1);
            }
            if (BirnbaumImportance.reduction(importance.unreliability, after) > 0) {
                repairs.add(new Explanation.Repair(elementIndex.ref(element), after));
            }
        }
        repairs.sort(Explanation.Repair.BEST_FIRST);
        return repairs;
    }

    private boolean isPerfectNode(int element) {
        return conditions.graph.isNode(element)
                && conditions.get(element).whenUp().failing() == 0;
    }

    private Explanation.Cut cut(int[] elements) {
        double probability = Arrays.stream(elements)
                .mapToDouble(element -> conditions.probability(element).failing())
                .reduce(1, (a, b) -> a * b);
        return new Explanation.Cut(elementIndex.refs(elements), probability);
    }
}
