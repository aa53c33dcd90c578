package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.store.LatestEventStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what is down, since when, and on whose word. A link is also down while an end or a risk group of it is. */
record DownElements(NetworkDefinition definition, Map<ElementRef, ObservedElement> observedElements) {
    /** Returns the elements that are down, with the latest outage first. */
    List<DownElement> all() {
        return definition.baseline.elements().stream()
                .flatMap(element -> of(element).stream())
                .sorted(Comparator.comparing(DownElement::since).reversed().thenComparing(DownElement::element))
                .toList();
    }

    Optional<DownElement> of(Element defined) {
        List<DownElement.Report> reports = new ArrayList<>(ownReports(defined.ref()));
        if (defined instanceof Link link) {
            Stream.concat(
                            Stream.of(link.from(), link.to()).distinct().map(ElementRef::node),
                            link.riskGroups().stream().map(ElementRef::riskGroup))
                    .forEach(needed -> ownReports(needed).stream()
                            .map(DownElement.Report::since)
                            .min(Comparator.naturalOrder())
                            .ifPresent(since -> reports.add(new DownElement.ByElement(needed, since))));
        }
        reports.sort(Comparator.comparing(DownElement.Report::since));
        return reports.isEmpty() ? Optional.empty() : Optional.of(new DownElement(defined.ref(), List.copyOf(reports)));
    }

    private List<DownElement.Report> ownReports(ElementRef element) {
        ObservedElement observed = observedElements.get(element);
        if (observed != null
                && (!observed.live().down() || !observed.downReports().isEmpty())) {
            return observed.downReports().stream().map(DownElements::reportOf).toList();
        }
        DownElement.Report stated = definition.statedDown.get(element);
        return stated == null ? List.of() : List.of(stated);
    }

    private static DownElement.Report reportOf(LatestEventStore.Entry entry) {
        Instant since = entry.streak().since();
        return entry.event() instanceof Event.PortState state
                ? new DownElement.ByPort(state.port(), entry.rank().origin(), since)
                : new DownElement.ByEvent(entry.event().type(), entry.rank().origin(), since);
    }
}
