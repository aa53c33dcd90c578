package io.netrel.engine.structure;

import io.netrel.engine.graph.BreadthFirstSearch;

/** The work that is left for the search for single points of failure. A step is about one comparison. */
final class Steps {
    private static final int PER_SEARCHED_LINK = 20;
    static final int PER_DOMINATED_ELEMENT = 50;

    /** The cost of listing one single point. It bounds their number, and so the memory, at two million. */
    static final int PER_SINGLE_POINT = 1_000;

    private long left;

    Steps(long limit) {
        left = limit;
    }

    void spend(long steps) {
        left -= steps;
    }

    /** Spends what the last run of a search has cost. */
    void spendOn(BreadthFirstSearch search) {
        spend((long) PER_SEARCHED_LINK * search.scannedLinks());
    }

    boolean areSpent() {
        return left < 0;
    }
}
