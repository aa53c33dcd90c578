package io.netrel.history.learn;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the MTTR of similar elements.
 *
 * <p>Availability depends on the arithmetic mean of the repair times, whatever their distribution, and a fitted
 * lognormal misses that mean when times are not lognormal. So this uses the Gamma quasi-likelihood: r repairs in D
 * hours, with a squared coefficient of variation c, are as much evidence as r / c exponential ones in D / c hours. An
 * outage that is still open adds to D and not to r. The pooled figure is the credibility estimate, a weighted mean of
 * the element's own mean and the pool's.
 */
final class RepairTimes {
    /** Until the repairs show their own scatter, it is taken as about that of a lognormal with a sigma of 1. */
    private static final double USUAL_SCATTER = 1.7;

    private static final double USUAL_SCATTER_WEIGHT = 4;
    private static final double MOST_SCATTER = 20;

    /**
     * The MTTRs of a pool are taken to differ by a quarter at least. Lognormal times are seldom very short, which a
     * Gamma model would take for a sign that all are alike, and its intervals would then be too narrow.
     */
    private static final double MOST_SHAPE = 16;

    private final double confidence;
    private final double scatter;
    private final Pool pool;

    /** How many exponential repairs the pool's mean is worth. */
    private final double poolWeight;

    private final double poolMean;
    private final Map<Pool.Sample, Estimate> known = new HashMap<>();

    private RepairTimes(List<Observed> repaired, double confidence) {
        this.confidence = confidence;
        this.scatter = scatter(repaired);
        List<Pool.Sample> samples = repaired.stream().map(this::sample).toList();
        this.pool = new Pool(samples, 0, MOST_SHAPE);
        this.poolWeight = Math.max(pool.shape() - 1, pool.shape() / 4);
        double hours = 0;
        double repairs = 0;
        for (Pool.Sample sample : samples) {
            // An element with very many repairs must not speak for the whole pool.
            double weight = (1.001 - pool.chanceApart(sample)) / (sample.events() + poolWeight);
            hours += weight * sample.exposure();
            repairs += weight * sample.events();
        }
        this.poolMean = hours / repairs;
    }

    /** Returns null if none of the elements was ever repaired. */
    static @Nullable RepairTimes of(List<Observed> members, double confidence) {
        List<Observed> repaired =
                members.stream().filter(member -> member.repairs() > 0).toList();
        return repaired.isEmpty() ? null : new RepairTimes(repaired, confidence);
    }

    /** Returns the estimate from the element's own repairs, or null if it has had none. */
    @Nullable
    Estimate own(Observed member) {
        Pool.Sample sample = sample(member);
        return sample.events() == 0
                ? null
                : Posterior.gamma(sample.events(), sample.exposure()).meanTime(confidence);
    }

    Estimate pooled(Observed member) {
        return known.computeIfAbsent(sample(member), sample -> {
            Estimate range = pool.posterior(sample, 1).meanTime(confidence);
            double hours = (poolWeight * poolMean + sample.exposure()) / (poolWeight + sample.events());
            if (sample.events() > 0) {
                hours += pool.chanceApart(sample) * (sample.exposure() / sample.events() - hours);
            }
            return new Estimate(hours, Math.min(hours, range.low()), Math.max(hours, range.high()));
        });
    }

    private Pool.Sample sample(Observed member) {
        return new Pool.Sample(member.repairs() / scatter, member.hoursDown() / scatter);
    }

    /**
     * Estimates the squared coefficient of variation c of one element's repair times. For r Gamma times, the sum of the
     * squares of their shares in the total has the mean (1 + c) / (r + c), whatever the element's own mean is.
     */
    private static double scatter(List<Observed> repaired) {
        double excess = 0;
        double rest = 0;
        int degrees = 0;
        for (Observed member : repaired) {
            double sum = 0;
            double squares = 0;
            int count = 0;
            for (Failure failure : member.failures()) {
                if (failure.repaired()) {
                    sum += failure.hours();
                    squares += failure.hours() * failure.hours();
                    count++;
                }
            }
            double shares = squares / (sum * sum);
            excess += count * (count * shares - 1);
            rest += count * (1 - shares);
            degrees += count - 1;
        }
        double found = rest > 0 ? Math.min(MOST_SCATTER, excess / rest) : MOST_SCATTER;
        return (degrees * found + USUAL_SCATTER_WEIGHT * USUAL_SCATTER) / (degrees + USUAL_SCATTER_WEIGHT);
    }
}
