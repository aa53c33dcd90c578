package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Defaults;
import io.netrel.model.Limits;
import io.netrel.monitor.Fate;
import io.netrel.monitor.lineage.EditLog;
import io.netrel.monitor.lineage.EditLog.RankedTopology;
import io.netrel.monitor.port.PortNames;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores the events that define one network: topologies, upserts and removals. */
final class DefinitionEditor {
    final EditLog log;
    final TopologyAssembler assembler;

    private final String network;
    private final LatestEventStore store;
    private final InstantSource clock;

    /** The lowest and the highest rank of the edits that the last definition does not have. */
    private @Nullable Rank firstPending;

    private @Nullable Rank lastPending;

    DefinitionEditor(String network, LatestEventStore store, InstantSource clock) {
        this.network = network;
        this.store = store;
        this.clock = clock;
        log = new EditLog(store, PortNames::normalizeInterface);
        assembler = new TopologyAssembler(store, log, this::addPending);
    }

    /** Builds the definition from what is stored. The cost grows with the network. */
    NetworkDefinition build() {
        firstPending = null;
        lastPending = null;
        return new NetworkDefinition(network, assembler.latest(), store, log.replay(assembler.latest()));
    }

    /** Returns whether an edit has been stored since the last {@link #build}. */
    boolean hasPendingEdits() {
        return firstPending != null;
    }

    /** Returns whether such an edit may lie between the two ranks. */
    boolean mayHavePendingEditBetween(Rank earlier, Rank later) {
        return firstPending != null
                && lastPending != null
                && lastPending.isAfter(earlier)
                && later.isAfter(firstPending);
    }

    Fate applyPart(Event.TopologyPart part, Rank rank) {
        Fate fate = assembler.accept(part, rank);
        RankedTopology latest = assembler.latest();
        if (fate == Fate.APPLIED && latest != null && latest.id().equals(part.id())) {
            for (Entry waiting : List.copyOf(store.all(StateKey.Kind.WAITING))) {
                StateKey key = StateKey.of(waiting.event());
                if (isSuperseded(key, waiting.rank())
                        || whyUnresolvable(waiting.event()).isEmpty()) {
                    store.delete(waiting);
                    put(key, waiting.event(), waiting.rank());
                }
            }
        }
        return fate;
    }

    /** Applies the upsert or removal of an element or a target. */
    Fate applyEdit(StateKey key, Event event, Rank rank) {
        if (!isSuperseded(key, rank)) {
            checkLimit(key);
            if (whyUnresolvable(event).isPresent()) {
                // The topology that has the defaults may still be unread in another partition.
                StateKey waiting = new StateKey(
                        StateKey.Kind.WAITING,
                        key.id(),
                        rank.origin().writeTo(Json.object()).toString());
                store.put(store.newEntry(waiting, event, rank).withUnusedSince(clock.instant()));
                return Fate.HELD;
            }
        }
        return put(key, event, rank);
    }

    Fate applyNetworkRemoval(Event removal, Rank rank) {
        store.deleteBefore(rank);
        store.put(StateKey.NETWORK_REMOVAL, removal, rank);
        assembler.reload();
        addPending(rank);
        return Fate.APPLIED;
    }

    /**
     * Returns why an upsert cannot be applied under the present defaults; empty if it can, or if the event is not an
     * upsert of an element.
     */
    Optional<String> whyUnresolvable(Event event) {
        RankedTopology latest = assembler.latest();
        try {
            if (event instanceof Event.Upsert upsert) {
                upsert.draft()
                        .resolve(
                                latest == null
                                        ? Defaults.NONE
                                        : latest.topology().defaults());
            }
            return Optional.empty();
        } catch (BadInputException fault) {
            return Optional.ofNullable(fault.getMessage());
        }
    }

    private boolean isSuperseded(StateKey key, Rank rank) {
        return !assembler.isNewerThanTopology(rank) || !store.isNewerThanStored(key, rank);
    }

    /** Stores an edit. Of the two edits of an element that meet here, the earlier goes to the log. */
    private Fate put(StateKey key, Event event, Rank rank) {
        Entry stored = store.get(key);
        boolean isOfElement = key.kind() == StateKey.Kind.DEFINITION;
        if (!isSuperseded(key, rank)) {
            if (isOfElement && stored != null) {
                log.addSuperseded(stored.event(), stored.rank());
            }
            store.put(key, event, rank);
            addPending(rank);
            return Fate.APPLIED;
        }
        if (isOfElement && (stored == null || !stored.rank().equals(rank)) && log.addSuperseded(event, rank)) {
            addPending(rank);
        }
        return Fate.SUPERSEDED;
    }

    private void addPending(Rank rank) {
        firstPending = firstPending == null || firstPending.isAfter(rank) ? rank : firstPending;
        lastPending = lastPending == null || rank.isAfter(lastPending) ? rank : lastPending;
    }

    private void checkLimit(StateKey key) {
        if (store.get(key) != null) {
            return;
        }
        long count =
                store.all(key.kind()).size() + store.all(StateKey.Kind.WAITING).size() + 1L;
        if (key.kind() == StateKey.Kind.TARGET) {
            Limits.checkCount("targets upserted or removed since the last whole topology", count, Limits.TARGETS);
        } else {
            // An upserted link can imply two new nodes, so each upsert counts as three elements.
            RankedTopology latest = assembler.latest();
            Limits.checkCount(
                    "elements upserted or removed since the last whole topology",
                    count,
                    (Limits.ELEMENTS - (latest == null ? 0L : latest.size())) / 3);
        }
    }
}
