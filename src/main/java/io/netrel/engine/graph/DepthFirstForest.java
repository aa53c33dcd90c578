package io.netrel.engine.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A depth-first search of an undirected multigraph, with the low points that identify its bridges, cut vertices and
 * blocks.
 *
 * <p>Source: Hopcroft and Tarjan, "Algorithm 447: efficient algorithms for graph manipulation", Communications of the
 * ACM 16, 1973. This version is iterative, so a long chain cannot overflow the stack. It skips the edge to a vertex's
 * parent and not the parent itself, so parallel edges are not taken for bridges.
 *
 * <p>Cost: O(n + m) for n vertices and m edges. The search ignores directions. To find what separates nodes where links
 * are one-way, use {@link Dominators}.
 */
public final class DepthFirstForest {
    public static final int NONE = -1;

    /** The vertices in the order of their discovery. */
    public final int[] order;

    /** Each vertex's index in {@link #order}. */
    public final int[] preorderIndex;

    public final int[] parent;
    public final int[] parentEdge;

    /** For each vertex, the index in {@link #order} just after the last vertex of its subtree. */
    public final int[] subtreeEnd;

    /** For each vertex, the lowest preorder index in its subtree or one back edge away from it. */
    private final int[] lowPoint;

    /** Searches from each of {@code roots} in turn, which must list every vertex. */
    public DepthFirstForest(int[][] edgesAt, int[] from, int[] to, IntPredicate usable, int[] roots) {
        int count = edgesAt.length;
        order = new int[count];
        preorderIndex = new int[count];
        parent = new int[count];
        parentEdge = new int[count];
        subtreeEnd = new int[count];
        lowPoint = new int[count];
        Arrays.fill(preorderIndex, NONE);
        int[] next = new int[count];
        int discovered = 0;
        for (int root : roots) {
            if (preorderIndex[root] != NONE) {
                continue;
            }
            discover(root, NONE, NONE, discovered++);
            int vertex = root;
            while (vertex != NONE) {
                if (next[vertex] == edgesAt[vertex].length) {
                    subtreeEnd[vertex] = discovered;
                    if (parent[vertex] != NONE) {
                        lowPoint[parent[vertex]] = Math.min(lowPoint[parent[vertex]], lowPoint[vertex]);
                    }
                    vertex = parent[vertex];
                    continue;
                }
                int edge = edgesAt[vertex][next[vertex]++];
                int other = from[edge] ^ to[edge] ^ vertex;
                if (edge == parentEdge[vertex] || !usable.test(edge)) {
                    continue;
                }
                if (preorderIndex[other] == NONE) {
                    discover(other, vertex, edge, discovered++);
                    vertex = other;
                } else {
                    lowPoint[vertex] = Math.min(lowPoint[vertex], preorderIndex[other]);
                }
            }
        }
    }

    /** Searches the usable links of a graph, whichever way they point. */
    public static DepthFirstForest of(IndexedGraph graph, IntPredicate usable) {
        return new DepthFirstForest(
                graph.linksAt,
                graph.from,
                graph.to,
                usable,
                IntStream.range(0, graph.nodeCount).toArray());
    }

    /** Returns true if deleting the vertex's parent separates the vertex's subtree from all other vertices. */
    boolean isSeparatedByParent(int vertex) {
        return parent[vertex] != NONE && lowPoint[vertex] >= preorderIndex[parent[vertex]];
    }

    /** Returns true if the edge from the vertex to its parent is a bridge. */
    public boolean isSeparatedByBridge(int vertex) {
        return parent[vertex] != NONE && lowPoint[vertex] > preorderIndex[parent[vertex]];
    }

    /**
     * Returns, for each vertex, the head of the block that holds the edge to its parent. The head is the nearest vertex
     * at or above it that {@link #isSeparatedByParent is separated by its parent}. A root is its own head.
     */
    public int[] blockHeads() {
        int[] heads = new int[order.length];
        for (int vertex : order) {
            heads[vertex] = parent[vertex] == NONE || isSeparatedByParent(vertex) ? vertex : heads[parent[vertex]];
        }
        return heads;
    }

    private void discover(int vertex, int parentVertex, int edge, int at) {
        order[at] = vertex;
        preorderIndex[vertex] = at;
        lowPoint[vertex] = at;
        parent[vertex] = parentVertex;
        parentEdge[vertex] = edge;
    }
}
