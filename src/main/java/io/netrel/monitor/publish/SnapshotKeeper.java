package io.netrel.monitor.publish;

import io.netrel.history.History;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Receipt;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.incident.IncidentTracker;
import io.netrel.monitor.maintenance.PlannedWork;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.MonitorContext;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the snapshot of one network that readers get, and holds each receipt back until the snapshot shows its event.
 *
 * <p>A snapshot shows the revision that its figures are of. While they are stale it shows the latest revision instead,
 * so a receipt never waits for a slow assessment.
 */
public final class SnapshotKeeper {
    private final String network;
    private final NetworkState state;
    private final AlertStateMachine alerts;
    private final IncidentTracker incidents;
    private final Supplier<Optional<History>> history;
    private final PlannedWork work;
    private final MonitorContext context;
    private final Queue<WaitingReceipt> receipts = new ArrayDeque<>(0);
    private @Nullable NetworkSnapshot snapshot;
    private boolean isStale;
    private long promisedVersion;

    private record WaitingReceipt(Receipt receipt, long version) {}

    public SnapshotKeeper(
            String network,
            NetworkState state,
            AlertStateMachine alerts,
            IncidentTracker incidents,
            PlannedWork work,
            Supplier<Optional<History>> history,
            MonitorContext context) {
        this.history = history;
        this.network = network;
        this.state = state;
        this.alerts = alerts;
        this.incidents = incidents;
        this.work = work;
        this.context = context;
    }

    /** Returns the latest snapshot; empty before the first update. */
    public Optional<NetworkView> snapshot() {
        return Optional.ofNullable(snapshot);
    }

    /** Takes the receipt of the event that has just been applied. */
    public void add(Receipt receipt) {
        state.rebuildIfChanged();
        receipts.add(new WaitingReceipt(receipt, state.version()));
    }

    public boolean hasWaitingReceipts() {
        return !receipts.isEmpty();
    }

    /** Returns the version that the last receipt has promised. Figures of an earlier one must count as stale. */
    public long promisedVersion() {
        return promisedVersion;
    }

    /**
     * Replaces the snapshot if it would differ, and gives the receipts that are then due.
     *
     * @param changed whether the assessment or the alerts may have changed since the last call
     */
    @SuppressWarnings("ReferenceEquality") // The lists are replaced only when they change.
    public void update(@Nullable Assessment assessment, boolean changed, boolean stale, Instant now) {
        if (snapshot == null
                || changed
                || stale != isStale
                || snapshot.openIncidents() != incidents.open()
                || snapshot.work() != work.view()
                || snapshot.heldList() != state.held()
                || snapshot.unmatchedPorts() != state.unmatchedPorts()
                || (stale && snapshot.revision().version != state.version())) {
            snapshot = build(assessment, stale);
            isStale = stale;
        }
        while (!receipts.isEmpty()
                && !work.isAwaited(now)
                && receipts.element().version() <= snapshot.revision().version) {
            WaitingReceipt due = receipts.remove();
            promisedVersion = due.version();
            context.outbox().receipt(due.receipt());
        }
    }

    private NetworkSnapshot build(@Nullable Assessment assessment, boolean stale) {
        NetworkRevision revision = assessment == null || (stale && assessment.revision().version != state.version())
                ? state.revision()
                : assessment.revision();
        Map<String, TargetStatus> assessed = assessment == null ? Map.of() : assessment.targets();
        List<TargetStatus> targets = revision.definition.targets.stream()
                .map(target -> {
                    TargetStatus last = assessed.get(target.id());
                    return last == null || !last.target().equals(target)
                            ? new TargetStatus(target, null, null, true)
                            : new TargetStatus(target, last.outcome(), last.baseline(), stale);
                })
                .toList();
        return new NetworkSnapshot(
                network,
                revision,
                assessment,
                targets,
                alerts.firing(),
                incidents.open(),
                state.recentTransitions,
                state.held(),
                state.isDefined(),
                state.unmatchedPorts(),
                state.transitionCounts(),
                state::reporters,
                state.lastEventTime(),
                history,
                work.view(),
                stale,
                context);
    }
}
