package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.Text;
import io.netrel.monitor.state.TopologyAssembler.AssembledTopology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Keeps a network's stored state bounded, by deleting the events that have had no effect for too long. */
public final class StateExpiry {
    /**
     * How long unused removals, held observations and unmatched ports are kept. An event that is delayed for longer may
     * undo a removal.
     */
    private static final Duration UNUSED_ENTRY_TIMEOUT = Duration.ofDays(7);

    /** How long the parts of an incomplete topology are kept before they become dead letters. */
    private static final Duration PARTS_TIMEOUT = Duration.ofMinutes(10);

    /** How long an upsert waits for defaults. A monitor that is caught up has read every event older than this. */
    private static final Duration DEFAULTS_TIMEOUT = Duration.ofSeconds(5);

    private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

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
                reject(waiting, state.whyUnresolvable(waiting.event()).orElse("it states no probability"));
            }
        }
        if (now.isAfter(nextSweep)) {
            nextSweep = now.plus(SWEEP_INTERVAL);
            state.rebuildIfChanged();
            state.store.all().forEach(entry -> sweep(entry, now));
        }
    }

    /** Records that the entry has gone into or out of use, or else expires it if it has been unused for too long. */
    private void sweep(LatestEventStore.Entry entry, Instant now) {
        boolean inUse = isInUse(entry);
        if (inUse == (entry.unusedSince() != null)) {
            state.store.put(entry.withUnusedSince(inUse ? null : now));
        } else if (entry.event() instanceof Event.TopologyPart part && hasExpired(entry, PARTS_TIMEOUT, now)) {
            reject(
                    entry,
                    "the other parts of topology " + Text.quote(part.id())
                            + " did not come; the network stays as it was");
        } else if (hasExpired(entry, UNUSED_ENTRY_TIMEOUT, now)) {
            state.store.delete(entry);
            state.invalidateObservations();
        }
    }

    private boolean isInUse(LatestEventStore.Entry entry) {
        Observations observations = state.observations();
        Event event = entry.event();
        return switch (entry.key().kind()) {
            case STATE, PROBABILITY ->
                observations.subjectOf(((Event.OfElement) event).element(), entry.rank()) != null;
            case DEFINITION ->
                !(event instanceof Event.Remove remove)
                        || observations.definition.effectiveRemovals.contains(remove.element());
            case TARGET -> !(event instanceof Event.TargetRemove remove) || isInWholeTopology(remove.target());
            case PORT -> observations.portStates.matches(entry.key());
            case PART -> state.assembler.isInUse(entry);
            case WAITING, REMOVAL -> false;
            case FILE, ALERT, RESULT -> true;
        };
    }

    private boolean isInWholeTopology(String targetId) {
        AssembledTopology assembled = state.assembler.latest();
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
