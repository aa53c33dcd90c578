package io.netrel.history.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * The rates of similar elements, taken as drawn from one Gamma distribution whose mean and shape are fitted to them.
 *
 * <p>This is the Gamma-Poisson model of empirical Bayes, with two changes. The mean and the shape are not fixed at
 * their best values but summed over a grid, so that intervals include the doubt about the pool itself. And an element
 * may stand apart from the pool, with its rate anywhere in a wide range: the Gamma's tail is so thin that one bad link
 * among hundreds would otherwise be pulled most of the way to the rest.
 *
 * <p>A fit costs some hundred logarithms for each distinct sample, and so does each posterior.
 */
final class Pool {
    /** A number of events, which need not be whole, in an exposure. */
    record Sample(double events, double exposure) {}

    /** One point of the grid. */
    private record Point(double mean, double logWeight) {}

    /** The points of one shape. The larger the shape, the closer the rates are to each other. */
    private record Row(double shape, List<Point> points, double logWeight) {}

    private static final double LEAST_SHAPE = 0.25;
    private static final double SHAPE_STEP = Math.sqrt(2);
    private static final int MOST_STEPS = 30;

    /** Points whose weight is below the best by this power of e are dropped. */
    private static final double NEGLIGIBLE = 9;

    /** The rate of an element that stands apart is uniform in its logarithm, over this many powers of e. */
    private static final double RANGE_APART = 10;

    /** The pool's mean is at most this multiple of the highest rate that was seen. */
    private static final double MOST_MEAN = 10;

    private final Map<Sample, Integer> samples = new LinkedHashMap<>();
    private final double priorEvents;
    private final double chanceApart;
    private final double mostMean;
    private final List<Row> rows = new ArrayList<>();

    /**
     * Fits a pool to samples that all have an exposure.
     *
     * @param priorEvents what the Jeffreys prior adds to the events: ½ for counts in a time, 0 for times of events
     * @param mostShape the rates are taken to differ by at least 1 / sqrt(mostShape) of their mean
     */
    Pool(List<Sample> members, double priorEvents, double mostShape) {
        members.forEach(sample -> samples.merge(sample, 1, Integer::sum));
        this.priorEvents = priorEvents;
        // About one element of a large pool is expected to stand apart.
        this.chanceApart = 1.0 / (members.size() + 20);
        double mean = (members.stream().mapToDouble(Sample::events).sum() + priorEvents)
                / members.stream().mapToDouble(Sample::exposure).sum();
        // If every member may stand apart, the samples alone do not rule out a mean far above them all.
        this.mostMean = MOST_MEAN
                * members.stream()
                        .mapToDouble(sample -> sample.events / sample.exposure)
                        .reduce(mean, Math::max);
        // Below this shape, so few samples would put no upper limit on the mean.
        double least = Math.max(LEAST_SHAPE, (priorEvents + 1) / members.size());
        for (double shape = least; shape < mostShape; shape *= SHAPE_STEP) {
            mean = addRow(shape, mean);
        }
        double best = bestRow().logWeight;
        rows.removeIf(row -> row.logWeight < best - NEGLIGIBLE);
    }

    /** Returns the likeliest shape. */
    double shape() {
        return bestRow().shape;
    }

    /** Returns how well the pool fits, for a comparison with one that has the same events and total exposure. */
    double logEvidence() {
        return logSum(rows.stream().mapToDouble(Row::logWeight).toArray());
    }

    /**
     * Returns what is known of the rate per hour of a member, or of a like element.
     *
     * @param size the exposure that one hour gives it
     */
    Posterior posterior(Sample sample, double size) {
        double evidence = logEvidence();
        double apart = 0;
        List<Posterior.Part> parts = new ArrayList<>();
        for (Row row : rows) {
            double ways = logWays(sample, row.shape);
            double weight = 0;
            double first = 0;
            double second = 0;
            for (Point point : row.points) {
                double share = Math.exp(point.logWeight - evidence);
                double inside = chanceInside(sample, logInside(sample, ways, row.shape, point.mean));
                double exposure = row.shape / point.mean + sample.exposure;
                double rate = (row.shape + sample.events) / exposure;
                apart += share * (1 - inside);
                weight += share * inside;
                first += share * inside * rate;
                second += share * inside * rate * (rate + 1 / exposure);
            }
            if (weight > 1e-9) {
                // One Gamma with the same mean and variance stands for the row.
                double mean = first / weight;
                double variance = second / weight - mean * mean;
                parts.add(Posterior.Part.of(weight, mean * mean / variance, mean / variance / size));
            }
        }
        if (apart > 0) {
            parts.add(Posterior.Part.of(apart, sample.events + priorEvents, sample.exposure / size));
        }
        return new Posterior(parts);
    }

