package io.netrel.history.learn;

import java.util.Arrays;

/** An immutable set of times in milliseconds, as spans that are in order and apart. A span does not hold its end. */
final class Spans {
    static final Spans NONE = new Spans(new long[0]);
    static final double MILLIS_PER_HOUR = 3_600_000;

    /** Each span's start and then its end. */
    private final long[] edges;

    private Spans(long[] edges) {
        this.edges = edges;
    }

    int count() {
        return edges.length / 2;
    }

    long start(int span) {
        return edges[2 * span];
    }

    long end(int span) {
        return edges[2 * span + 1];
    }

    double hours() {
        long millis = 0;
        for (int span = 0; span < count(); span++) {
            millis += end(span) - start(span);
        }
        return millis / MILLIS_PER_HOUR;
    }

    /** Returns the span that holds the time, or -1. */
    int spanAt(long time) {
        int found = Arrays.binarySearch(edges, time);
        int edge = found >= 0 ? found : -found - 2;
        return edge % 2 == 0 ? edge / 2 : -1;
    }

    boolean contains(long time) {
        return spanAt(time) >= 0;
    }

    /** Joins the spans that are at most {@code gap} apart. */
    Spans joined(long gap) {
        Builder result = new Builder();
        for (int span = 0; span < count(); span++) {
            result.add(span > 0 && start(span) - end(span - 1) <= gap ? end(span - 1) : start(span), end(span));
        }
        return result.build();
    }

    /** Adds a margin before and after each span. */
    Spans widened(long margin) {
        Builder result = new Builder();
        for (int span = 0; span < count(); span++) {
            result.add(start(span) - margin, end(span) + margin);
        }
        return result.build();
    }

    Spans plus(Spans other) {
        return other.count() == 0 ? this : combine(other, (here, there) -> here || there);
    }

    Spans minus(Spans other) {
        return other.count() == 0 ? this : combine(other, (here, there) -> here && !there);
    }

    Spans within(Spans other) {
        return combine(other, (here, there) -> here && there);
    }

    private interface Rule {
        boolean keeps(boolean inThis, boolean inOther);
    }

    private Spans combine(Spans other, Rule rule) {
        Builder result = new Builder();
        int mine = 0;
        int theirs = 0;
        while (mine < edges.length || theirs < other.edges.length) {
            long time = Math.min(edgeOrLast(mine), other.edgeOrLast(theirs));
            mine += edgeOrLast(mine) == time ? 1 : 0;
            theirs += other.edgeOrLast(theirs) == time ? 1 : 0;
            result.set(time, rule.keeps(mine % 2 == 1, theirs % 2 == 1));
        }
        return result.build();
    }

    private long edgeOrLast(int edge) {
        return edge < edges.length ? edges[edge] : Long.MAX_VALUE;
    }

    /** Collects spans in the order of their starts, and joins those that touch or overlap. */
    static final class Builder {
        private long[] edges = new long[2];
        private int size;

        boolean isOpen() {
            return size % 2 == 1;
        }

        /** Opens or closes a span, at a time that is not before any earlier one. */
        void set(long time, boolean open) {
            if (open == isOpen()) {
                return;
            }
            if (size > 0 && edges[size - 1] == time) {
                size--;
                return;
            }
            if (size == edges.length) {
                edges = Arrays.copyOf(edges, 2 * size);
            }
            edges[size++] = time;
        }

        Builder add(long start, long end) {
            long from = size == 0 ? start : Math.max(start, edges[size - 1]);
            if (from < end) {
                set(from, true);
                set(end, false);
            }
            return this;
        }

        Spans build() {
            return size == 0 ? NONE : new Spans(Arrays.copyOf(edges, size));
        }
    }
}
