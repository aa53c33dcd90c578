package io.netrel.history.learn;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The failures of all links in the order of their starts, without the mass outages. The loss of a collector takes much
 * of a network down at once, and a storm takes many links one after another. Neither says which links share a duct.
 */
record Onsets(List<Onset> all, List<MassOutage> massOutages) {
    /** A mass outage has more links than this. */
    private static final int FEW_LINKS = 5;

    /** Failures at once are a mass outage if they are of more than half of the links, or of more than this. */
    private static final int MANY_LINKS = 100;

    /** A failure is in a storm if more than this many others are near it, but not joint with it. */
    private static final int STORM_FAILURES = 10;

    /** Failures are near within this multiple of the time within which they are joint. */
    private static final int NEAR = 30;

    /** Each threshold is raised by this multiple of what the links' rates give by chance. */
    private static final int MARGIN = 3;

    /** A failure, with the index of its link. */
    record Onset(int link, long time, Failure failure) {}

    record MassOutage(long time, int links) {}

    static Onsets of(List<Observed> links, long within) {
        List<Onset> sorted = new ArrayList<>();
        double byChance = 0;
        int exposed = 0;
        for (int link = 0; link < links.size(); link++) {
            Observed observed = links.get(link);
            for (Failure failure : observed.failures()) {
                sorted.add(new Onset(link, failure.start(), failure));
            }
            double millis = observed.exposure().hours() * Spans.MILLIS_PER_HOUR;
            if (millis > 0) {
                exposed++;
                byChance += Math.min(1, observed.failures().size() * (within / millis));
            }
        }
        sorted.sort(Comparator.comparingLong(Onset::time));
        long[] times = sorted.stream().mapToLong(Onset::time).toArray();
        double mostAtOnce = Math.max(FEW_LINKS, Math.min(exposed / 2, MANY_LINKS)) + MARGIN * byChance;
        double mostNear = STORM_FAILURES + MARGIN * 2 * NEAR * byChance;
        BitSet mass = new BitSet();
        for (int at = 0; at < times.length; at++) {
            int jointEnd = countUntil(times, times[at] + within);
            int joint = jointEnd - countUntil(times, times[at] - within - 1);
            int near = countUntil(times, times[at] + NEAR * within) - countUntil(times, times[at] - NEAR * within - 1);
            if (jointEnd - at > mostAtOnce) {
                mass.set(at, jointEnd);
            } else if (near - joint > mostNear) {
                mass.set(at);
            }
        }
        return split(sorted, mass, NEAR * within);
    }

    private static Onsets split(List<Onset> sorted, BitSet mass, long near) {
        List<Onset> kept = new ArrayList<>();
        List<MassOutage> massOutages = new ArrayList<>();
        BitSet links = new BitSet();
        long start = 0;
        for (int at = 0; at < sorted.size(); at++) {
            Onset onset = sorted.get(at);
            if (!mass.get(at)) {
                kept.add(onset);
                continue;
            }
            start = links.isEmpty() ? onset.time : start;
            links.set(onset.link);
            int next = mass.nextSetBit(at + 1);
            if (next < 0 || sorted.get(next).time - onset.time > near) {
                if (links.cardinality() > FEW_LINKS) {
                    massOutages.add(new MassOutage(start, links.cardinality()));
                }
                links.clear();
            }
        }
        return new Onsets(kept, massOutages);
    }

    /** Returns how many of the sorted times are not after {@code time}. */
    private static int countUntil(long[] times, long time) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
