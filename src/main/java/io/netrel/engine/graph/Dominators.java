package io.netrel.engine.graph;

import com.carrotsearch.hppc.IntStack;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Computes the immediate dominator of each link and node: the nearest link or node that every path to it from a source
 * must pass.
 *
 * <p>Source: the semi-NCA form of Lengauer and Tarjan's algorithm, in Georgiadis, "Linear-time algorithms for
 * dominators and related problems", 2005. Here each link is a vertex between its two ends, so that links can be
 * dominators too. Only the links that carry traffic count.
 *
 * <p>Cost: O(m log m) for the semidominators of m links. The climb from them to the dominators is quadratic at worst,
 * but usually linear. If every link is two-way, use {@link DepthFirstForest}, which serves all sources at once.
 */
public final class Dominators {
    private static final int NONE = -1;

    private final IndexedGraph graph;
    private final boolean[] up;
    private final boolean backwards;

    /** The position of each element in depth-first order. All other arrays are indexed by, and hold, positions. */
    private final int[] position;

    private final int[] elementAt;
    private final int[] dominator;
    private final int[] ancestor;
    private final int[] leastSemidominator;
    private final IntStack path = new IntStack();

    public Dominators(IndexedGraph graph, boolean[] up, int source, boolean backwards) {
        this.graph = graph;
        this.up = up;
        this.backwards = backwards;
        int size = graph.linkCount + graph.nodeCount;
        position = new int[size];
        elementAt = new int[size];
        dominator = new int[size];
        int reached = numberDepthFirst(graph.nodeElement(source));
        ancestor = dominator.clone();
        leastSemidominator = new int[size];
        Arrays.setAll(leastSemidominator, at -> at);
        int[] semidominator = new int[size];
        for (int at = reached - 1; at > 0; at--) {
            int element = elementAt[at];
            semidominator[at] = at;
            for (int i = 0; i < degree(element); i++) {
                int before = neighbour(element, i);
                if (position[before] != NONE && leadsTo(before, element)) {
                    semidominator[at] = Math.min(semidominator[at], leastAbove(position[before], at));
                }
            }
            leastSemidominator[at] = semidominator[at];
        }
        for (int at = 1; at < reached; at++) {
            while (dominator[at] > semidominator[at]) {
                dominator[at] = dominator[dominator[at]];
            }
        }
    }

    /** Returns the dominators that lie between the source and any of some nodes. The source must reach them all. */
    public BitSet of(int[] nodes) {
        BitSet found = new BitSet();
        for (int node : nodes) {
            int at = dominator[position[graph.nodeElement(node)]];
            for (; at > 0 && !found.get(elementAt[at]); at = dominator[at]) {
                found.set(elementAt[at]);
            }
        }
        return found;
    }

    /** Numbers what the root reaches, sets each dominator to the parent in the search, and returns the count. */
    private int numberDepthFirst(int root) {
        Arrays.fill(position, NONE);
        int[] tried = new int[position.length];
        position[root] = 0;
        elementAt[0] = root;
        int count = 1;
        for (int element = root; element != root || tried[root] < degree(root); ) {
            if (tried[element] == degree(element)) {
                element = elementAt[dominator[position[element]]];
                continue;
            }
            int next = neighbour(element, tried[element]++);
            if (position[next] == NONE && leadsTo(element, next)) {
                dominator[count] = position[element];
                elementAt[count] = next;
                position[next] = count++;
                element = next;
            }
        }
        return count;
    }

    /** Returns the least semidominator from a position up through those after {@code current}, and shortens that path. */
    private int leastAbove(int start, int current) {
        for (int at = start; at > current && ancestor[at] > current; at = ancestor[at]) {
            path.push(at);
        }
        while (!path.isEmpty()) {
            int at = path.pop();
            leastSemidominator[at] = Math.min(leastSemidominator[at], leastSemidominator[ancestor[at]]);
            ancestor[at] = ancestor[ancestor[at]];
        }
        return leastSemidominator[start];
    }

    private int degree(int element) {
        return graph.isNode(element) ? graph.linksAt[element - graph.linkCount].length : 2;
    }

    private int neighbour(int element, int index) {
        return graph.isNode(element)
                ? graph.linksAt[element - graph.linkCount][index]
                : graph.nodeElement(index == 0 ? graph.from[element] : graph.to[element]);
    }

    /** Returns true if a path can step from one element to the other. One is a link, and the other is an end of it. */
    private boolean leadsTo(int one, int other) {
        int link = Math.min(one, other);
        int node = Math.max(one, other) - graph.linkCount;
        boolean entersLink = (link == other) != backwards;
        return graph.carries(link, up) && graph.isTraversableFrom(link, entersLink ? node : graph.otherEnd(link, node));
    }
}
