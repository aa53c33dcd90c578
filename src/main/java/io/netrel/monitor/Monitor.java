package io.netrel.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Stamp;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Monitors the networks of one partition. It takes events, writes state, results and alerts to an {@link Outbox}, and
 * gives views to readers. It is not thread-safe.
 */
public final class Monitor {
    static final int MAX_NETWORKS = 1_000;

    private final MonitorContext context;
    private final Map<String, NetworkMonitor> monitors = new HashMap<>();

    public Monitor(MonitorSettings settings, Outbox outbox, Meters meters, Executor workers, Clock clock) {
        context = new MonitorContext(settings, outbox, meters, workers, clock);
    }

    /**
     * Loads the stored state. Call this before the first event.
     *
     * @throws io.netrel.model.RefusedException if a later version of netrel stored any of it
     */
    public void restore(Map<String, byte[]> stored) {
        Map<String, JsonNode> records = new TreeMap<>();
        stored.forEach((encodedKey, value) -> records.put(encodedKey, Stored.read(value)));
        records.forEach((encodedKey, value) -> {
            JsonNode parsedKey = Json.parse(encodedKey);
            monitorOf(parsedKey.path(0).asText()).restore(StateKey.decode(parsedKey), value);
        });
        monitors.values().forEach(NetworkMonitor::finishRestore);
    }

    /**
     * Applies an event, or writes a dead letter. Nothing is evaluated before the next {@link #tick}.
     *
     * @param sent the timestamp of the event's record
     */
    public void receive(Event event, Stamp stamp, Instant sent) {
        receive(event, stamp, sent, null);
    }

    /** Receives an event, and if {@code receiptId} is not null tells the outbox what became of it. */
    public void receive(Event event, Stamp stamp, Instant sent, @Nullable String receiptId) {
        Rank rank = Rank.of(stamp, sent);
        try {
            if (!monitors.containsKey(event.network())) {
                Limits.checkCount("networks in this partition", monitors.size() + 1L, MAX_NETWORKS);
            }
            NetworkMonitor monitor = monitorOf(event.network());
            Fate fate = monitor.apply(event, rank, this::hasRoomToHold);
            context.meters().event(event.type(), fate);
            if (receiptId != null) {
                context.outbox()
                        .receipt(new Receipt(
                                receiptId,
                                fate,
                                monitor.explain(event, rank, fate).orElse(null)));
            }
        } catch (BadInputException fault) {
            context.reject(event.type(), stamp.origin(), String.valueOf(fault.getMessage()), event);
            if (receiptId != null) {
                context.outbox().receipt(new Receipt(receiptId, Fate.REJECTED, fault.getMessage()));
            }
        }
    }

    /**
     * Starts evaluations, publishes those that have finished, and runs the alerts' timers.
     *
     * @param caughtUp false while a backlog is being read. The states in a backlog are out of date, so no alert or
     *     result is published for them
     */
    public void tick(boolean caughtUp) {
        Instant now = context.clock().instant().truncatedTo(ChronoUnit.MILLIS);
        monitors.values().forEach(monitor -> monitor.tick(now, caughtUp));
        monitors.values().removeIf(NetworkMonitor::canBeDropped);
    }

    /** Returns whether some network has work left to evaluate or publish, so that the next tick should come soon. */
    public boolean isBusy() {
        return monitors.values().stream().anyMatch(NetworkMonitor::isBusy);
    }

    /** Returns whether every network has been evaluated since the last backlog. */
    public boolean isEvaluated() {
        return monitors.values().stream().allMatch(NetworkMonitor::isEvaluated);
    }

    public List<NetworkView> views() {
        return monitors.values().stream()
                .flatMap(monitor -> monitor.snapshot().stream())
                .toList();
    }

    public List<Alert> resolvedAlerts() {
        return monitors.values().stream()
                .flatMap(monitor -> monitor.resolvedAlerts().stream())
                .toList();
    }

    private NetworkMonitor monitorOf(String network) {
        return monitors.computeIfAbsent(network, name -> new NetworkMonitor(name, context));
    }

    private boolean hasRoomToHold() {
        return monitors.values().stream().mapToInt(NetworkMonitor::heldCount).sum()
                < NetworkState.MAX_HELD_OBSERVATIONS;
    }
}
