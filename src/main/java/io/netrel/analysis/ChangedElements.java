package io.netrel.analysis;

import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.FailureRates;
import io.netrel.model.Topology;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows the failure rates of a topology's elements through changes. A change is only noted, so an evaluator that is
 * never asked for a frequency does no work for one. Not thread-safe.
 */
final class ChangedElements {
    private final Topology topology;
    private final Map<ElementRef, Element> redefined = new HashMap<>();
    private final Map<ElementRef, Condition> conditions = new HashMap<>();
    private @Nullable FailureRates rates;

    ChangedElements(Topology topology) {
        this.topology = topology;
    }

    void set(ElementRef element, Condition condition) {
        if (!condition.equals(conditions.put(element, condition))) {
            rates = null;
        }
    }

    void redefine(Element element) {
        redefined.put(element.ref(), element);
        rates = null;
    }

    FailureRates rates() {
        if (rates == null) {
            rates = new FailureRates(
                    topology.elements().stream().map(this::present).toList());
        }
        return rates;
    }

    /** An element that was given another probability than its own has no rates while it has that one. */
    private Element present(Element original) {
        Element element = redefined.getOrDefault(original.ref(), original);
        Condition condition = conditions.get(element.ref());
        if (condition == null) {
            return element;
        }
        boolean overridden = !condition.whenUp().equals(element.condition().whenUp());
        return (overridden ? element.withFailureModel(FailureModel.of(condition.whenUp())) : element)
                .withDown(condition.down());
    }
}
