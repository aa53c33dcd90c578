package io.netrel.history.learn;

import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** What is known of a rate per hour, as a mixture of Gamma distributions. The weights add up to 1. */
record Posterior(List<Part> parts) {
    private static final int BISECTIONS = 26;

    /** The quantiles are sought between these powers of e, times the mean. */
    private static final double LOWEST = -50;

    private static final double HIGHEST = 15;

    record Part(double weight, GammaDistribution gamma) {
        static Part of(double weight, double shape, double hours) {
            return new Part(weight, GammaDistribution.of(shape, 1 / hours));
        }
    }

    static Posterior gamma(double shape, double hours) {
        return new Posterior(List.of(Part.of(1, shape, hours)));
    }

    /** Returns the inverse of the mean rate, with the interval that leaves equal tails. */
    Estimate meanTime(double confidence) {
        double mean = parts.stream()
                .mapToDouble(part -> part.weight * part.gamma.getMean())
                .sum();
        double tail = (1 - confidence) / 2;
        // The mean of a very skewed mixture can lie outside a narrow interval.
        return new Estimate(
                1 / mean, 1 / Math.max(mean, quantile(1 - tail, mean)), 1 / Math.min(mean, quantile(tail, mean)));
    }

    private double quantile(double level, double mean) {
        double low = LOWEST;
        double high = HIGHEST;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double rate = mean * Math.exp(middle);
            double below = 0;
            for (Part part : parts) {
                below += part.weight * part.gamma.cumulativeProbability(rate);
            }
            if (below < level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return mean * Math.exp((low + high) / 2);
    }
}
