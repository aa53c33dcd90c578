package io.netrel.monitor.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.monitor.Alert;
import io.netrel.monitor.MonitorJson;
import io.netrel.monitor.publish.TrackedAlert.Phase;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one network's alerts, and stores each change of phase. */
final class TrackedAlerts {
    private final String network;
    private final MonitorContext context;
    private final Map<StateKey, TrackedAlert> tracked = new LinkedHashMap<>();

    /** The resolved alerts whose keys pending ones have taken. Alertmanager may not have been sent them yet. */
    private final Map<StateKey, TrackedAlert> displaced = new LinkedHashMap<>();

    TrackedAlerts(String network, MonitorContext context) {
        this.network = network;
        this.context = context;
    }

    void restore(StateKey key, JsonNode value) {
        tracked.put(
                key,
                new TrackedAlert(
                        AlertReader.read(value.path("alert")),
                        Phase.valueOf(value.path("phase").asText()),
                        Instant.parse(value.path("since").asText())));
    }

    boolean isEmpty() {
        return tracked.isEmpty();
    }

    boolean hasTimers() {
        return tracked.values().stream().anyMatch(alert -> alert.phase() != Phase.FIRING);
    }

    List<Alert> firing() {
        return tracked.values().stream()
                .filter(TrackedAlert::isFiring)
                .map(TrackedAlert::alert)
                .toList();
    }

    List<Alert> resolved() {
        return Stream.concat(tracked.values().stream(), displaced.values().stream())
                .map(TrackedAlert::alert)
                .filter(alert -> !alert.firing())
                .toList();
    }

    boolean isFiring(StateKey key) {
        TrackedAlert known = tracked.get(key);
        return known != null && known.isFiring();
    }

    @Nullable
    TrackedAlert get(StateKey key) {
        return tracked.get(key);
    }

    /** Returns the resolved alert whose key a pending one has taken. */
    @Nullable
    TrackedAlert displaced(StateKey key) {
        return displaced.get(key);
    }

    Map<StateKey, TrackedAlert> copy() {
        return new LinkedHashMap<>(tracked);
    }

    void remove(StateKey key) {
        tracked.remove(key);
        context.outbox().store(key.encode(network), null);
    }

    /**
     * Updates the alert in memory, and stores it only if its phase or timer has changed, because a firing alert's
     * figures can change with every event.
     */
    void update(StateKey key, TrackedAlert next) {
        TrackedAlert before = tracked.put(key, next);
        if (next.phase() != Phase.PENDING) {
            displaced.remove(key);
        } else if (before != null && before.phase() == Phase.RESOLVED) {
            displaced.put(key, before);
        }
        if (before == null
                || before.phase() != next.phase()
                || (next.phase() != Phase.FIRING && !before.since().equals(next.since()))) {
            ObjectNode value = Stored.record()
                    .put("phase", next.phase().name())
                    .put("since", next.since().toString());
            context.outbox()
                    .store(key.encode(network), Json.bytes(value.set("alert", MonitorJson.write(next.alert()))));
        }
    }
}
