package io.netrel.cli.check.structure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Breadth-first search, in O(n + m) for n nodes and m links. An instance holds the result of its last search. */
final class Search {
    private static final int UNREACHED = -2;

    /** Decides whether a search may take a link from one of its ends. */
    interface Passable {
        boolean test(int link, int node);
    }

    private final WorkingGraph graph;
    private final Steps steps;
    private final int[] queue;
    private final int[] parentLink;

    Search(WorkingGraph graph, Steps steps) {
        this.graph = graph;
        this.steps = steps;
        queue = new int[graph.nodeCount];
        parentLink = new int[graph.nodeCount];
    }

    /** Searches from a node, and stops early once it has reached {@code goal}, which may be none. */
    void run(int source, int goal, Passable passable) {
        Arrays.fill(parentLink, UNREACHED);
        int size = 0;
        if (graph.nodeWorks[source]) {
            parentLink[source] = WorkingGraph.NONE;
            queue[size++] = source;
        }
        for (int head = 0; head < size && (goal == WorkingGraph.NONE || !reached(goal)); head++) {
            int node = queue[head];
            steps.spend((long) Steps.PER_SEARCHED_LINK * graph.linksAt[node].length);
            for (int link : graph.linksAt[node]) {
                int next = graph.otherEnd(link, node);
                if (!reached(next) && passable.test(link, node)) {
                    parentLink[next] = link;
                    queue[size++] = next;
                }
            }
        }
    }

    /** Searches from a target's first terminal, along the links or against them, while one element has failed. */
    void run(Question question, boolean backwards, int without) {
        run(
                question.first(),
                question.named.length == 2 ? question.named[1] : WorkingGraph.NONE,
                (link, node) -> graph.leadsFrom(link, node, backwards) && graph.carriesWithout(link, without));
    }

    boolean reached(int node) {
        return parentLink[node] != UNREACHED;
    }

    /** Returns the link by which the search reached a node, or none for the source. */
    int linkTo(int node) {
        return parentLink[node];
    }

    /** Returns the links on the paths to some nodes, or null if the search did not reach them all. */
    @Nullable
    BitSet pathsTo(IntStream nodes) {
        BitSet links = new BitSet();
        for (int end : nodes.toArray()) {
            if (!reached(end)) {
                return null;
            }
            for (int at = end; linkTo(at) >= 0 && !links.get(linkTo(at)); at = graph.otherEnd(linkTo(at), at)) {
                links.set(linkTo(at));
            }
        }
        return links;
    }
}
