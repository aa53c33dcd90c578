package io.netrel.engine.structure;

import com.carrotsearch.hppc.IntStack;
import io.netrel.engine.graph.IndexedGraph;
import java.util.Arrays;

/**
 * The connected pieces of a set of nodes while links are added, and taken away again in the reverse order. This is
 * union-find by size without path compression, so a find costs O(log n) and undoing a union O(1).
 */
final class Pieces {
    private final int[] parent;
    private final int[] size;
    private final int[] marks;

    /** For each union, the size of the largest piece before it, and then the root that it put under another. */
    private final IntStack unions = new IntStack();

    private int count;
    private int markedCount;
    private int largest = 1;

    private Pieces(boolean[] marked) {
        count = marked.length;
        parent = new int[count];
        size = new int[count];
        marks = new int[count];
        Arrays.setAll(parent, node -> node);
        Arrays.fill(size, 1);
        Arrays.setAll(marks, node -> marked[node] ? 1 : 0);
        markedCount = Arrays.stream(marks).sum();
    }

    /** Returns the pieces that some links make, whichever way they point. */
    static Pieces of(IndexedGraph graph, int[] links, boolean[] marked) {
        Pieces pieces = new Pieces(marked);
        for (int link : links) {
            pieces.join(graph.from[link], graph.to[link]);
        }
        return pieces;
    }

    int count() {
        return count;
    }

    /** Returns the number of pieces that have a marked node. */
    int markedCount() {
        return markedCount;
    }

    int largestSize() {
        return largest;
    }

    /** Returns the root of a largest piece, in O(n). */
    int largestRoot() {
        int root = 0;
        while (parent[root] != root || size[root] < largest) {
            root++;
        }
        return root;
    }

    int rootOf(int node) {
        int root = node;
        while (parent[root] != root) {
            root = parent[root];
        }
        return root;
    }

    void join(int one, int other) {
        int first = rootOf(one);
        int second = rootOf(other);
        if (first != second) {
            int root = size[first] < size[second] ? second : first;
            int child = first ^ second ^ root;
            unions.push(largest, child);
            markedCount -= marks[root] > 0 && marks[child] > 0 ? 1 : 0;
            parent[child] = root;
            size[root] += size[child];
            marks[root] += marks[child];
            largest = Math.max(largest, size[root]);
            count--;
        }
    }

    /** Undoes the latest unions, until there are this many pieces again. */
    void undoUntil(int earlierCount) {
        for (; count < earlierCount; count++) {
            int child = unions.pop();
            int root = parent[child];
            largest = unions.pop();
            parent[child] = child;
            size[root] -= size[child];
            marks[root] -= marks[child];
            markedCount += marks[root] > 0 && marks[child] > 0 ? 1 : 0;
        }
    }
}