    /** Returns the probability that the sample's element stands apart, at the likeliest point. */
    double chanceApart(Sample sample) {
        Row row = bestRow();
        return 1
                - chanceInside(
                        sample, logInside(sample, logWays(sample, row.shape), row.shape, row.points.get(0).mean));
    }

    private Row bestRow() {
        return rows.stream().max(Comparator.comparingDouble(Row::logWeight)).orElseThrow();
    }

    /** Adds the points around the best mean for a shape, the best first, and returns that mean. */
    private double addRow(double shape, double guess) {
        double[] ways = samples.keySet().stream()
                .mapToDouble(sample -> logWays(sample, shape))
                .toArray();
        double mean = guess;
        double step = 1;
        // Fisher scoring in the logarithm of the mean.
        for (int round = 0; round < MOST_STEPS; round++) {
            double slope = priorEvents;
            double information = 0;
            int index = 0;
            for (Map.Entry<Sample, Integer> entry : samples.entrySet()) {
                Sample sample = entry.getKey();
                double expected = mean * sample.exposure;
                double weight = entry.getValue()
                        * chanceInside(sample, logInside(sample, ways[index++], shape, mean))
                        * shape
                        / (shape + expected);
                slope += weight * (sample.events - expected);
                information += weight * expected;
            }
            step = Math.min(1, 1 / Math.sqrt(information));
            double move = Math.max(-1, Math.min(1, slope / (information + 1e-9)));
            mean = Math.min(mostMean, mean * Math.exp(move));
            if (Math.abs(move) < step / 10) {
                break;
            }
        }
        // The prior of the rates' coefficient of variation, 1 / sqrt(shape), is half-Cauchy.
        double logCell = Math.log(step * Math.sqrt(shape) / (1 + shape));
        List<Point> points = new ArrayList<>(List.of(point(shape, mean, ways, logCell)));
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int steps = 1; steps <= MOST_STEPS; steps++) {
                Point point = point(shape, mean * Math.exp(direction * steps * step), ways, logCell);
                if (point.mean > mostMean || point.logWeight < points.get(0).logWeight - NEGLIGIBLE) {
                    break;
                }
                points.add(point);
            }
        }
        rows.add(new Row(
                shape,
                points,
                logSum(points.stream().mapToDouble(Point::logWeight).toArray())));
        return mean;
    }

    private Point point(double shape, double mean, double[] ways, double logCell) {
        double logWeight = logCell + priorEvents * Math.log(mean);
        int index = 0;
        for (Map.Entry<Sample, Integer> entry : samples.entrySet()) {
            Sample sample = entry.getKey();
            double inside = logInside(sample, ways[index++], shape, mean);
            logWeight += entry.getValue() * (sample.events == 0 ? inside : logSum(inside, logApart(sample)));
        }
        return new Point(mean, logWeight);
    }

    /** An element with no event has given no sign of standing apart. */
    private double chanceInside(Sample sample, double logInside) {
        return sample.events == 0 ? 1 : 1 / (1 + Math.exp(logApart(sample) - logInside));
    }

    private double logApart(Sample sample) {
        return Math.log(chanceApart / (RANGE_APART * sample.events));
    }

    /** Returns the logarithm of the negative binomial probability of the sample. */
    private static double logInside(Sample sample, double logWays, double shape, double mean) {
        double expected = mean * sample.exposure;
        double ofNone = -shape * Math.log1p(expected / shape);
        return sample.events == 0 ? ofNone : ofNone + logWays - sample.events * Math.log1p(shape / expected);
    }

    private static double logWays(Sample sample, double shape) {
        return sample.events == 0 ? 0 : logGamma(sample.events + shape) - logGamma(shape) - logGamma(sample.events + 1);
    }

    /** The density of the standard Gamma distribution at 1 is 1 / (e Γ(shape)). */
    private static double logGamma(double shape) {
        return -1 - GammaDistribution.of(shape, 1).logDensity(1);
    }

    private static double logSum(double... logarithms) {
        double most = Double.NEGATIVE_INFINITY;
        for (double logarithm : logarithms) {
            most = Math.max(most, logarithm);
        }
        double sum = 0;
        for (double logarithm : logarithms) {
            sum += Math.exp(logarithm - most);
        }
        return most + Math.log(sum);
    }
}
