package io.netrel.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.assess.AssessmentRunner;
import io.netrel.monitor.incident.IncidentTracker;
import io.netrel.monitor.maintenance.PlannedWork;
import io.netrel.monitor.publish.AlertStateMachine;
import io.netrel.monitor.publish.NewerState;
import io.netrel.monitor.publish.ResultPublisher;
import io.netrel.monitor.publish.SnapshotKeeper;
import io.netrel.monitor.replay.HistoryKeeper;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.state.StateExpiry;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Takes one network through its steps: it applies events, has the state assessed, and publishes what has changed. */
final class NetworkMonitor {
    final String name;
    final NetworkState state;

    private final StateExpiry expiry;
    private final AssessmentRunner assessments;
    private final AlertStateMachine alerts;
    private final IncidentTracker incidents;
    private final ResultPublisher results;
    private final PlannedWork work;
    private final HistoryKeeper history;
    private final SnapshotKeeper snapshots;

    private boolean published;
    private boolean publishedAsStale;
    private boolean incidentsAreDue;
    private boolean hasNewEvents;
    private boolean exists;

    /** The version at the end of the last backlog. Earlier versions may be out of date, and are not published. */
    private long caughtUpVersion;

    NetworkMonitor(String name, MonitorContext context) {
        this.name = name;
        state = new NetworkState(name, context);
        expiry = new StateExpiry(state, context);
        assessments = new AssessmentRunner(name, state, context);
        alerts = new AlertStateMachine(name, context);
        incidents = new IncidentTracker(name, context);
        results = new ResultPublisher(name, context.outbox());
        work = new PlannedWork(name, state, context);
        history = HistoryKeeper.of(name, state, context);
        snapshots = new SnapshotKeeper(name, state, alerts, incidents, work, history::view, context);
    }

    void restore(StateKey key, JsonNode value) {
        // A switch expression must be exhaustive, so a new kind of key does not compile until it has an owner.
        Runnable restore = switch (key.kind()) {
            case ALERT -> () -> alerts.restore(key, value);
            case INCIDENT -> () -> incidents.restore(key, value);
            case HISTORY -> () -> history.restore(key, value);
            case MAINTENANCE -> () -> work.restore(key, value);
            case REMOVAL ->
                () -> {
                    state.restore(key, value);
                    work.restoreNetworkRemoval(value);
                };
            case RESULT -> () -> results.restore(key, value);
            case DEFINITION,
                    TARGET,
                    STATE,
                    PROBABILITY,
                    PORT,
                    PART,
                    FILE,
                    WAITING,
                    EARLIER_EDIT,
                    EARLIER_TOPOLOGY,
                    DIFFERENCE,
                    EARLIER_REPORT,
                    LOST_REPORT -> () -> state.restore(key, value);
        };
        restore.run();
    }

    /** Builds the network and its incidents from what has been restored. */
    void finishRestore() {
        state.finishRestore();
        history.finishRestore();
        incidents.finishRestore();
    }

    /** Applies an event. If it asks for a receipt, the outbox gets that once the snapshot shows its effect. */
    Fate apply(Event event, Rank rank, BooleanSupplier hasRoomToHold, @Nullable String receiptId) {
        hasNewEvents = true;
        if (event instanceof Event.Acknowledge acknowledge) {
            IncidentTracker.Answer answer = incidents.acknowledge(acknowledge, rank.time());
            if (receiptId != null) {
                snapshots.add(new Receipt(receiptId, answer.fate(), answer.detail()));
            }
            return answer.fate();
        }
        if (PlannedWork.takes(event)) {
            PlannedWork.Answer answer = work.apply(event, rank);
            history.record(event, rank, answer.fate());
            if (receiptId != null) {
                snapshots.add(new Receipt(
                        receiptId, answer.fate(), answer.detail().get().orElse(null)));
            }
            return answer.fate();
        }
        long before = state.version();
        Fate fate = state.apply(event, rank, hasRoomToHold);
        history.record(event, rank, fate);
        if (event instanceof Event.NetworkRemove && fate == Fate.APPLIED) {
            work.removeNetwork(rank);
        }
        if (state.version() != before) {
            assessments.recordChange(rank.sentMillis());
        }
        if (receiptId != null) {
            snapshots.add(new Receipt(
                    receiptId, fate, state.explain(event, rank, fate).orElse(null)));
        }
        return fate;
    }

