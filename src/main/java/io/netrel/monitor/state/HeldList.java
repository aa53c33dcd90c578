package io.netrel.monitor.state;

import io.netrel.model.ElementRef;
import java.util.List;
import java.util.Map;

/** The elements that are observed or referred to without effect, at one moment. Any thread may use it. */
public final class HeldList {
    /** Finding the nearest name compares it with every element, so a long list gets no suggestions. */
    private static final long MAX_COMPARISONS = 1_000_000;

    private final NetworkDefinition definition;
    private final List<ElementRef> elements;
    private final Map<ElementRef, String> reasons;

    /** Takes the reasons of those elements that are held for more than that their name is unknown. */
    HeldList(NetworkDefinition definition, List<ElementRef> elements, Map<ElementRef, String> reasons) {
        this.definition = definition;
        this.elements = elements;
        this.reasons = reasons;
    }

    public List<ElementRef> elements() {
        return elements;
    }

    /** Returns the reasons of the reports that an edit has cut off from their elements. */
    Map<ElementRef, String> lostInEdits() {
        return reasons;
    }

    public String why(ElementRef element) {
        String reason = reasons.get(element);
        if (reason != null) {
            return reason;
        }
        return definition.whyUnknown(element, (long) elements.size() * definition.size() <= MAX_COMPARISONS);
    }
}
