package io.netrel.history.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.history.Learning;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.testing.networks.ListedHistory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** A year of a ring of links whose true MTBF and MTTR are known, drawn from a seed. Times are in hours. */
final class Simulation {
    static final Instant START = Instant.parse("2031-01-01T00:00:00Z");
    static final double YEAR = 8760;
    private static final double SECOND = 1 / 3600.0;

    enum Lengths {
        NONE,
        /** From 10 to 1,000 km, with rates in proportion. */
        PROPORTIONAL,
        /** The same lengths, which have no effect on the rates. */
        IRRELEVANT
    }

    enum Repairs {
        EXPONENTIAL,
        /** With a sigma of 1. */
        LOGNORMAL,
        /** With a sigma of 1.5. */
        WIDE_LOGNORMAL;

        double draw(double mean, Random random) {
            double sigma = this == LOGNORMAL ? 1 : 1.5;
            return mean
                    * (this == EXPONENTIAL
                            ? random.nextExponential()
                            : Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2));
        }
    }

    final double[] mtbf;
    final double[] mttr;

    /** Each planted duct's links. */
    final Set<Set<String>> ducts = new HashSet<>();

    private final Random random;
    private final List<Link> links = new ArrayList<>();
    private final List<List<double[]>> outages = new ArrayList<>();
    private final ListedHistory history;

    /**
     * Draws the links, which have no outage yet.
     *
     * @param failures what the median link has in the year
     * @param spread the sigma of the lognormal factor on each link's rate; half of it is that on its MTTR of 4 hours
     */
    Simulation(long seed, int count, double failures, double spread, Lengths lengths) {
        // The first draws of Random are alike for seeds that are close.
        random = new Random(new SplittableRandom(seed).nextLong());
        mtbf = new double[count];
        mttr = new double[count];
        for (int link = 0; link < count; link++) {
            double km = 10 * Math.pow(100, random.nextDouble());
            double size = lengths == Lengths.PROPORTIONAL ? km / 100 : 1;
            mtbf[link] = YEAR / (failures * size * Math.exp(spread * random.nextGaussian()));
            mttr[link] = 4 * Math.exp(spread / 2 * random.nextGaussian());
            links.add(new Link(
                    "l" + link,
                    "n" + link,
                    "n" + (link + 1) % count,
                    false,
                    new FailureModel.Repairable(1, 1),
                    false,
                    List.of(),
                    null,
                    lengths == Lengths.NONE ? null : km,
                    null,
                    null));
            outages.add(new ArrayList<>());
        }
        history = new ListedHistory(Topology.of("ring", links), at(YEAR));
    }

    static Instant at(double hours) {
        return START.plusMillis(Math.round(hours * 3_600_000));
    }

    /** Lets each link fail and be repaired by itself. */
    Simulation failures(Repairs repairs) {
        forEachLink(link -> {
            for (double time = mtbf[link] * random.nextExponential(); time < YEAR; ) {
                double end = time + repairs.draw(mttr[link], random);
                down(link, time, end);
                time = end + mtbf[link] * random.nextExponential();
            }
        });
        return this;
    }

    /** Lets a third of the outages so far begin with up to five flaps, within their own time. */
    Simulation flaps() {
        for (List<double[]> ofLink : outages) {
            for (double[] outage : List.copyOf(ofLink)) {
                int flaps = random.nextInt(3) == 0 ? 1 + random.nextInt(5) : 0;
                for (; flaps > 0 && outage[1] - outage[0] > 120 * SECOND; flaps--) {
                    ofLink.add(new double[] {outage[0], outage[0] + 20 * SECOND});
                    outage[0] += 90 * SECOND;
                }
            }
        }
        return this;
    }

    /** Gives each three neighbouring links four windows, in which they go down up to ten minutes early. */
    Simulation plannedWork() {
        for (int first = 0; first + 3 <= links.size(); first += 3) {
            List<Link> three = links.subList(first, first + 3);
            for (int window = 0; window < 4; window++) {
                double start = random.nextDouble(YEAR);
                history.planned(
                        at(start), at(start + 6), three.stream().map(Link::ref).toArray(ElementRef[]::new));
                together(start + random.nextDouble(-1 / 6.0, 1), random.nextDouble(1, 7), first, first + 1, first + 2);
            }
        }
        return this;
    }

    /** Plants a duct that is cut so many times. */
    Simulation duct(int cuts, int... members) {
        ducts.add(Arrays.stream(members).mapToObj(link -> "l" + link).collect(Collectors.toSet()));
        for (int cut = 0; cut < cuts; cut++) {
            together(random.nextDouble(YEAR), Repairs.LOGNORMAL.draw(8, random), members);
        }
        return this;
    }

    /** Adds a storm, in which each link fails so many times on average, for ten minutes. */
    Simulation storm(double hours, double failures) {
        double start = random.nextDouble(YEAR - hours);
        forEachLink(link -> {
            for (double time = 0; (time += hours / failures * random.nextExponential()) < hours; ) {
                down(link, start + time, start + time + 1 / 6.0);
            }
        });
        return this;
    }

    /** Takes every link down at once, as the loss of a collector seems to. */
    Simulation blackout() {
        double start = random.nextDouble(YEAR);
        forEachLink(link -> together(start, 0.5, link));
        return this;
    }

    /** Moves each change so far to the next multiple of five minutes, as a poller does. */
    Simulation polled() {
        outages.forEach(ofLink -> ofLink.forEach(outage -> {
            outage[0] = Math.ceil(outage[0] * 12) / 12;
            outage[1] = Math.ceil(outage[1] * 12) / 12;
        }));
        return this;
    }

    /** Returns the history. Nothing can be added after that. */
    ListedHistory finish() {
        forEachLink(link -> {
            List<double[]> ofLink = outages.get(link);
            ofLink.sort(Comparator.comparingDouble(outage -> outage[0]));
            for (int next = 0; next < ofLink.size(); ) {
                double start = ofLink.get(next)[0];
                double end = ofLink.get(next++)[1];
                while (next < ofLink.size() && ofLink.get(next)[0] <= end + SECOND) {
                    end = Math.max(end, ofLink.get(next++)[1]);
                }
                if (at(start).isBefore(at(end))) {
                    history.outage(links.get(link).ref(), at(start), at(end));
                }
            }
        });
        outages.clear();
        return history;
    }

    JsonNode learn() {
        return Learning.write(finish(), START, at(YEAR), Learning.Options.DEFAULT);
    }

    /** The reports of one event come up to 20 seconds apart. */
    private void together(double start, double hours, int... members) {
        for (int link : members) {
            double late = random.nextDouble(20 * SECOND);
            down(link, start + late, start + late + hours);
        }
    }

    private void down(int link, double start, double end) {
        outages.get(link).add(new double[] {start, end});
    }

    private void forEachLink(IntConsumer action) {
        for (int link = 0; link < links.size(); link++) {
            action.accept(link);
        }
    }
}
