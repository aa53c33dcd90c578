package io.netrel.metrics;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The value of the last ten minutes that is furthest from 0. Unlike the latest value or a mean, it shows one outlier
 * among many ordinary values, and for long enough that a scrape and a rule see it.
 */
final class RecentExtreme {
    private static final int MINUTES = 10;

    private final LongSupplier nanoTime;

    /** Each slot holds the extreme of one minute, and is reused ten minutes later. */
    private final double[] extremes = new double[MINUTES];

    private final long[] minutes = new long[MINUTES];

    RecentExtreme(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    synchronized void add(double value) {
        long minute = currentMinute();
        int slot = Math.floorMod(minute, MINUTES);
        extremes[slot] = minutes[slot] == minute ? furthest(extremes[slot], value) : value;
        minutes[slot] = minute;
    }

    /** Returns 0 if there has been no value. */
    synchronized double get() {
        long minute = currentMinute();
        double extreme = 0;
        for (int slot = 0; slot < MINUTES; slot++) {
            if (minute - minutes[slot] < MINUTES) {
                extreme = furthest(extreme, extremes[slot]);
            }
        }
        return extreme;
    }

    private long currentMinute() {
        return Math.floorDiv(nanoTime.getAsLong(), TimeUnit.MINUTES.toNanos(1));
    }

    private static double furthest(double one, double other) {
        return Math.abs(other) > Math.abs(one) ? other : one;
    }
}
