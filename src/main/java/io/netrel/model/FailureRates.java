package io.netrel.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How often each element of a network fails in the long run: once in every MTBF + MTTR hours. An element that is down,
 * that never works or that cannot fail does not change, so it needs no rates. Immutable.
 */
public final class FailureRates {
    private final Map<ElementRef, Double> failuresPerYear = new HashMap<>();
    private final Optional<Frequency.Unknown> missing;

    public FailureRates(List<Element> elements) {
        List<ElementRef> without = new ArrayList<>();
        for (Element element : elements) {
            FailureModel model = element.failureModel();
            if (model == null || element.down()) {
                continue;
            }
            if (model instanceof FailureModel.Repairable repairable) {
                failuresPerYear.put(
                        element.ref(), Figure.HOURS_PER_YEAR / (repairable.mtbfHours() + repairable.mttrHours()));
            } else if (model instanceof FailureModel.CutRate cable) {
                double cutsPerYearUp = cable.lengthKm() / 1000 * cable.cutsPer1000KmYear();
                failuresPerYear.put(
                        element.ref(), cutsPerYearUp * cable.probability().working());
            } else if (isUncertain(model.probability())) {
                without.add(element.ref());
            }
        }
        String others = without.size() == 1 ? " has" : " and " + (without.size() - 1) + " more have";
        missing = without.stream()
                .min(Comparator.naturalOrder())
                .map(first -> new Frequency.Unknown(first + others + " no failure rate and repair time"));
    }

    /** Returns the element's failures in a year, which is 0 if it has no rates or is down. */
    public double perYear(ElementRef element) {
        return failuresPerYear.getOrDefault(element, 0.0);
    }

    /** Returns true if no element that is up has a failure rate and a repair time. */
    public boolean isEmpty() {
        return failuresPerYear.isEmpty();
    }

    /** Returns why no target has a frequency, if some element that can fail has only a probability. */
    public Optional<Frequency.Unknown> missing() {
        return missing;
    }

    private static boolean isUncertain(Probability probability) {
        return probability.working() > 0 && probability.failing() > 0;
    }
}
