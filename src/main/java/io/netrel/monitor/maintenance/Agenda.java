package io.netrel.monitor.maintenance;

import io.netrel.maintenance.Interval;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.monitor.state.NetworkDefinition;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;

/** The windows of one network's work around one moment, and what they mean for an element that has failed. Immutable. */
final class Agenda {
    private static final Duration MAX_GRACE = Duration.ofMinutes(5);

    /** A short window gets only this part of its length as grace, so that it hides little beside itself. */
    private static final int LENGTH_PER_GRACE = 10;

    private static final Duration MAX_AGE = Duration.ofMinutes(1);

    final Instant from;
    final Instant until;
    final Plan plan;
    final List<Interval> intervals;
    final long version;
    final NetworkDefinition definition;

    private final Set<Window> coming = new HashSet<>();
    private final Set<String> comingIds = new HashSet<>();

    /** The windows of each element by start, with those that have ended lately. */
    private final Map<ElementRef, List<Window>> windowsOf = new HashMap<>();

    private final Instant expiresAt;

    /**
     * The unbroken time for which an element is under work.
     *
     * @param start includes the grace
     * @param last the window that ends last, among those that have started
     */
    private record Span(Instant start, Window last) {}

    /** Takes {@code version} as the version of the store that the schedule is from. */
    Agenda(Schedule schedule, long version, NetworkDefinition definition, Instant now, Duration lookAhead) {
        this.version = version;
        this.definition = definition;
        from = now.truncatedTo(ChronoUnit.SECONDS);
        until = from.plus(lookAhead);
        plan = schedule.plan(definition.baseline, now, until);
        intervals = Interval.of(plan.windows(), from, until);
        plan.windows().forEach(window -> coming.add(brief(window)));
        plan.windows().forEach(window -> comingIds.add(window.id()));
        Plan recent = schedule.plan(
                definition.baseline,
                now.minus(WorkStore.RETENTION),
                now.plus(MAX_GRACE).plus(MAX_AGE));
        for (Window window : recent.windows()) {
            window.elements()
                    .forEach(element -> windowsOf
                            .computeIfAbsent(element, unused -> new ArrayList<>())
                            .add(window));
        }
        expiresAt = Stream.concat(
                        Stream.of(now.plus(MAX_AGE)),
                        recent.windows().stream()
                                .flatMap(window -> Stream.of(earliestStart(window), window.start(), window.end())))
                .filter(now::isBefore)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Returns a window with only what an incident shows and stores. */
    static Window brief(Window window) {
        return new Window(window.id(), "", window.description(), window.start(), window.end(), List.of());
    }

    /** Returns the open window that explains why an element has been bad since some time. */
    Optional<Window> explaining(ElementRef element, Instant since, Instant now) {
        return spansOf(element, now).stream()
                .filter(span -> now.isBefore(span.last().end()) && !since.isBefore(span.start()))
                .map(Span::last)
                .findAny();
    }

    /** Returns the latest window that has ended while an element was down, unless its work goes on in another. */
    Optional<Window> overrun(ElementRef element, Instant since, Instant now) {
        return spansOf(element, now).stream()
                .map(Span::last)
                .filter(window -> since.isBefore(window.end()) && !now.isBefore(window.end()))
                .reduce((earlier, later) -> later);
    }

    /** Returns whether a {@link #brief} window is still planned, and has not ended. */
    boolean isComing(Window window, Instant now) {
        return coming.contains(window) && now.isBefore(window.end());
    }

    /** Returns whether a piece of work has any window that has not ended. */
    boolean hasWork(String id) {
        return comingIds.contains(id);
    }

    /** Returns whether a window may have opened or ended since this was made, or it is a minute old. */
    boolean hasExpired(Instant now) {
        return now.isBefore(from) || !now.isBefore(expiresAt);
    }

    /** Returns the spans that have started. Work on a link's end or risk group is work on the link too. */
    private List<Span> spansOf(ElementRef element, Instant now) {
        List<Span> spans = new ArrayList<>();
        withWhatItNeeds(element)
                .flatMap(needed -> windowsOf.getOrDefault(needed, List.of()).stream())
                .filter(window -> !now.isBefore(earliestStart(window)))
                .sorted(Comparator.comparing(Agenda::earliestStart).thenComparing(Window::id))
                .forEach(window -> {
                    Span open = spans.isEmpty() ? null : spans.get(spans.size() - 1);
                    Instant start = earliestStart(window);
                    if (open == null || start.isAfter(open.last().end())) {
                        spans.add(new Span(start, window));
                    } else if (window.end().isAfter(open.last().end())) {
                        spans.set(spans.size() - 1, new Span(open.start(), window));
                    }
                });
        return spans;
    }

    /** Returns the time from which a failure is taken for an early start of the work. */
    private static Instant earliestStart(Window window) {
        Duration grace = Duration.between(window.start(), window.end()).dividedBy(LENGTH_PER_GRACE);
        return window.start().minus(ObjectUtils.min(grace, MAX_GRACE));
    }

    private Stream<ElementRef> withWhatItNeeds(ElementRef element) {
        return definition.element(element) instanceof Link link
                ? Stream.concat(
                        Stream.of(element, ElementRef.node(link.from()), ElementRef.node(link.to())),
                        link.riskGroups().stream().map(ElementRef::riskGroup))
                : Stream.of(element);
    }
}
