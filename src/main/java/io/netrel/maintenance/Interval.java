package io.netrel.maintenance;

import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A longest span in which planned work takes out one same set of elements, which is not empty.
 *
 * @param elements sorted
 * @param windows all that overlap the span, by start
 */
public record Interval(Instant start, Instant end, List<ElementRef> elements, List<Window> windows) {
    /** Returns the intervals of some windows in order, cut to the period from {@code from} to {@code to}. */
    public static List<Interval> of(List<Window> windows, Instant from, Instant to) {
        NavigableMap<Instant, List<Window>> starting = new TreeMap<>();
        for (Window window : windows) {
            if (!window.elements().isEmpty()
                    && window.end().isAfter(from)
                    && window.start().isBefore(to)) {
                starting.computeIfAbsent(
                                window.start().isAfter(from) ? window.start() : from, unused -> new ArrayList<>())
                        .add(window);
                starting.computeIfAbsent(window.end().isBefore(to) ? window.end() : to, unused -> new ArrayList<>());
            }
        }
        List<Interval> intervals = new ArrayList<>();
        List<Window> open = new ArrayList<>();
        List<Window> seen = new ArrayList<>();
        List<ElementRef> elements = List.of();
        Instant start = from;
        for (Map.Entry<Instant, List<Window>> change : starting.entrySet()) {
            Instant time = change.getKey();
            open.removeIf(window -> !window.end().isAfter(time) || !time.isBefore(to));
            open.addAll(change.getValue());
            List<ElementRef> out = open.stream()
                    .flatMap(window -> window.elements().stream())
                    .distinct()
                    .sorted()
                    .toList();
            if (out.equals(elements)) {
                seen.addAll(change.getValue());
            } else {
                if (!elements.isEmpty()) {
                    intervals.add(new Interval(start, time, elements, List.copyOf(seen)));
                }
                seen = new ArrayList<>(open);
                elements = out;
                start = time;
            }
        }
        return intervals;
    }
}
