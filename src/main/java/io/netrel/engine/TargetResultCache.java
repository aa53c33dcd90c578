package io.netrel.engine;

import io.netrel.engine.circuit.CircuitReader;
import io.netrel.engine.graph.BreadthFirstSearch;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.engine.graph.TerminalSet;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.NodePair;
import io.netrel.model.PairResult;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds one target's {@link Result} from its solver, and keeps it until the solver's version changes. */
final class TargetResultCache {
    final Target target;
    final TerminalSet terminalSet;
    final TargetSolver solver;

    private final ElementConditions conditions;
    private final BreadthFirstSearch search;
    private final List<NodePair> pairs;

    /** For a family, each member's index among the terminals, by node id. */
    private final Map<String, Integer> members = new HashMap<>();

    private @Nullable Result result;
    private long version;

    TargetResultCache(
            Target target,
            Topology topology,
            TerminalSet terminalSet,
            TargetSolver solver,
            ElementIndex elementIndex,
            ElementConditions conditions,
            BreadthFirstSearch search) {
        this.target = target;
        this.terminalSet = terminalSet;
        this.solver = solver;

        this.conditions = conditions;
        this.search = search;
        pairs = terminalSet.isFamily() ? topology.pairsOf(target) : List.of();
        for (int i = 0; i < terminalSet.terminals.length && terminalSet.isFamily(); i++) {
            members.put(elementIndex.nodeId(terminalSet.terminals[i]), i);
        }
    }

    Result result() {
        long currentVersion = solver.version();
        if (result == null || currentVersion != version) {
            Method method = solver instanceof ExactSolver ? Method.JOIN_TREE : Method.BOUNDS;
            Result fresh = terminalSet.isFamily()
                    ? Result.ofFamily(target, method, pairResults())
                    : Result.of(target, method, figure());
            result = fresh.equals(result) ? result : fresh;
            version = currentVersion;
        }
        return Objects.requireNonNull(result);
    }

    /** Discards the cached result, so that the next one is built even if the solver's version is unchanged. */
    void invalidate() {
        result = null;
    }

    /** Returns the pair whose figure a family has. It is empty for any other target, and for a family of no pairs. */
    Optional<PairResult> worstPair() {
        return result().pairs().stream().max(Comparator.comparing(PairResult::figure, Result.WORSE));
    }

    /** Returns a reader of one pair of a family, which this compiles. */
    CircuitReader readerOf(PairResult pair) {
        return solver.readerForExplanation(memberIndex(pair.from()), memberIndex(pair.to()));
    }

    private int memberIndex(String node) {
        return Objects.requireNonNull(members.get(node));
    }

    private Figure figure() {
        Figure figure = solver.figures(0)[0];
        return mayBeDisconnected(figure) && !search.connects(terminalSet.terminals, conditions.up)
                ? Figure.DISCONNECTED
                : figure;
    }

    private List<PairResult> pairResults() {
        List<PairResult> results = new ArrayList<>(pairs.size());
        String source = null;
        Figure[] figures = {};
        for (NodePair pair : pairs) {
            if (!pair.from().equals(source)) {
                source = pair.from();
                figures = figuresFrom(memberIndex(source));
            }
            results.add(new PairResult(pair.from(), pair.to(), figures[memberIndex(pair.to())]));
        }
        return results;
    }

    private Figure[] figuresFrom(int source) {
        Figure[] figures = solver.figures(source);
        if (Arrays.stream(figures).anyMatch(TargetResultCache::mayBeDisconnected)) {
            search.run(terminalSet.terminals[source], conditions.up, link -> true, false);
            Arrays.setAll(
                    figures,
                    member -> search.reached(terminalSet.terminals[member]) ? figures[member] : Figure.DISCONNECTED);
        }
        return figures;
    }

    /**
     * A reliability of 0 may come from underflow or a loose bound, so only a graph search can confirm a disconnection.
     */
    private static boolean mayBeDisconnected(Figure figure) {
        return figure.reliability() == 0;
    }
}
