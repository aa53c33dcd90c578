package io.netrel.maintenance;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Maintenance;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The planned work that stands after all revisions. It does not depend on their order. Immutable. */
public final class Schedule {
    private static final Comparator<Maintenance> OLDEST_FIRST = Comparator.comparing(
            Maintenance::revision,
            Comparator.comparingLong(Maintenance.Revision::sequence)
                    .thenComparing(Maintenance.Revision::stamp, Comparator.nullsFirst(Comparator.naturalOrder())));

    private final List<Maintenance> standing;

    public Schedule(Collection<Maintenance> revisions) {
        Map<String, Maintenance> latest = new TreeMap<>();
        revisions.stream().sorted(OLDEST_FIRST).forEach(work -> latest.put(work.id(), work));
        standing = latest.values().stream()
                .filter(work ->
                        work.status() != Maintenance.Status.CANCELLED && work.status() != Maintenance.Status.COMPLETED)
                .toList();
    }

    /** Returns the windows that overlap a period, with their circuits and names matched to the network. */
    public Plan plan(Topology topology, Instant from, Instant to) {
        Set<ElementRef> known = topology.elements().stream().map(Element::ref).collect(Collectors.toSet());
        List<Window> windows = new ArrayList<>();
        List<Unmatched> unmatched = new ArrayList<>();
        for (Maintenance work : standing) {
            Set<ElementRef> elements = new TreeSet<>();
            for (ElementRef element : work.elements()) {
                if (known.contains(element)) {
                    elements.add(element);
                } else {
                    unmatched.add(new Unmatched(element.kind().toString(), element.id(), work.id()));
                }
            }
            for (String circuit : work.circuits()) {
                List<ElementRef> links = topology.links().stream()
                        .filter(link -> link.circuits().stream().anyMatch(circuit::equalsIgnoreCase))
                        .map(Link::ref)
                        .toList();
                elements.addAll(links);
                if (links.isEmpty()) {
                    unmatched.add(new Unmatched("circuit", circuit, work.id()));
                }
            }
            work.periods().stream()
                    .filter(period ->
                            period.end().isAfter(from) && period.start().isBefore(to))
                    .forEach(period -> windows.add(new Window(
                            work.id(),
                            work.revision().provider(),
                            work.description(),
                            period.start(),
                            period.end(),
                            List.copyOf(elements))));
        }
        windows.sort(Comparator.comparing(Window::start));
        unmatched.sort(Comparator.comparing(Unmatched::name));
        return new Plan(List.copyOf(windows), List.copyOf(unmatched), List.of());
    }
}
