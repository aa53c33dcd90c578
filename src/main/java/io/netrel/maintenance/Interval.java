package io.netrel.maintenance;

import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A longest span in which planned work takes out one same set of elements, which is not empty.
 *
 * @param elements sorted
 * @param windows all that overlap the span, by start. They need not overlap each other
 */
public record Interval(Instant start, Instant end, List<ElementRef> elements, List<Window> windows) {
    /**
     * Returns the intervals of some windows in order, cut to the period from {@code from} to {@code to}. It sweeps over
     * the windows' edges, in time linear in the size of the answer after sorting.
     */
    public static List<Interval> of(List<Window> windows, Instant from, Instant to) {
        NavigableMap<Instant, Edge> edges = new TreeMap<>();
        for (Window window : windows.stream()
                .distinct()
                .sorted(Comparator.comparing(Window::start))
                .toList()) {
            Instant start = window.start().isAfter(from) ? window.start() : from;
            Instant end = window.end().isBefore(to) ? window.end() : to;
            if (!window.elements().isEmpty() && start.isBefore(end)) {
                edges.computeIfAbsent(start, Edge::new).starting.add(window);
                edges.computeIfAbsent(end, Edge::new).ending.add(window);
            }
        }
        List<Interval> intervals = new ArrayList<>();
        NavigableMap<ElementRef, Integer> windowsOn = new TreeMap<>();
        Set<Window> open = new LinkedHashSet<>();
        List<Window> overlapping = new ArrayList<>();
        List<ElementRef> elements = List.of();
        Instant start = from;
        for (Edge edge : edges.values()) {
            if (edge.applyTo(open, windowsOn)) {
                if (!elements.isEmpty()) {
                    intervals.add(new Interval(start, edge.time, elements, List.copyOf(overlapping)));
                }
                overlapping = new ArrayList<>(open);
                elements = List.copyOf(windowsOn.keySet());
                start = edge.time;
            } else {
                overlapping.addAll(edge.starting);
            }
        }
        return intervals;
    }

    /** Returns what some windows take out together. */
    static Set<ElementRef> elementsOf(List<Window> windows) {
        Set<ElementRef> elements = new TreeSet<>();
        windows.forEach(window -> elements.addAll(window.elements()));
        return elements;
    }

    /** Returns each largest set of this interval's windows that are all open at one time. */
    List<List<Window>> simultaneousWindows() {
        List<List<Window>> sets = new ArrayList<>();
        List<Window> open = new ArrayList<>();
        for (Window window : windows) {
            if (open.stream().anyMatch(earlier -> !earlier.covers(window.start()))) {
                sets.add(List.copyOf(open));
                open.removeIf(earlier -> !earlier.covers(window.start()));
            }
            open.add(window);
        }
        sets.add(open);
        return sets;
    }

    /** The windows that start and end at one time. */
    private record Edge(Instant time, List<Window> starting, List<Window> ending) {
        Edge(Instant time) {
            this(time, new ArrayList<>(), new ArrayList<>());
        }

        /** Opens and closes the windows, and returns whether the set of elements that are out has changed. */
        boolean applyTo(Set<Window> open, NavigableMap<ElementRef, Integer> windowsOn) {
            int before = windowsOn.size();
            for (Window window : starting) {
                open.add(window);
                window.elements().forEach(element -> windowsOn.merge(element, 1, Integer::sum));
            }
            int most = windowsOn.size();
            for (Window window : ending) {
                open.remove(window);
                window.elements()
                        .forEach(element ->
                                windowsOn.computeIfPresent(element, (unused, count) -> count > 1 ? count - 1 : null));
            }
            return most != before || most != windowsOn.size();
        }
    }
}
