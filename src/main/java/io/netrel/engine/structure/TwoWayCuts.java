package io.netrel.engine.structure;

import io.netrel.engine.graph.Dominators;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.engine.graph.IndexedGraph;
import io.netrel.model.ElementRef;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the single points of failure of all targets at once, where every link is two-way. It builds the network's
 * pieces without each link, node and risk group in turn, by divide and conquer: before it descends into one half of
 * the elements, it joins the links that need none of that half.
 *
 * <p>Source: netrel's own use of offline dynamic connectivity.
 *
 * <p>Cost: O(s log² s) for s pairs of a link and an element that it needs, and a look at the terminals for each element
 * that parts some of them. With one-way links use {@link Dominators}, and with a demand {@link Flows}.
 */
final class TwoWayCuts {
    private final ElementIndex index;
    private final IndexedGraph graph;
    private final int[] links;

    /** For each of those links, by its number, the elements that it needs, ascending. */
    private final int[][] needs;

    private final Map<ElementRef, Integer> cutsOff = new HashMap<>();
    private final Steps steps;
    private final List<Question> ofEveryNode;
    private final List<Question> ofTerminals;
    private final boolean[] isTerminal;
    private final Pieces pieces;
    private final int piecesWithTerminals;

    /** Prepares the search for targets that all hold over the given links. */
    TwoWayCuts(ElementIndex index, int[] links, List<Question> questions, Steps steps) {
        this.index = index;
        this.links = links;
        this.steps = steps;
        graph = index.graph;
        needs = new int[graph.linkCount][];
        for (int link : links) {
            needs[link] = graph.requiredElements(link).sorted().toArray();
        }
        ofEveryNode = questions.stream().filter(Question::isOfEveryNode).toList();
        ofTerminals = questions.stream().filter(each -> !each.isOfEveryNode()).toList();
        isTerminal = new boolean[graph.nodeCount];
        ofTerminals.forEach(question -> IntStream.of(question.named).forEach(node -> isTerminal[node] = true));
        pieces = Pieces.of(graph, links, isTerminal);
        piecesWithTerminals = pieces.markedCount();
        pieces.undoUntil(graph.nodeCount);
    }

    /** Adds to each question its single points. */
    void find() {
        descend(0, graph.elementCount(), links);
        ofEveryNode.forEach(question -> question.cutsOff = cutsOff);
        ofEveryNode.forEach(question -> question.complete = !steps.areSpent());
        ofTerminals.forEach(question -> question.complete = !steps.areSpent());
    }

    /** Tries each element from {@code low} to below {@code high}. All links but the given ones are joined already. */
    private void descend(int low, int high, int[] unjoined) {
        int piecesBefore = pieces.count();
        int[] affected = new int[unjoined.length];
        int count = 0;
        for (int link : unjoined) {
            if (needsAny(link, low, high)) {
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

    private boolean needsAny(int link, int low, int high) {
        int found = Arrays.binarySearch(needs[link], low);
        int next = found >= 0 ? found : -found - 1;
        return next < needs[link].length && needs[link][next] < high;
    }

    private void recordIfCut(int element) {
        // A failed node is a piece of its own, which does not count as cut off.
        int own = graph.isNode(element) ? 1 : 0;
        if (!ofEveryNode.isEmpty() && pieces.count() - own > 1) {
            cutsOff.put(index.ref(element), graph.nodeCount - own - pieces.largestSize());
            ofEveryNode.forEach(question -> question.add(element));
        }
        if (pieces.markedCount() - (own == 1 && isTerminal[element - graph.linkCount] ? 1 : 0) > piecesWithTerminals) {
            for (Question question : ofTerminals) {
                steps.spend(question.named.length);
                if (areParted(question.named)) {
                    question.add(element);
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
