package io.netrel.model;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The elements and cuts that cause a target's unreliability, and the repairs that would lower it.
 *
 * @param subject for a family target, the worst pair, which the other components describe
 * @param importances the elements that affect the target, largest share first. Nodes that never fail are left out
 * @param singlePointsOfFailure elements that can fail and work now, and whose failure alone would disconnect the target
 * @param cuts the likeliest minimal cuts among the elements that are not down, likeliest first
 * @param repairs the elements that are down and whose repair alone would help, best first
 * @param exact false if the importances and repairs come from bounds, and so are estimates
 */
public record Explanation(
        Result result,
        @Nullable NodePair subject,
        List<Importance> importances,
        List<ElementRef> singlePointsOfFailure,
        List<Cut> cuts,
        List<Repair> repairs,
        boolean exact) {

    /** Returns a copy with only the first importances. */
    public Explanation withTop(int maxImportances) {
        return new Explanation(
                result,
                subject,
                importances.stream().limit(maxImportances).toList(),
                singlePointsOfFailure,
                cuts,
                repairs,
                exact);
    }

    /** Returns a copy whose result has this frequency. */
    public Explanation withFrequency(Frequency frequency) {
        return new Explanation(
                result.withFrequency(frequency), subject, importances, singlePointsOfFailure, cuts, repairs, exact);
    }

    /**
     * The effect of one element on the target.
     *
     * @param birnbaum the Birnbaum importance: the unreliability if the element is down, minus that if it is certain to
     *     work
     * @param share the criticality importance: the fraction of the unreliability that would be removed if the element
     *     could not fail
     */
    public record Importance(ElementRef element, double birnbaum, double share, double unreliabilityIfDown) {
        public static final Comparator<Importance> LARGEST_FIRST = Comparator.comparingDouble(
                        (Importance importance) -> -importance.share())
                .thenComparingDouble(importance -> -importance.birnbaum())
                .thenComparing(Importance::element);
    }

    /** Elements whose joint failure would disconnect the target, and the probability that they all fail. */
    public record Cut(List<ElementRef> elements, double probability) {}

    /** An element that is down, and the target's unreliability once that element has its own probability again. */
    public record Repair(ElementRef element, double unreliabilityAfter) {
        public static final Comparator<Repair> BEST_FIRST =
                Comparator.comparingDouble(Repair::unreliabilityAfter).thenComparing(Repair::element);
    }
}
