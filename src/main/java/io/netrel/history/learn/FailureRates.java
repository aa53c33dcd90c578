package io.netrel.history.learn;

import io.netrel.model.Link;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the MTBF of similar elements. Where they have lengths, a rate is proportional to the length, unless the
 * failures clearly show a part that does not depend on it, as that of the equipment at a link's ends.
 */
final class FailureRates {
    private static final double JEFFREYS_FAILURES = 0.5;

    /** Rates are taken to differ by a sixth at least. Few failures cannot show so small a spread, nor rule it out. */
    private static final double MOST_SHAPE = 36;

    private static final double LEAST_KM = 1;
    private static final double MOST_KM = 100_000;

    /** The parts that do not depend on the length that are tried, as multiples of the median length. */
    private static final double[] FIXED_PARTS = {0.1, 1, 100};

    /** Such a part must make the failures 20 times as likely. */
    private static final double CLEAR_EVIDENCE = Math.log(20);

    private record Fit(Pool pool, double fixedKm, double meanKm) {
        static Fit of(List<Observed> exposed, double fixedKm) {
            // Sizes average 1, so that the evidence of two fits can be compared.
            double meanKm = exposed.stream()
                            .mapToDouble(member ->
                                    (km(member) + fixedKm) * member.exposure().hours())
                            .sum()
                    / exposed.stream()
                            .mapToDouble(member -> member.exposure().hours())
                            .sum();
            List<Pool.Sample> samples = exposed.stream()
                    .map(member -> sample(member, (km(member) + fixedKm) / meanKm))
                    .toList();
            return new Fit(new Pool(samples, JEFFREYS_FAILURES, MOST_SHAPE), fixedKm, meanKm);
        }
    }

    private record Case(Pool.Sample sample, double size) {}

    private final double confidence;
    private final int exposedMembers;
    private final @Nullable Fit fit;
    private final Map<Case, Estimate> known = new HashMap<>();

    FailureRates(List<Observed> members, double confidence) {
        List<Observed> exposed =
                members.stream().filter(member -> member.exposure().count() > 0).toList();
        this.confidence = confidence;
        this.exposedMembers = exposed.size();
        this.fit = exposed.isEmpty() ? null : bestFit(exposed);
    }

    /** Returns the estimate from n + ½ failures in the element's own exposure, or null if it has none. */
    static @Nullable Estimate own(Observed element, double confidence) {
        double hours = element.exposure().hours();
        return hours == 0
                ? null
                : Posterior.gamma(element.failures().size() + JEFFREYS_FAILURES, hours)
                        .meanTime(confidence);
    }

    /** Returns whether the element's estimate draws on any other element. */
    boolean hasOthersThan(Observed member) {
        return exposedMembers > (member.exposure().count() > 0 ? 1 : 0);
    }

    /** Returns the estimate from the member and its pool, or null if none of them has any exposure. */
    @Nullable
    Estimate pooled(Observed member) {
        if (fit == null || !hasOthersThan(member)) {
            return own(member, confidence);
        }
        Pool pool = fit.pool;
        double size = (km(member) + fit.fixedKm) / fit.meanKm;
        return known.computeIfAbsent(
                new Case(sample(member, size), size),
                key -> pool.posterior(key.sample, size).meanTime(confidence));
    }

    private static Fit bestFit(List<Observed> exposed) {
        double[] lengths =
                exposed.stream().mapToDouble(FailureRates::km).sorted().toArray();
        Fit best = Fit.of(exposed, 0);
        if (lengths[0] == lengths[lengths.length - 1]) {
            return best;
        }
        double toBeat = best.pool.logEvidence() + CLEAR_EVIDENCE;
        for (double part : FIXED_PARTS) {
            Fit other = Fit.of(exposed, part * lengths[lengths.length / 2]);
            if (other.pool.logEvidence() > toBeat) {
                best = other;
                toBeat = other.pool.logEvidence();
            }
        }
        return best;
    }

    private static Pool.Sample sample(Observed member, double size) {
        double hours = member.exposure().hours();
        return new Pool.Sample(hours == 0 ? 0 : member.failures().size(), hours * size);
    }

    private static double km(Observed member) {
        return member.element() instanceof Link link && link.lengthKm() != null
                ? Math.min(Math.max(LEAST_KM, link.lengthKm()), MOST_KM)
                : LEAST_KM;
    }
}
