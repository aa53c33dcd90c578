package io.netrel.monitor;

import io.netrel.event.Event;
import io.netrel.model.Text;
import io.netrel.monitor.state.NetworkState;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The networks of one partition, with their quotas. Networks that have no definition, mostly for a misspelt name, have
 * quotas of their own, so they never cause a real network or its events to be refused.
 */
final class NetworkRegistry {
    static final int MAX_DEFINED = 1_000;
    static final int MAX_UNDEFINED = 1_000;

    /** The limit on the stored events of all undefined networks together. */
    static final int MAX_EVENTS_OF_UNDEFINED = 20_000;

    /**
     * A definition may leave its network undefined, as half a topology or an upsert without defaults does, so there
     * must be some limit on those too. It is this many times the quota, which other events cannot reach.
     */
    private static final int DEFINITION_QUOTA_FACTOR = 10;

    private final Map<String, NetworkMonitor> defined = new HashMap<>();
    private final Map<String, NetworkMonitor> undefined = new HashMap<>();

    /** The stored events of the undefined networks. */
    private int eventsOfUndefined;

    /** Returns whether the event can give a network its definition. */
    static boolean isDefinition(Event event) {
        return event instanceof Event.TopologyPart || event instanceof Event.Upsert;
    }

    @Nullable
    NetworkMonitor defined(String network) {
        return defined.get(network);
    }

    Collection<NetworkMonitor> defined() {
        return defined.values();
    }

    @Nullable
    NetworkMonitor undefined(String network) {
        return undefined.get(network);
    }

    Collection<NetworkMonitor> undefined() {
        return undefined.values();
    }

    Stream<NetworkMonitor> all() {
        return Stream.concat(defined.values().stream(), undefined.values().stream());
    }

    /** Returns why there is no room for an event whose network is new or undefined. */
    Optional<String> whyNoRoom(Event event) {
        boolean isDefinition = isDefinition(event);
        if (isDefinition && defined.size() >= MAX_DEFINED) {
            return Optional.of(
                    "there are " + (defined.size() + 1) + " networks in this partition; the limit is " + MAX_DEFINED);
        }
        int factor = isDefinition ? DEFINITION_QUOTA_FACTOR : 1;
        NetworkMonitor known = undefined.get(event.network());
        if (known == null && undefined.size() >= factor * MAX_UNDEFINED) {
            return whyNoRoom(event, factor * MAX_UNDEFINED + " undefined networks");
        }
        boolean needsRoom = known == null || !(event instanceof Event.NetworkRemove || known.storesKeyOf(event));
        return needsRoom && eventsOfUndefined >= factor * MAX_EVENTS_OF_UNDEFINED
                ? whyNoRoom(event, factor * MAX_EVENTS_OF_UNDEFINED + " events of undefined networks")
                : Optional.empty();
    }

    /** Returns whether the defined networks have room for one more held observation. */
    boolean hasRoomToHold() {
        int held = 0;
        for (NetworkMonitor monitor : defined.values()) {
            held += monitor.state.heldCount();
        }
        return held < NetworkState.MAX_HELD_OBSERVATIONS;
    }

    /** Adds a network, or moves it to the quota that it now belongs to. Returns whether it is defined. */
    boolean file(NetworkMonitor monitor) {
        boolean isDefined = monitor.state.isDefined();
        if (isDefined) {
            defined.put(monitor.name, monitor);
            eventsOfUndefined -= undefined.remove(monitor.name) == null ? 0 : monitor.storedCount();
        } else {
            defined.remove(monitor.name);
            eventsOfUndefined += undefined.put(monitor.name, monitor) == null ? monitor.storedCount() : 0;
        }
        return isDefined;
    }

    /** Records that an undefined network has stored this many more events, or fewer. */
    void countEventsOfUndefined(int change) {
        eventsOfUndefined += change;
    }

    private static Optional<String> whyNoRoom(Event event, String limit) {
        return Optional.of("network " + Text.quote(event.network()) + " has no topology, and the limit of " + limit
                + " in this partition is reached; check its name, or publish its topology");
    }
}
