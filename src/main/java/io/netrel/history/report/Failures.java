package io.netrel.history.report;

import java.util.BitSet;
import java.util.function.IntConsumer;

/** The elements that have failed in one state of a graph, and so the links that carry traffic. */
final class Failures {
    final BitSet failed = new BitSet();

    private final Graph graph;

    /** For each link, how many of the elements that it needs have failed. */
    private final int[] missing;

    Failures(Graph graph) {
        this.graph = graph;
        missing = new int[graph.linkCount];
    }

    void set(int element, boolean fails) {
        set(element, fails, link -> {});
    }

    /** Changes an element, and reports each link that starts or stops carrying before it changes the next. */
    void set(int element, boolean fails, IntConsumer changedLink) {
        if (failed.get(element) == fails) {
            return;
        }
        failed.set(element, fails);
        for (int link : graph.neededBy[element]) {
            missing[link] += fails ? 1 : -1;
            if (missing[link] == (fails ? 1 : 0)) {
                changedLink.accept(link);
            }
        }
    }

    boolean carries(int link) {
        return missing[link] == 0;
    }
}
