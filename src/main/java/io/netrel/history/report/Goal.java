package io.netrel.history.report;

import io.netrel.model.Limits;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A target in node numbers: its source must reach all its terminals. */
final class Goal {
    final Target target;
    final int source;

    /** The nodes that the target names as terminals. It is empty for a target of every node. */
    final int[] named;

    /** Whether the terminals must also reach the source, so that each of them reaches all the others. */
    final boolean bothWays;

    /** Whether this is a family without a pair, which is never out. */
    final boolean isEmpty;

    private final int nodeCount;

    Goal(Target target, Graph graph) {
        this.target = target;
        nodeCount = graph.nodeCount;
        source = target.namedNodes().stream().mapToInt(graph::node).findFirst().orElse(0);
        named = target.terminals().stream().mapToInt(graph::node).toArray();
        bothWays = target.kind() == TargetKind.ALL_PAIRS && graph.hasDirectedLink;
        isEmpty = target.kind().isFamily() && nodeCount == 1;
    }

    /** Returns why the daemon gives the target no state in this definition, or null if it gives one. */
    static @Nullable String refusal(Target target, Graph graph) {
        if (graph.nodeCount == 0) {
            return "the network has no nodes";
        }
        long members = new Goal(target, graph).terminalCount();
        long pairs = graph.hasDirectedLink ? members * (members - 1) : members * (members - 1) / 2;
        return target.kind() == TargetKind.ALL_PAIRS && pairs > Limits.PAIRS
                ? "it has more than " + Limits.PAIRS + " pairs"
                : null;
    }

    boolean isOfEveryNode() {
        return named.length == 0;
    }

    int[] terminals() {
        return isOfEveryNode() ? IntStream.range(0, nodeCount).toArray() : named;
    }

    private int terminalCount() {
        return isOfEveryNode() ? nodeCount : named.length;
    }
}
