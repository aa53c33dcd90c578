package io.netrel.testing.networks;

import io.netrel.history.History;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A history of one definition, whose transitions a test lists in any order. */
public final class ListedHistory implements History {
    private record Transition(Instant time, ElementRef element, boolean down) {}

    private final Topology topology;
    private final Instant end;
    private final List<Transition> transitions = new ArrayList<>();
    private final List<Window> windows = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();

    public ListedHistory(Topology topology, Instant end) {
        this.topology = topology;
        this.end = end;
    }

    /** Adds an outage, which must neither overlap nor touch another of the element. */
    public ListedHistory outage(ElementRef element, Instant from, Instant to) {
        transitions.add(new Transition(from, element, true));
        transitions.add(new Transition(to, element, false));
        return this;
    }

    public ListedHistory planned(Instant from, Instant to, ElementRef... elements) {
        windows.add(new Window("work-" + windows.size(), "", "", from, to, List.of(elements)));
        return this;
    }

    /** Adds a gap, after those that it has. */
    public ListedHistory gap(Instant from, Instant to) {
        gaps.add(new Gap(from, to, "nothing was recorded"));
        return this;
    }

    @Override
    public String network() {
        return topology.network();
    }

    @Override
    public Instant end() {
        return end;
    }

    @Override
    public List<Gap> gaps(Instant from, Instant to) {
        return gaps.stream()
                .filter(gap -> gap.to().isAfter(from) && gap.from().isBefore(to))
                .map(gap -> new Gap(
                        gap.from().isAfter(from) ? gap.from() : from,
                        gap.to().isBefore(to) ? gap.to() : to,
                        gap.reason()))
                .toList();
    }

    @Override
    public List<Window> plannedWork(Instant from, Instant to) {
        return windows.stream()
                .filter(window -> window.end().isAfter(from) && window.start().isBefore(to))
                .sorted(Comparator.comparing(Window::start))
                .toList();
    }

    @Override
    public void replay(Instant from, Instant to, Listener listener) {
        List<Transition> sorted = transitions.stream()
                .sorted(Comparator.comparing(Transition::time))
                .toList();
        Map<ElementRef, Instant> down = new HashMap<>();
        sorted.stream()
                .filter(change -> !change.time().isAfter(from))
                .forEach(change ->
                        down.compute(change.element(), (element, since) -> change.down() ? change.time() : null));
        listener.define(from, topology, down);
        sorted.stream()
                .filter(change -> change.time().isAfter(from) && change.time().isBefore(to))
                .forEach(change -> listener.transition(change.time(), change.element(), change.down()));
    }
}
