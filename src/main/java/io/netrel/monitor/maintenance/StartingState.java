package io.netrel.monitor.maintenance;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.Window;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.state.NetworkRevision;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The state on top of which work is evaluated: the live one, but for what an open window explains. That is no fault, and
 * is due back when its window ends.
 *
 * @param changed the elements that differ from their definitions
 * @param downEarly the elements that are down for a window that has not started, with its start
 */
record StartingState(
        CompiledNetwork compiled,
        Topology defined,
        Map<ElementRef, Element> changed,
        Map<ElementRef, Instant> downEarly) {
    static StartingState of(CompiledNetwork compiled, NetworkRevision revision, Agenda agenda, Instant now) {
        Map<ElementRef, Element> changed = new HashMap<>();
        Map<ElementRef, Instant> downEarly = new HashMap<>();
        revision.observedElements.forEach((ref, observed) -> {
            Element element = observed.live();
            Optional<Window> explaining =
                    observed.isWorseThanDefined() ? agenda.explaining(ref, observed.badSince(), now) : Optional.empty();
            if (explaining.isPresent()) {
                if (element.down() && now.isBefore(explaining.get().start())) {
                    downEarly.put(ref, explaining.get().start());
                }
                element = element.down() ? element.withDown(false) : observed.defined();
            }
            if (!element.equals(observed.defined())) {
                changed.put(ref, element);
            }
        });
        return new StartingState(compiled, revision.definition.baseline, changed, downEarly);
    }

    /** Returns the interval with the elements that are already down for work that starts after it. */
    Interval withEarlyStarts(Interval interval) {
        Set<ElementRef> out = new TreeSet<>(interval.elements());
        downEarly.forEach((element, start) -> {
            if (interval.start().isBefore(start)) {
                out.add(element);
            }
        });
        return new Interval(interval.start(), interval.end(), List.copyOf(out), interval.windows());
    }

    Topology topology() {
        return changed.isEmpty()
                ? defined
                : defined.withElements(element -> changed.getOrDefault(element.ref(), element));
    }

    boolean isSameAs(StartingState other) {
        return hasShapeOf(other) && changed.equals(other.changed) && downEarly.equals(other.downEarly);
    }

    @SuppressWarnings("ReferenceEquality") // Both are built anew only after a change, and are slow to compare.
    boolean hasShapeOf(StartingState other) {
        return compiled == other.compiled && defined == other.defined;
    }
}
