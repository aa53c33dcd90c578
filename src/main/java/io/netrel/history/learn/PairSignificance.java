package io.netrel.history.learn;

import io.netrel.history.learn.Onsets.Onset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Finds the pairs of links that fail together more often than chance allows.
 *
 * <p>Independent links with the rates a and b begin to fail within w of each other 2wabT times in a time T, and that
 * count is about Poisson. Its tail is multiplied by the number of pairs (Bonferroni). Weather, working hours and
 * polling bunch the failures of unrelated links too, so what is expected is raised by the factor by which the
 * unremarkable pairs exceed it.
 *
 * <p>The cost is the number of failures times the number within w of each. Only the pairs that pass are stored.
 */
final class PairSignificance {
    /** The most that the chance of any false pair may be, in a network of independent links. */
    static final double LEVEL = 0.01;

    /** So many coincidences in a whole network are no sign of bunching. */
    private static final int STRAY_COINCIDENCES = 3;

    private record Pair(int first, int second) {}

    private interface Counts {
        void accept(int first, int second, int jointFailures);
    }

    private final long within;
    private final double[] failures;
    private final double[] millis;
    private final double pairs;
    private final Set<Pair> passed = new HashSet<>();
    private double bunching = 1;

    PairSignificance(List<Observed> links, List<Onset> onsets, long within) {
        this.within = within;
        this.failures = new double[links.size()];
        onsets.forEach(onset -> failures[onset.link()]++);
        this.millis = links.stream()
                .mapToDouble(link -> Math.max((double) within, link.exposure().hours() * Spans.MILLIS_PER_HOUR))
                .toArray();
        this.pairs = links.size() * (links.size() - 1.0) / 2;
        long[] unremarkable = {0};
        count(onsets, (first, second, joint) -> unremarkable[0] += passes(first, second, joint) ? 0 : joint);
        if (unremarkable[0] > STRAY_COINCIDENCES) {
            bunching = Math.max(1, (unremarkable[0] - STRAY_COINCIDENCES) / expectedOfAllPairs());
        }
        count(onsets, (first, second, joint) -> {
            if (passes(first, second, joint)) {
                passed.add(new Pair(first, second));
            }
        });
    }

    boolean failTogether(int link, int other) {
        return passed.contains(new Pair(Math.min(link, other), Math.max(link, other)));
    }

    /** Returns the joint failures that chance would give. The shorter exposure is taken to lie within the longer. */
    double expected(int link, int other) {
        return bunching * 2 * within * failures[link] * failures[other] / Math.max(millis[link], millis[other]);
    }

    /** Returns a bound on the chance that any pair of independent links would show as much. */
    double pValue(int jointFailures, double expected) {
        return Math.min(1, pairs * PoissonDistribution.of(expected).survivalProbability(jointFailures - 1));
    }

    private boolean passes(int link, int other, int jointFailures) {
        return jointFailures >= 2 && pValue(jointFailures, expected(link, other)) <= LEVEL;
    }

    private double expectedOfAllPairs() {
        double sum = 0;
        double ofShorter = 0;
        for (int link : IntStream.range(0, millis.length)
                .boxed()
                .sorted((one, other) -> Double.compare(millis[one], millis[other]))
                .toList()) {
            sum += 2 * within * failures[link] * ofShorter / millis[link];
            ofShorter += failures[link];
        }
        return sum;
    }

    /** Gives each pair that has any joint failure, with the lower index first. */
    private void count(List<Onset> onsets, Counts counts) {
        long[] times = onsets.stream().mapToLong(Onset::time).toArray();
        int[] linkAt = onsets.stream().mapToInt(Onset::link).toArray();
        int[] firstOf = new int[failures.length];
        int[] nextOfLink = new int[times.length];
        Arrays.fill(firstOf, -1);
        for (int at = times.length - 1; at >= 0; at--) {
            nextOfLink[at] = firstOf[linkAt[at]];
            firstOf[linkAt[at]] = at;
        }
        int[] joint = new int[failures.length];
        int[] partners = new int[failures.length];
        // A partner's failure counts once, and once for each of the link's, however much either flaps.
        int[] countedUntil = new int[failures.length];
        int[] countedFor = new int[failures.length];
        for (int link = 0; link < failures.length; link++) {
            int found = 0;
            for (int at = firstOf[link]; at >= 0; at = nextOfLink[at]) {
                int near = at;
                while (near > 0 && times[at] - times[near - 1] <= within) {
                    near--;
                }
                for (; near < times.length && times[near] - times[at] <= within; near++) {
                    int other = linkAt[near];
                    if (other > link && (joint[other] == 0 || (countedUntil[other] < near && countedFor[other] < at))) {
                        if (joint[other]++ == 0) {
                            partners[found++] = other;
                        }
                        countedUntil[other] = near;
                        countedFor[other] = at;
                    }
                }
            }
            for (int partner = 0; partner < found; partner++) {
                counts.accept(link, partners[partner], joint[partners[partner]]);
                joint[partners[partner]] = 0;
            }
        }
    }
}
