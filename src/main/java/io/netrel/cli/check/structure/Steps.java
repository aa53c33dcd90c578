package io.netrel.cli.check.structure;

/** The work that is left for the search for single points of failure. A step is about one look at a link. */
final class Steps {
    /** Some seconds of work. */
    static final long DEFAULT = 500_000_000;

    /** The cost of listing one single point. It bounds their number, and so the memory, at two million. */
    static final int PER_SINGLE_POINT = 250;

    private long left;

    Steps(long limit) {
        left = limit;
    }

    void spend(long steps) {
        left -= steps;
    }

    boolean areSpent() {
        return left < 0;
    }
}
