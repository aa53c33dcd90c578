package io.netrel.engine.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The shape of a network in primitive arrays, without its probabilities. Links, nodes and risk groups are each numbered
 * from 0. Element numbers run through all three: links first, then nodes, then risk groups.
 */
public final class IndexedGraph {
    public final int linkCount;
    public final int nodeCount;
    public final int groupCount;
    public final int[] from;
    public final int[] to;
    public final boolean[] directed;

    /** The risk groups of each link, ascending. */
    public final int[][] groupsOf;

    /**
     * Whether each node has a failure probability. A node without one adds no states to any table. If it is reported
     * down, its links count as failed instead.
     */
    public final boolean[] canFail;

    /** The same for each risk group. */
    public final boolean[] groupCanFail;

    public final boolean hasDirectedLink;

    /** The links at each node, whichever way they point. Self-loops are left out. */
    public final int[][] linksAt;

    /** The links of each risk group. */
    public final int[][] linksOf;

    IndexedGraph(
            int[] from, int[] to, boolean[] directed, int[][] groupsOf, boolean[] canFail, boolean[] groupCanFail) {
        this.linkCount = from.length;
        this.nodeCount = canFail.length;
        this.groupCount = groupCanFail.length;
        this.groupCanFail = groupCanFail;
        this.from = from;
        this.to = to;
        this.directed = directed;
        this.groupsOf = groupsOf;
        this.canFail = canFail;
        this.hasDirectedLink = IntStream.range(0, linkCount).anyMatch(link -> directed[link]);
        this.linksAt = IntBuckets.of(nodeCount, sink -> {
            for (int link = 0; link < from.length; link++) {
                if (from[link] != to[link]) {
                    sink.add(from[link], link);
                    sink.add(to[link], link);
                }
            }
        });
        this.linksOf = IntBuckets.of(groupCount, sink -> {
            for (int link = 0; link < from.length; link++) {
                for (int group : groupsOf[link]) {
                    sink.add(group, link);
                }
            }
        });
    }

    /** Returns the same graph with every link two-way. */
    public IndexedGraph asTwoWay() {
        return hasDirectedLink
                ? new IndexedGraph(from, to, new boolean[linkCount], groupsOf, canFail, groupCanFail)
                : this;
    }

    public int elementCount() {
        return linkCount + nodeCount + groupCount;
    }

    public int nodeElement(int node) {
        return linkCount + node;
    }

    public int groupElement(int group) {
        return linkCount + nodeCount + group;
    }

    public boolean isNode(int element) {
        return element >= linkCount && element < linkCount + nodeCount;
    }

    /** Returns true for a node or risk group that has no failure probability, and so no leaf and no off state. */
    public boolean isPerfect(int element) {
        return element >= linkCount
                && !(isNode(element) ? canFail[element - linkCount] : groupCanFail[element - linkCount - nodeCount]);
    }

    /** Returns the links that fail with a node or a risk group. */
    public int[] linksNeeding(int element) {
        return isNode(element) ? linksAt[element - linkCount] : linksOf[element - linkCount - nodeCount];
    }

    public int otherEnd(int link, int node) {
        return from[link] ^ to[link] ^ node;
    }

    public boolean isTraversableFrom(int link, int node) {
        return !directed[link] || from[link] == node;
    }

    /** Returns the elements that must work for the link to carry traffic: the link, its ends and its risk groups. */
    public IntStream requiredElements(int link) {
        return IntStream.concat(
                IntStream.of(link, nodeElement(from[link]), nodeElement(to[link])),
                Arrays.stream(groupsOf[link]).map(this::groupElement));
    }

    /**
     * Returns the links on the paths from the root of a search tree to the given nodes.
     *
     * @param parentLink the link by which the search reached each node, or -1 for the root
     */
    public BitSet pathsTo(int[] nodes, int[] parentLink) {
        BitSet links = new BitSet();
        for (int end : nodes) {
            for (int node = end;
                    parentLink[node] >= 0 && !links.get(parentLink[node]);
                    node = otherEnd(parentLink[node], node)) {
                links.set(parentLink[node]);
            }
        }
        return links;
    }

    /** Returns true if the link, its ends and its risk groups are all up. */
    public boolean carries(int link, boolean[] up) {
        for (int group : groupsOf[link]) {
            if (!up[groupElement(group)]) {
                return false;
            }
        }
        return up[link] && up[nodeElement(from[link])] && up[nodeElement(to[link])];
    }
}
