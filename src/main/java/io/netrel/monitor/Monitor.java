package io.netrel.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Stamp;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.monitor.maintenance.PlannedWork;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.RefusedEvents;
import io.netrel.monitor.store.StateKey;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Monitors the networks of one partition. It takes events, writes state, results, alerts and incidents to an {@link Outbox}, and
 * gives views to readers. It is not thread-safe.
 */
public final class Monitor {
    /** An undefined network that has no work is ticked only this often, because there may be a thousand. */
    private static final Duration UNDEFINED_TICK_INTERVAL = Duration.ofSeconds(1);

    private final MonitorContext context;
    private final NetworkRegistry networks = new NetworkRegistry();
    private final BooleanSupplier hasRoomToHold = networks::hasRoomToHold;
    private final RefusedEvents refused = new RefusedEvents();
    private Instant lastFullTick = Instant.EPOCH;
    private boolean wasCaughtUp;

    public Monitor(MonitorSettings settings, Outbox outbox, Meters meters, Executor workers, Clock clock) {
        context = new MonitorContext(settings, outbox, meters, workers, clock);
    }

    /**
     * Loads the stored state, whatever the quotas. Call this before the first event.
     *
     * @throws io.netrel.model.RefusedException if a later version of netrel stored any of it
     */
    public void restore(Map<String, byte[]> stored) {
        Map<String, JsonNode> records = new TreeMap<>();
        stored.forEach((encodedKey, value) -> records.put(encodedKey, Stored.read(value)));
        Map<String, NetworkMonitor> restored = new HashMap<>();
        records.forEach((encodedKey, value) -> {
            JsonNode parsedKey = Json.parse(encodedKey);
            restored.computeIfAbsent(parsedKey.path(0).asText(), name -> new NetworkMonitor(name, context))
                    .restore(StateKey.decode(parsedKey), value);
        });
        for (NetworkMonitor monitor : restored.values()) {
            monitor.finishRestore();
            networks.file(monitor);
        }
    }

    /**
     * Applies an event, or writes a dead letter. Nothing is evaluated before the next {@link #tick}.
     *
     * @param sent the timestamp of the event's record
     */
    public void receive(Event event, Stamp stamp, Instant sent) {
        receive(event, stamp, sent, null);
    }

    /**
     * Receives an event, and if {@code receiptId} is not null tells the outbox what became of it. An event that becomes
     * a dead letter has its receipt at once. Any other has it in the first tick after which {@link #views} show its
     * effect.
     */
    public void receive(Event event, Stamp stamp, Instant sent, @Nullable String receiptId) {
        receive(event, Rank.of(stamp, sent), receiptId);
    }

    /**
     * Starts evaluations, publishes those that have finished, and runs the alerts' timers.
     *
     * @param caughtUp false while a backlog is being read. The states in a backlog are out of date, so no alert or
     *     result is published for them
     */
    public void tick(boolean caughtUp) {
        tick(caughtUp, caughtUp);
    }

    /**
     * Ticks as {@link #tick(boolean)} does, for a reader that may have to publish although it lags.
     *
     * @param current false if the events that have been received are known to be behind. Every result is then stale
     */
    public void tick(boolean caughtUp, boolean current) {
        Instant now = context.clock().instant().truncatedTo(ChronoUnit.MILLIS);
        networks.defined().forEach(monitor -> monitor.tick(now, caughtUp, current));
        boolean isFull = caughtUp != wasCaughtUp
                || Duration.between(lastFullTick, now).abs().compareTo(UNDEFINED_TICK_INTERVAL) >= 0;
        lastFullTick = isFull ? now : lastFullTick;
        wasCaughtUp = caughtUp;
        networks.undefined().removeIf(monitor -> {
            if (!isFull && !monitor.isWorking()) {
                return false;
            }
            int before = monitor.storedCount();
            monitor.tick(now, caughtUp, current);
            networks.countEventsOfUndefined(monitor.storedCount() - before);
            return monitor.canBeDropped();
        });
    }

    /** Returns whether some network has work left to evaluate or publish, so that the next tick should come soon. */
    public boolean isBusy() {
        return networks.all().anyMatch(NetworkMonitor::isBusy);
    }

    /** Returns whether every network has been evaluated since the last backlog. */
    public boolean isEvaluated() {
        return networks.all().allMatch(NetworkMonitor::isEvaluated);
    }

    public List<NetworkView> views() {
        List<NetworkView> views = new ArrayList<>();
        networks.all().forEach(monitor -> monitor.snapshot().ifPresent(views::add));
        return List.copyOf(views);
    }

    public List<Alert> resolvedAlerts() {
        List<Alert> alerts = new ArrayList<>();
        networks.all().forEach(monitor -> alerts.addAll(monitor.resolvedAlerts()));
        return List.copyOf(alerts);
    }

    /** Returns the incidents that have ended in the last few minutes. */
    public List<Incident> endedIncidents() {
        List<Incident> incidents = new ArrayList<>();
        networks.all().forEach(monitor -> incidents.addAll(monitor.endedIncidents()));
        return List.copyOf(incidents);
    }

    /** Gives up the assessments that still wait for a worker. The monitor must not be used afterwards. */
    public void close() {
        networks.all().forEach(NetworkMonitor::close);
    }

    private void receive(Event event, Rank rank, @Nullable String receiptId) {
        NetworkMonitor monitor = networks.defined(event.network());
        if (monitor == null) {
            receiveUndefined(event, rank, receiptId);
            return;
        }
        apply(monitor, event, rank, hasRoomToHold, receiptId);
        if (!(event instanceof Event.Observation)) {
            networks.file(monitor);
        }
    }

    private void receiveUndefined(Event event, Rank rank, @Nullable String receiptId) {
        if (event instanceof Event.Acknowledge) {
            reject(event, rank, "network " + Text.quote(event.network()) + " is not defined", receiptId);
            return;
        }
        boolean isDefinition = NetworkRegistry.isDefinition(event);
        Optional<String> whyNoRoom = networks.whyNoRoom(event);
        if (whyNoRoom.isPresent()) {
            reject(event, rank, whyNoRoom.get(), receiptId);
            // A large notice would take more of the heap than the list of refused events allows for.
            if (!isDefinition && !(PlannedWork.takes(event) && PlannedWork.countOf(event) > 1)) {
                refused.add(event, rank);
            }
            return;
        }
        NetworkMonitor monitor = networks.undefined(event.network());
        if (monitor == null) {
            monitor = new NetworkMonitor(event.network(), context);
            networks.file(monitor);
        }
        int before = monitor.storedCount();
        apply(monitor, event, rank, () -> true, receiptId);
        networks.countEventsOfUndefined(monitor.storedCount() - before);
        if (isDefinition && networks.file(monitor)) {
            refused.take(event.network()).forEach(early -> receive(early.event(), early.rank(), null));
        }
    }

    private void apply(
            NetworkMonitor monitor, Event event, Rank rank, BooleanSupplier hasRoom, @Nullable String receiptId) {
        try {
            context.meters().event(event.type(), monitor.apply(event, rank, hasRoom, receiptId));
        } catch (BadInputException fault) {
            reject(event, rank, String.valueOf(fault.getMessage()), receiptId);
        }
    }

    private void reject(Event event, Rank rank, String reason, @Nullable String receiptId) {
        context.reject(event.type(), rank.origin(), reason, event);
        if (receiptId != null) {
            context.outbox().receipt(new Receipt(receiptId, Fate.REJECTED, reason));
        }
    }
}
