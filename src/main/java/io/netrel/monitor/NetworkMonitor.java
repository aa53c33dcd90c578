package io.netrel.monitor;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.assess.NetworkAssessor;
import io.netrel.monitor.publish.AlertStateMachine;
import io.netrel.monitor.publish.NetworkSnapshot;
import io.netrel.monitor.publish.ResultPublisher;
import io.netrel.monitor.state.HeldList;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.state.StateExpiry;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one network's figures, alerts and snapshot up to date with its events. At most one assessment of the network
 * runs at a time, on a worker thread. A burst of events therefore costs one evaluation, and the stream thread never
 * waits for a slow network.
 */
final class NetworkMonitor {
    /** Figures are marked stale only once they have been behind for this long, so that the flag does not flicker. */
    private static final Duration STALE_AFTER = Duration.ofMillis(250);

    private static final Duration BACKLOG_ASSESSMENT_INTERVAL = Duration.ofSeconds(1);
    private static final int MAX_LATENCY_SAMPLES = 1_000;

    private final String name;
    private final MonitorContext context;
    private final NetworkState state;
    private final StateExpiry expiry;
    private final NetworkAssessor assessor;
    private final AlertStateMachine alerts;
    private final ResultPublisher results;

    private List<Instant> unassessedEventTimes = new ArrayList<>();
    private @Nullable RunningAssessment running;
    private @Nullable Assessment assessment;
    private boolean published;
    private Instant lastStarted = Instant.EPOCH;
    private @Nullable Instant behindSince;

    /** The version at the end of the last backlog. Earlier versions may be out of date, and are not published. */
    private long caughtUpVersion;

    private @Nullable NetworkSnapshot snapshot;
    private boolean snapshotIsStale;

    /** An assessment on a worker, with the record timestamps of the events that it is the first to cover. */
    private record RunningAssessment(CompletableFuture<Assessment> future, List<Instant> eventTimes) {}

    NetworkMonitor(String name, MonitorContext context) {
        this.name = name;
        this.context = context;
        state = new NetworkState(name, context);
        expiry = new StateExpiry(state, context);
        assessor = new NetworkAssessor(context);
        alerts = new AlertStateMachine(name, context);
        results = new ResultPublisher(name, context.outbox());
    }

    void restore(StateKey key, JsonNode value) {
        // A switch expression must be exhaustive, so a new kind of key does not compile until it has an owner.
        Runnable restore = switch (key.kind()) {
            case ALERT -> () -> alerts.restore(key, value);
            case RESULT -> () -> results.restore(key, value);
            case DEFINITION, TARGET, STATE, PROBABILITY, PORT, PART, FILE, WAITING, REMOVAL ->
                () -> state.restore(key, value);
        };
        restore.run();
    }

    void finishRestore() {
        state.finishRestore();
    }

    Fate apply(Event event, Rank rank, BooleanSupplier hasRoomToHold) {
        long before = state.version();
        Fate fate = state.apply(event, rank, hasRoomToHold);
        if (state.version() != before && unassessedEventTimes.size() < MAX_LATENCY_SAMPLES) {
            unassessedEventTimes.add(Instant.ofEpochMilli(rank.sentMillis()));
        }
        return fate;
    }

    Optional<String> explain(Event event, Rank rank, Fate fate) {
        return state.explain(event, rank, fate);
    }

    /** Expires state, collects and starts assessments, publishes the latest one, and updates the snapshot. */
    void tick(Instant now, boolean caughtUp) {
        state.confirmReports(caughtUp);
        if (caughtUp) {
            expiry.run(now);
        }
        boolean changed = collectAssessment(now);
        if (running == null && (caughtUp || now.isAfter(lastStarted.plus(BACKLOG_ASSESSMENT_INTERVAL)))) {
            state.rebuildIfChanged();
            startAssessment(now);
            changed |= collectAssessment(now);
        }
        caughtUpVersion = caughtUp ? caughtUpVersion : state.version();
        if (caughtUp && assessment != null && isEvaluated() && (!published || alerts.hasTimers())) {
            if (!published) {
                results.publish(assessment.targets(), now);
            }
            published = true;
            alerts.advance(assessment, now);
            changed = true;
        }
        behindSince = isBehind() ? requireNonNullElse(behindSince, now) : null;
        updateSnapshot(
                changed,
                !caughtUp || !isEvaluated() || (behindSince != null && now.isAfter(behindSince.plus(STALE_AFTER))));
    }

    /** Returns whether the latest assessment covers at least the whole of the last backlog. */
    boolean isEvaluated() {
        return assessment != null && assessment.revision().version >= caughtUpVersion;
    }

    boolean isBusy() {
        return running != null || isBehind() || !published;
    }

    /** Returns whether the network has no stored state and nothing left to publish. */
    boolean canBeDropped() {
        return !isBusy() && state.isEmpty() && alerts.isEmpty() && results.isEmpty();
    }

    int heldCount() {
        return state.heldCount();
    }

    /** Returns the latest snapshot; empty before the first tick, and for a network that has been removed. */
    Optional<NetworkView> snapshot() {
        return state.exists() ? Optional.ofNullable(snapshot) : Optional.empty();
    }

    List<Alert> resolvedAlerts() {
        return alerts.resolved();
    }

    private boolean isBehind() {
        return assessment == null || assessment.revision().version != state.version();
    }

    private void startAssessment(Instant now) {
        if (isBehind() || (assessment != null && assessment.canBeRefined())) {
            NetworkRevision revision = assessment == null || isBehind() ? state.revision() : assessment.revision();
            running = new RunningAssessment(
                    CompletableFuture.supplyAsync(() -> assessor.assess(revision), context.workers()),
                    unassessedEventTimes);
            unassessedEventTimes = new ArrayList<>();
            lastStarted = now;
        }
    }

    /** Takes the result of the running assessment if it has finished, and returns whether it has. */
    private boolean collectAssessment(Instant now) {
        if (running == null || !running.future().isDone()) {
            return false;
        }
        assessment = running.future().join();
        running.eventTimes().forEach(sent -> context.meters().eventLatency(name, Duration.between(sent, now)));
        running = null;
        published = false;
        // Under a steady stream of events the figures are always slightly behind. Measure staleness from the start
        // of this assessment, so that only slow assessments count.
        behindSince = lastStarted;
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // The lists are replaced only when they change.
    private void updateSnapshot(boolean changed, boolean stale) {
        HeldList held = state.held();
        List<Port> unmatched = state.unmatchedPorts();
        if (snapshot != null
                && !changed
                && stale == snapshotIsStale
                && snapshot.heldList() == held
                && snapshot.unmatchedPorts() == unmatched
                && (!stale || snapshot.revision().version == state.version())) {
            return;
        }
        NetworkRevision revision =
                assessment == null || (stale && isBehind()) ? state.revision() : assessment.revision();
        Map<String, TargetStatus> assessed = assessment == null ? Map.of() : assessment.targets();
        List<TargetStatus> targets = revision.definition.targets.stream()
                .map(target -> {
                    TargetStatus last = assessed.get(target.id());
                    return last == null || !last.target().equals(target)
                            ? new TargetStatus(target, null, null, true)
                            : new TargetStatus(target, last.outcome(), last.baseline(), stale);
                })
                .toList();
        snapshot = new NetworkSnapshot(
                name,
                revision,
                assessment,
                targets,
                alerts.firing(),
                held,
                state.isDefined(),
                unmatched,
                state.transitionCounts(),
                state::reporters,
                state.lastEventTime());
        snapshotIsStale = stale;
    }
}
