package io.netrel.monitor.store;

import io.netrel.event.Event;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/**
 * The latest events that were refused because undefined networks had no room left. A real network's first reports may
 * come just before its topology, and must not be lost to misspelt names. They are in memory only.
 */
public final class RefusedEvents {
    private static final int MAX_WEIGHT = 10_000;

    private final Queue<Refused> events = new ArrayDeque<>();
    private int weight;

    /** An event with the rank that it had when it came. */
    public record Refused(Event event, Rank rank) {}

    /** Keeps the event, and forgets the oldest ones that no longer fit. */
    public void add(Event event, Rank rank) {
        events.add(new Refused(event, rank));
        weight += weightOf(event);
        while (weight > MAX_WEIGHT) {
            weight -= weightOf(events.remove().event());
        }
    }

    /** Removes and returns the events of one network, oldest first. */
    public List<Refused> take(String network) {
        List<Refused> taken = events.stream()
                .filter(refused -> refused.event().network().equals(network))
                .toList();
        if (!taken.isEmpty()) {
            events.removeIf(refused -> refused.event().network().equals(network));
            taken.forEach(refused -> weight -= weightOf(refused.event()));
        }
        return taken;
    }

    private static int weightOf(Event event) {
        return event instanceof Event.TargetUpsert upsert
                ? 1
                        + upsert.target().terminals().size()
                        + upsert.target().alerting().labels().size()
                : 1;
    }
}
