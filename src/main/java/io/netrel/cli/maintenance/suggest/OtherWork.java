package io.netrel.cli.maintenance.suggest;

import io.netrel.maintenance.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.lang3.compare.ComparableUtils;

/** The times at which any other work is planned. A window that matches no link counts too, since it might. */
final class OtherWork {
    static final Duration OVERLAP = Duration.ofSeconds(-1);

    /** The end of each stretch of work, by its start. */
    private final NavigableMap<Instant, Instant> busy = new TreeMap<>();

    OtherWork(List<Window> windows) {
        windows.stream().sorted(Comparator.comparing(Window::start)).forEach(window -> {
            Map.Entry<Instant, Instant> last = busy.lastEntry();
            boolean joins = last != null && !window.start().isAfter(last.getValue());
            busy.merge(joins ? busy.lastKey() : window.start(), window.end(), ComparableUtils::max);
        });
    }

    /** Returns the time from a window to the nearest work, at most {@link WindowSearch#FAR}, or {@link #OVERLAP}. */
    Duration distance(Instant start, Instant end) {
        Map.Entry<Instant, Instant> previous = busy.lowerEntry(end);
        Instant next = busy.ceilingKey(end);
        Duration nearest = Collections.min(List.of(
                WindowSearch.FAR,
                previous == null ? WindowSearch.FAR : Duration.between(previous.getValue(), start),
                next == null ? WindowSearch.FAR : Duration.between(end, next)));
        return nearest.isNegative() ? OVERLAP : nearest;
    }

    /** Returns the starts at which the distance of a window of some length has a corner. */
    List<Instant> corners(Duration length) {
        List<Instant> starts = new ArrayList<>();
        busy.forEach((start, end) -> {
            starts.addAll(List.of(start.minus(length), end, end.plus(WindowSearch.FAR)));
            Instant next = busy.higherKey(start);
            if (next != null) {
                starts.add(end.plus(Duration.between(end, next).minus(length).dividedBy(2)));
            }
        });
        return starts;
    }
}