    /** Expires state, collects and starts assessments, publishes the latest one, and updates the snapshot. */
    void tick(Instant now, boolean caughtUp, boolean current) {
        hasNewEvents = false;
        state.confirmReports(caughtUp);
        if (caughtUp) {
            expiry.run(now);
        }
        history.tick(now, caughtUp, current);
        boolean changed = assessments.advance(now, caughtUp);
        published &= !changed;
        incidentsAreDue |= work.advance(assessments, caughtUp, now);
        caughtUpVersion = caughtUp ? caughtUpVersion : state.version();
        boolean stale = !caughtUp
                || !current
                || !isEvaluated()
                || !assessments.covers(snapshots.promisedVersion())
                || assessments.isOverdue(now);
        Assessment assessment = assessments.latest();
        if (caughtUp && assessment != null && isEvaluated()) {
            // Figures that only wait for the next assessment are not written again as stale, since that will follow.
            if (!published || (publishedAsStale ? !stale : !current)) {
                results.publish(stale ? asStale(assessment.targets()) : assessment.targets(), now);
                publishedAsStale = stale;
            }
            if (!published || alerts.hasTimers() || incidents.hasTimers()) {
                NewerState newer =
                        assessments.isBehind() ? new NewerState(state.revision(), assessments.lastCurrent()) : null;
                alerts.advance(assessment, newer, now);
                incidentsAreDue = true;
                changed = true;
            }
            if (incidentsAreDue && !work.isAwaited(now, () -> incidents.open().lackOutage(alerts.firing()))) {
                incidents.advance(assessment, alerts.firing(), work.view(), now);
                incidentsAreDue = false;
            }
            published = true;
        }
        exists = state.exists() || work.exists();
        snapshots.update(assessment, changed, stale, now);
    }

    /** Returns whether the latest assessment covers at least the whole of the last backlog. */
    boolean isEvaluated() {
        return assessments.covers(caughtUpVersion);
    }

    boolean isBusy() {
        return isWorking() || !published;
    }

    /** Returns whether the next tick has more to do than to publish, or to run timers. */
    boolean isWorking() {
        return hasNewEvents || assessments.isBusy() || work.isBusy() || snapshots.hasWaitingReceipts();
    }

    /** Returns the number of stored events, for the quota of undefined networks. */
    int storedCount() {
        return state.storedCount() + work.storedCount();
    }

    /** Returns whether the event is known to replace a stored one, and so to take no more room. */
    boolean storesKeyOf(Event event) {
        return !PlannedWork.takes(event) && state.storesKeyOf(event);
    }

    /** Returns whether the network has no stored state and nothing left to publish. */
    boolean canBeDropped() {
        return !exists
                && !isBusy()
                && storedCount() == 0
                && alerts.isEmpty()
                && incidents.isEmpty()
                && results.isEmpty()
                && history.isEmpty();
    }

    /** Returns the latest snapshot; empty before the first tick, and for a network that has been removed. */
    Optional<NetworkView> snapshot() {
        return exists ? snapshots.snapshot() : Optional.empty();
    }

    List<Alert> resolvedAlerts() {
        return alerts.isEmpty() ? List.of() : alerts.resolved();
    }

    List<Incident> endedIncidents() {
        return incidents.ended();
    }

    void close() {
        assessments.cancel();
        work.cancel();
    }

    private static Map<String, TargetStatus> asStale(Map<String, TargetStatus> targets) {
        Map<String, TargetStatus> stale = new HashMap<>(targets);
        stale.replaceAll((id, status) -> status.asStale());
        return stale;
    }
}
