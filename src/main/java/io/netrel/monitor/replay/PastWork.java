package io.netrel.monitor.replay;

import io.netrel.history.History;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the windows of past work, by matching its notices to each definition that held during them. */
final class PastWork implements History.Listener {
    /** The reasons why some series may have more windows than were found. */
    final Set<String> faults = new LinkedHashSet<>();

    private final Notices notices;
    private final Map<Key, Window> windows = new LinkedHashMap<>();
    private @Nullable Topology defined;
    private Instant since = Instant.MIN;

    private record Key(String provider, String id, Instant start, Instant end) {}

    PastWork(Notices notices) {
        this.notices = notices;
    }

    @Override
    public void define(Instant time, Topology next, Map<ElementRef, Instant> down) {
        matchUntil(time);
        defined = next;
        since = time;
    }

    @Override
    public void transition(Instant time, ElementRef element, boolean down) {}

    /** Returns the windows by start. */
    List<Window> windows() {
        return windows.values().stream()
                .sorted(Comparator.comparing(Window::start))
                .toList();
    }

    /** Matches the notices to the last definition. Call this also with the end of the replay. */
    void matchUntil(Instant time) {
        if (defined != null && time.isAfter(since)) {
            for (Window window : notices.windows(defined, since, time, faults::add)) {
                windows.merge(
                        new Key(window.provider(), window.id(), window.start(), window.end()), window, PastWork::union);
            }
        }
    }

    private static Window union(Window one, Window other) {
        List<ElementRef> elements = Stream.concat(one.elements().stream(), other.elements().stream())
                .distinct()
                .sorted()
                .toList();
        return new Window(one.id(), one.provider(), one.description(), one.start(), one.end(), elements);
    }
}
