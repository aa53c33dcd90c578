package io.netrel.history.report;

import com.carrotsearch.hppc.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Keeps the connected components of the two-way links that carry traffic, while links fail and come back. Two
 * opposite one-way links count as a two-way link while both carry.
 *
 * <p>Source: when a link fails, searches from its two ends take turns until they meet or one has run out (Even and
 * Shiloach, "An on-line edge-deletion problem", J. ACM 28, 1981, without their second process). When a link joins two
 * components, the smaller one takes the other's label.
 *
 * <p>Cost: for each change, the links of the smaller component, or those near the shortest detour. That is O(m) at
 * worst, and some tens of steps on a sparse network. For one-way links and demands, use {@link PathSearch}.
 */
final class Pieces {
    private final Graph graph;
    private final IntConsumer movedNode;
    private final boolean[] present;
    private final boolean[] carrying;

    /** For each link, the one that goes back: itself if it is two-way, and -1 if there is none. */
    private final int[] back;

    private final int[] label;
    private final int[] size;
    private final IntArrayList unusedLabels = new IntArrayList();
    private final long[] seenBy;
    private final Side one;
    private final Side other;
    private long lastMark;

    /** Starts with every link carrying. From then on, {@code movedNode} gets each node whose label changes. */
    Pieces(Graph graph, IntConsumer movedNode) {
        this.graph = graph;
        this.movedNode = movedNode;
        present = new boolean[graph.linkCount];
        carrying = new boolean[graph.linkCount];
        back = linksBack(graph);
        label = new int[graph.nodeCount];
        size = new int[graph.nodeCount];
        seenBy = new long[graph.nodeCount];
        one = new Side(graph.nodeCount);
        other = new Side(graph.nodeCount);
        for (int node = 0; node < graph.nodeCount; node++) {
            label[node] = node;
            size[node] = 1;
        }
        for (int link = 0; link < graph.linkCount; link++) {
            set(link, true);
        }
    }

    void set(int link, boolean carries) {
        carrying[link] = carries;
        int opposite = back[link];
        if (opposite < 0 || present[link] == (carries && carrying[opposite])) {
            return;
        }
        int from = graph.tail(2 * link);
        int to = graph.head[2 * link];
        if (carries) {
            join(from, to);
        }
        present[link] = carries;
        present[opposite] = carries;
        if (!carries && from != to) {
            splitIfApart(from, to);
        }
    }

    /** Returns whether all of a goal's terminals are in one component. */
    boolean joins(Goal goal) {
        int piece = label[goal.source];
        for (int terminal : goal.named) {
            if (label[terminal] != piece) {
                return false;
            }
        }
        return !goal.isOfEveryNode() || size[piece] == graph.nodeCount;
    }

    private static int[] linksBack(Graph graph) {
        int[] back = new int[graph.linkCount];
        Map<List<Integer>, Integer> unpaired = new HashMap<>();
        for (int link = 0; link < back.length; link++) {
            back[link] = graph.directed[link] ? -1 : link;
            if (graph.directed[link]) {
                Integer opposite = unpaired.remove(List.of(graph.head[2 * link], graph.tail(2 * link)));
                if (opposite == null) {
                    unpaired.put(List.of(graph.tail(2 * link), graph.head[2 * link]), link);
                } else {
                    back[link] = opposite;
                    back[opposite] = link;
                }
            }
        }
        return back;
    }

    private void join(int from, int to) {
        if (label[from] == label[to]) {
            return;
        }
        boolean isFromSmaller = size[label[from]] < size[label[to]];
        int smaller = isFromSmaller ? from : to;
        one.start(smaller);
        while (one.hasMore()) {
            one.expand(-1);
        }
        unusedLabels.add(label[smaller]);
        one.relabel(label[isFromSmaller ? to : from]);
    }

    private void splitIfApart(int from, int to) {
        one.start(from);
        other.start(to);
        while (one.hasMore() && other.hasMore()) {
            if (one.expand(other.mark) || other.expand(one.mark)) {
                return;
            }
        }
        (one.hasMore() ? other : one).relabel(unusedLabels.removeLast());
    }

    /** A breadth-first search that runs one node at a time. */
    private final class Side {
        private final int[] queue;
        private int next;
        private int count;
        private long mark;

        Side(int capacity) {
            queue = new int[capacity];
        }

        void start(int node) {
            mark = ++lastMark;
            seenBy[node] = mark;
            queue[0] = node;
            next = 0;
            count = 1;
        }

        boolean hasMore() {
            return next < count;
        }

        /** Visits the next node, and returns true if a neighbour has the given mark. */
        boolean expand(long wanted) {
            for (int arc : graph.arcsAt[queue[next++]]) {
                int neighbour = graph.head[arc];
                if (present[arc >> 1] && seenBy[neighbour] != mark) {
                    if (seenBy[neighbour] == wanted) {
                        return true;
                    }
                    seenBy[neighbour] = mark;
                    queue[count++] = neighbour;
                }
            }
            return false;
        }

        void relabel(int piece) {
            size[label[queue[0]]] -= count;
            size[piece] += count;
            for (int i = 0; i < count; i++) {
                label[queue[i]] = piece;
                movedNode.accept(queue[i]);
            }
        }
    }
}
