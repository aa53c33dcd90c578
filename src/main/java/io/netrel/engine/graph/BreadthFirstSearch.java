package io.netrel.engine.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Breadth-first search over the elements that are up, in O(n + m) for n nodes and m links. An instance reuses its
 * arrays for every search, and holds the result of the last one. Not thread-safe.
 */
public final class BreadthFirstSearch {
    public static final int NO_GOAL = -1;

    private final IndexedGraph graph;
    private final int[] queue;
    private final int[] seenAt;
    private final int[] parentLink;
    private int stamp;
    private int expandedCount;

    public BreadthFirstSearch(IndexedGraph graph) {
        this.graph = graph;
        queue = new int[graph.nodeCount];
        seenAt = new int[graph.nodeCount];
        parentLink = new int[graph.nodeCount];
    }

    /** Searches from the first terminal, and returns true if it reaches all the others. */
    public boolean connects(int[] terminals, boolean[] up) {
        run(terminals[0], up, link -> true, false);
        return reachedAll(terminals);
    }

    /**
     * Finds the nodes that the source reaches over the allowed links or, if {@code backwards}, the nodes that reach it.
     * A source that is down reaches no node, not even itself.
     */
    public void run(int source, boolean[] up, IntPredicate allowed, boolean backwards) {
        run(source, NO_GOAL, up, allowed, backwards);
    }

    /**
     * Does the same, but may stop once it has reached the node {@code goal}. {@code allowed} is asked only about links
     * of which exactly one end has been reached.
     */
    public void run(int source, int goal, boolean[] up, IntPredicate allowed, boolean backwards) {
        stamp++;
        int size = 0;
        if (up[graph.nodeElement(source)]) {
            seenAt[source] = stamp;
            parentLink[source] = -1;
            queue[size++] = source;
        }
        int head = 0;
        for (; head < size && (goal == NO_GOAL || !reached(goal)); head++) {
            int node = queue[head];
            for (int link : graph.linksAt[node]) {
                int next = graph.otherEnd(link, node);
                if (seenAt[next] != stamp
                        && graph.isTraversableFrom(link, backwards ? next : node)
                        && allowed.test(link)
                        && graph.carries(link, up)) {
                    seenAt[next] = stamp;
                    parentLink[next] = link;
                    queue[size++] = next;
                }
            }
        }
        expandedCount = head;
    }

    /** Returns how many times the last search looked at a link. */
    public int scannedLinks() {
        int count = 0;
        for (int i = 0; i < expandedCount; i++) {
            count += graph.linksAt[queue[i]].length;
        }
        return count;
    }

    /** Returns the link by which the last search reached a node, or -1 for its source. */
    public int linkTo(int node) {
        return parentLink[node];
    }

    public boolean reached(int node) {
        return seenAt[node] == stamp;
    }

    public boolean reachedAll(int[] nodes) {
        for (int node : nodes) {
            if (!reached(node)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the links on the last search's paths to the given nodes. Nodes that it did not reach are ignored. */
    public BitSet pathsTo(int[] nodes) {
        return graph.pathsTo(Arrays.stream(nodes).filter(this::reached).toArray(), parentLink);
    }
}
