package io.netrel.history.learn;

import io.netrel.history.History;
import io.netrel.history.Learning.Options;
import io.netrel.maintenance.Window;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.RiskGroup;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds each element's own failures, and the time in which it was exposed to them. */
final class Observations {
    /** Crews begin early and clocks differ, so an outage that begins this long before a window is planned too. */
    private static final Duration EARLY_START = Duration.ofMinutes(15);

    private final Tracks tracks;
    private final Spans data;
    private final Options options;
    private final Map<ElementRef, Spans> windows = new HashMap<>();

    /** For each risk group, when any of its present links was defined. A duct is older than its entry in a file. */
    private final Map<String, Spans> linksDefined = new HashMap<>();

    private Observations(History history, Spans data, Options options) {
        Instant from = Instant.ofEpochMilli(data.start(0));
        Instant to = Instant.ofEpochMilli(data.end(data.count() - 1));
        this.tracks = Tracks.of(history, from, to);
        this.data = data;
        this.options = options;
        Map<ElementRef, Spans.Builder> planned = new HashMap<>();
        for (Window window : history.plannedWork(from, to.plus(EARLY_START))) {
            for (ElementRef element : window.elements()) {
                planned.computeIfAbsent(element, ref -> new Spans.Builder())
                        .add(
                                window.start().minus(EARLY_START).toEpochMilli(),
                                window.end().toEpochMilli());
            }
        }
        planned.forEach((element, spans) -> windows.put(element, spans.build()));
        for (Element element : tracks.elements()) {
            if (element instanceof Link link) {
                link.riskGroups()
                        .forEach(group -> linksDefined.merge(
                                group, tracks.of(link.ref()).defined.build(), Spans::plus));
            }
        }
    }

    /** Returns what the times with data show of each element of their last definition, in its order. */
    static List<Observed> of(History history, Spans data, Options options) {
        if (data.count() == 0) {
            return List.of();
        }
        Observations observations = new Observations(history, data, options);
        List<Observed> reported = observations.tracks.elements().stream()
                .map(observations::observe)
                .toList();
        if (!options.skipSilent()) {
            return KnownGroups.withJointFailures(reported, options.togetherWithin());
        }
        // A group is watched through its links, so whether it is silent is known only after its joint failures.
        List<Observed> watchedLinks = reported.stream()
                .map(observed -> observed.element() instanceof Link ? unwatchedIfSilent(observed) : observed)
                .toList();
        return KnownGroups.withJointFailures(watchedLinks, options.togetherWithin()).stream()
                .map(Observations::unwatchedIfSilent)
                .toList();
    }

    private static Observed unwatchedIfSilent(Observed observed) {
        return observed.silent()
                ? new Observed(observed.element(), Spans.NONE, List.of(), Observed.LeftOut.NONE, null)
                : observed;
    }

    private Observed observe(Element element) {
        ElementRef ref = element.ref();
        Tracks.Track track = tracks.of(ref);
        Spans seen = track.defined
                .build()
                .plus(element instanceof RiskGroup ? linksDefined.getOrDefault(ref.id(), Spans.NONE) : Spans.NONE)
                .within(data);
        Spans planned = windows.getOrDefault(ref, Spans.NONE);
        Spans shared = Spans.NONE;
        for (Map.Entry<ElementRef, Spans.Builder> cause : track.dependsOn.entrySet()) {
            Spans during = cause.getValue().build();
            Spans causeDown = merged(tracks.of(cause.getKey()).down.build());
            planned = planned.plus(
                    windows.getOrDefault(cause.getKey(), Spans.NONE).within(during));
            shared = shared.plus(
                    causeDown.widened(options.togetherWithin().toMillis()).within(during));
        }
        Spans reported = track.down.build();
        Spans down = merged(reported);
        List<Failure> failures = new ArrayList<>();
        int unseenOutages = 0;
        int plannedOutages = 0;
        int sharedOutages = 0;
        for (int outage = 0; outage < down.count(); outage++) {
            long start = down.start(outage);
            long end = down.end(outage);
            if (!seen.contains(start) || track.unseenStarts.contains(start)) {
                unseenOutages++;
            } else if (planned.contains(start)) {
                plannedOutages++;
            } else if (shared.contains(start)) {
                sharedOutages++;
            } else {
                long seenUntil = seen.end(seen.spanAt(start));
                boolean repaired = end <= seenUntil && !track.unseenEnds.contains(end);
                failures.add(new Failure(ref, start, Math.min(end, seenUntil), repaired));
            }
        }
        return new Observed(
                element,
                seen.minus(planned).minus(shared).minus(down),
                failures,
                new Observed.LeftOut(reported.count() - down.count(), plannedOutages, sharedOutages, unseenOutages),
                lastChange(down, track));
    }

    private static @Nullable Long lastChange(Spans down, Tracks.Track track) {
        int last = down.count() - 1;
        if (last < 0) {
            return null;
        }
        return track.unseenEnds.contains(down.end(last)) ? down.start(last) : down.end(last);
    }

    private Spans merged(Spans down) {
        return down.joined(options.flapGap().toMillis());
    }
}
