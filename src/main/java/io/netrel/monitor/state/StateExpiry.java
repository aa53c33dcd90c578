package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.Text;
import io.netrel.monitor.lineage.EditLog.RankedTopology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Keeps a network's stored state bounded, by deleting the events that have had no effect for too long. */
public final class StateExpiry {
    /**
     * How long superseded edits, unused removals, held observations and unmatched ports are kept. An event that is
     * delayed for longer may undo a removal.
     */
    private static final Duration UNUSED_ENTRY_TIMEOUT = Duration.ofDays(7);

    /** How long the parts of an incomplete topology are kept before they become dead letters. */
    private static final Duration PARTS_TIMEOUT = Duration.ofMinutes(10);

    /** How long an upsert waits for defaults. A monitor that is caught up has read every event older than this. */
    private static final Duration DEFAULTS_TIMEOUT = Duration.ofSeconds(5);

    private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

    /** The kinds that can show what a name has meant, so that deleting one can change how a report is read. */
    private static final Set<StateKey.Kind> EDIT_KINDS =
            Set.of(StateKey.Kind.DEFINITION, StateKey.Kind.EARLIER_EDIT, StateKey.Kind.EARLIER_TOPOLOGY);

    private final NetworkState state;
    private final MonitorContext context;
    private Instant nextSweep;

    public StateExpiry(NetworkState state, MonitorContext context) {
        this.state = state;
        this.context = context;
        nextSweep = context.clock().instant().plus(SWEEP_INTERVAL);
    }

    /**
     * Deletes or rejects what has expired. Call this only while the monitor is caught up: in a backlog, a missing
     * definition or part may still be unread.
     */
    public void run(Instant now) {
        for (LatestEventStore.Entry waiting : List.copyOf(state.store.all(StateKey.Kind.WAITING))) {
            if (hasExpired(waiting, DEFAULTS_TIMEOUT, now)) {
                reject(waiting, state.editor.whyUnresolvable(waiting.event()).orElse("it states no probability"));
            }
        }
        if (now.isAfter(nextSweep)) {
            nextSweep = now.plus(SWEEP_INTERVAL);
            state.rebuildIfChanged();
            List<LatestEventStore.Entry> expiredEdits = new ArrayList<>();
            state.store.all().forEach(entry -> sweep(entry, now, expiredEdits));
            if (!expiredEdits.isEmpty()) {
                state.forget(expiredEdits);
            }
        }
    }

    /** Runs with a sweep, however recent the last one is. */
    void runNow(Instant now) {
        nextSweep = Instant.MIN;
        run(now);
    }

    /** Records that the entry has gone into or out of use, or else expires it if it has been unused for too long. */
    private void sweep(LatestEventStore.Entry entry, Instant now, List<LatestEventStore.Entry> expiredEdits) {
        boolean inUse = isInUse(entry);
        if (inUse == (entry.unusedSince() != null)) {
            state.store.put(entry.withUnusedSince(inUse ? null : now));
        } else if (entry.key().kind() == StateKey.Kind.PART) {
            expirePart(entry, now);
        } else if (hasExpired(entry, UNUSED_ENTRY_TIMEOUT, now)) {
            if (EDIT_KINDS.contains(entry.key().kind())) {
                expiredEdits.add(entry);
            } else {
                state.store.delete(entry);
                state.invalidateObservations();
            }
        }
    }

    private void expirePart(LatestEventStore.Entry part, Instant now) {
        if (!hasExpired(part, PARTS_TIMEOUT, now)) {
            return;
        }
        if (state.editor.assembler.isLate(part.rank())) {
            state.store.delete(part);
        } else {
            reject(
                    part,
                    "the other parts of topology " + Text.quote(part.key().subject())
                            + " did not come; the network stays as it was");
        }
    }

    private boolean isInUse(LatestEventStore.Entry entry) {
        Observations observations = state.observations();
        Event event = entry.event();
        return switch (entry.key().kind()) {
            case STATE, PROBABILITY ->
                state.store.reportsUnder(entry.key()).stream()
                        .anyMatch(report -> observations.subjectOf(report) != null);
            case DEFINITION ->
                !(event instanceof Event.Remove remove)
                        || observations.definition.effectiveRemovals.contains(remove.element());
            case EARLIER_REPORT -> observations.subjectOf(entry) != null;
            case TARGET -> !(event instanceof Event.TargetRemove remove) || isInWholeTopology(remove.target());
            case PORT -> observations.portStates.matches(entry.key());
            case PART -> state.editor.assembler.isInUse(entry);
            case WAITING, REMOVAL, EARLIER_EDIT, EARLIER_TOPOLOGY, LOST_REPORT -> false;
            // A difference goes with its topology.
            case DIFFERENCE, FILE, ALERT, RESULT, INCIDENT, MAINTENANCE, HISTORY -> true;
        };
    }

    private boolean isInWholeTopology(String targetId) {
        RankedTopology assembled = state.editor.assembler.latest();
        return assembled != null
                && assembled.topology().targets().stream()
                        .anyMatch(target -> target.id().equals(targetId));
    }

    private void reject(LatestEventStore.Entry entry, String reason) {
        state.store.delete(entry);
        context.reject(entry.event().type(), entry.rank().origin(), reason, entry.event());
    }

    private static boolean hasExpired(LatestEventStore.Entry entry, Duration timeout, Instant now) {
        return entry.unusedSince() != null && now.isAfter(entry.unusedSince().plus(timeout));
    }
}
