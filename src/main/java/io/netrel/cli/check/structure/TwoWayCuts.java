package io.netrel.cli.check.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the single points of failure of all targets at once, where every link is two-way. It builds the network's
 * pieces without each link, node and risk group in turn, by divide and conquer: before it descends into one half of
 * the elements, it joins the links that need none of that half.
 *
 * <p>Cost: O(s log² s) for s pairs of a link and an element that it needs, and a look at the terminals for each element
 * that parts some of them. With one-way links use {@link Dominators}, and with a demand {@link Flows}.
 */
final class TwoWayCuts {
    private final WorkingGraph graph;
    private final Steps steps;
    private final List<Question> ofEveryNode;
    private final List<Question> ofTerminals;
    private final boolean[] isTerminal;
    private final Pieces pieces;
    private final int piecesWithTerminals;

    /** Prepares the search for targets that all hold. */
    TwoWayCuts(WorkingGraph graph, List<Question> questions, Steps steps) {
        this.graph = graph;
        this.steps = steps;
        ofEveryNode = questions.stream().filter(Question::isOfEveryNode).toList();
        ofTerminals = questions.stream().filter(each -> !each.isOfEveryNode()).toList();
        isTerminal = new boolean[graph.nodeCount];
        ofTerminals.forEach(question -> question.terminals().forEach(node -> isTerminal[node] = true));
        pieces = wholePieces(graph, isTerminal);
        piecesWithTerminals = pieces.markedCount();
        pieces.undoUntil(graph.nodeCount);
    }

    /** Returns the pieces of the network with all its working links, whichever way they point. */
    static Pieces wholePieces(WorkingGraph graph, boolean[] marked) {
        Pieces whole = new Pieces(marked);
        IntStream.range(0, graph.links.size()).forEach(link -> whole.join(graph.from[link], graph.to[link]));
        return whole;
    }

    /** Adds to each question its single points. */
    void find() {
        descend(0, graph.elementCount(), IntStream.range(0, graph.links.size()).toArray());
        ofEveryNode.forEach(question -> question.complete = !steps.areSpent());
        ofTerminals.forEach(question -> question.complete = !steps.areSpent());
    }

    /** Tries each element from {@code low} to below {@code high}. All links but the given ones are joined already. */
    private void descend(int low, int high, int[] unjoined) {
        int piecesBefore = pieces.count();
        int[] affected = new int[unjoined.length];
        int count = 0;
        for (int link : unjoined) {
            if (graph.needsAny(link, low, high)) {
                affected[count++] = link;
            } else {
                pieces.join(graph.from[link], graph.to[link]);
            }
        }
        if (count > 0 && !steps.areSpent()) {
            if (high - low == 1) {
                recordIfCut(low);
            } else {
                int middle = (low + high) >>> 1;
                int[] left = Arrays.copyOf(affected, count);
                descend(low, middle, left);
                descend(middle, high, left);
            }
        }
        pieces.undoUntil(piecesBefore);
    }

    private void recordIfCut(int element) {
        // A failed node is a piece of its own, which does not count as cut off.
        int node = graph.nodeOf(element);
        int own = node == WorkingGraph.NONE ? 0 : 1;
        if (pieces.count() - own > 1) {
            ofEveryNode.forEach(question -> question.add(element, graph.nodeCount - own - pieces.largestSize()));
        }
        if (pieces.markedCount() - (own == 1 && isTerminal[node] ? 1 : 0) > piecesWithTerminals) {
            for (Question question : ofTerminals) {
                steps.spend(question.named.length);
                if (areParted(question.named)) {
                    question.add(element, 0);
                }
            }
        }
    }

    private boolean areParted(int[] nodes) {
        int root = pieces.rootOf(nodes[0]);
        for (int i = 1; i < nodes.length; i++) {
            if (pieces.rootOf(nodes[i]) != root) {
                return true;
            }
        }
        return false;
    }
}
