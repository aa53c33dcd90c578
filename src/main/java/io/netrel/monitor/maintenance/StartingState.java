package io.netrel.monitor.maintenance;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.state.NetworkRevision;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * The state on top of which work is evaluated: the live one, but for what an open window explains. That is no fault, and
 * is due back when its window ends.
 *
 * @param changed the elements that differ from their definitions
 */
record StartingState(CompiledNetwork compiled, Topology defined, Map<ElementRef, Element> changed) {
    static StartingState of(CompiledNetwork compiled, NetworkRevision revision, Agenda agenda, Instant now) {
        Map<ElementRef, Element> changed = new HashMap<>();
        revision.observedElements.forEach((ref, observed) -> {
            Element element = observed.live();
            if (observed.isWorseThanDefined()
                    && agenda.explaining(ref, observed.badSince(), now).isPresent()) {
                element = element.down() ? element.withDown(false) : observed.defined();
            }
            if (!element.equals(observed.defined())) {
                changed.put(ref, element);
            }
        });
        return new StartingState(compiled, revision.definition.baseline, changed);
    }

    Topology topology() {
        return changed.isEmpty()
                ? defined
                : defined.withElements(element -> changed.getOrDefault(element.ref(), element));
    }

    boolean isSameAs(StartingState other) {
        return hasShapeOf(other) && changed.equals(other.changed);
    }

    @SuppressWarnings("ReferenceEquality") // Both are built anew only after a change, and are slow to compare.
    boolean hasShapeOf(StartingState other) {
        return compiled == other.compiled && defined == other.defined;
    }
}
