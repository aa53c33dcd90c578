package io.netrel.history;

import java.time.Duration;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The downtime that a target's objective allows in one calendar month, and what has been spent of it.
 *
 * @param plannedSeconds the part of {@code spentSeconds} that planned work has caused
 * @param chanceOfMissing an estimate of the chance that the month ends over its budget; null if none can be given
 */
public record ErrorBudget(
        double allowedSeconds,
        double spentSeconds,
        double plannedSeconds,
        @Nullable Double chanceOfMissing) {
    /** The weight of a Poisson distribution that lies further than this many deviations from its mean is negligible. */
    private static final int DEVIATIONS = 10;
    /** Past this many expected outages, the sum over their number is replaced by a normal distribution. */
    private static final double MAX_SUMMED_OUTAGES = 1_000;

    /**
     * What the rest of the month holds for a target.
     *
     * @param seconds the time that is left
     * @param plannedSeconds the time for which planned work will take the target out
     * @param outages how many other outages are expected; null if the target has no frequency
     * @param meanOutageSeconds how long one lasts
     * @param outNow whether an unplanned outage is in progress
     */
    public record Forecast(
            double seconds,
            double plannedSeconds,
            @Nullable Double outages,
            double meanOutageSeconds,
            boolean outNow) {}

    public static ErrorBudget of(double allowedSeconds, Reports.Downtime downtime, Forecast forecast) {
        double spent = secondsOf(downtime.total());
        return new ErrorBudget(
                allowedSeconds,
                spent,
                secondsOf(downtime.planned()),
                chanceOfExceeding(allowedSeconds - spent, forecast));
    }

    /** Returns what is left of the budget, which is negative once the objective has been missed. */
    public double remainingSeconds() {
        return allowedSeconds - spentSeconds;
    }

    /**
     * Estimates the chance that the coming downtime exceeds a budget. Outages are taken to begin as a Poisson process,
     * and to have exponential lengths, so that n of them last for a Gamma-distributed time. That suits a service which
     * is rarely out. The cost grows with the square root of the expected number of outages.
     */
    private static @Nullable Double chanceOfExceeding(double budget, Forecast forecast) {
        double left = budget - forecast.plannedSeconds();
        if (left < 0) {
            return 1.0;
        }
        if (budget >= forecast.seconds()) {
            return 0.0;
        }
        Double outages = forecast.outages();
        int inProgress = forecast.outNow() ? 1 : 0;
        if (outages == null || forecast.meanOutageSeconds() == 0) {
            return outages == null || forecast.outNow() ? null : Double.valueOf(0);
        }
        double lengths = left / forecast.meanOutageSeconds();
        if (outages == 0) {
            return chanceOfLastingLonger(inProgress, lengths);
        }
        if (outages > MAX_SUMMED_OUTAGES) {
            return NormalDistribution.of(outages + inProgress, Math.sqrt(2 * outages + inProgress))
                    .survivalProbability(lengths);
        }
        PoissonDistribution counts = PoissonDistribution.of(outages);
        double spread = DEVIATIONS * (Math.sqrt(outages) + 1);
        double chance = 0;
        for (int n = (int) Math.max(0, outages - spread); n <= outages + spread; n++) {
            chance += counts.probability(n) * chanceOfLastingLonger(n + inProgress, lengths);
        }
        return Math.min(1, chance);
    }

    /** Returns the chance that some outages together last for more than so many mean lengths. */
    private static double chanceOfLastingLonger(int outages, double lengths) {
        return outages == 0 ? 0 : GammaDistribution.of(outages, 1).survivalProbability(lengths);
    }

    private static double secondsOf(Duration duration) {
        return duration.toMillis() / 1e3;
    }
}
