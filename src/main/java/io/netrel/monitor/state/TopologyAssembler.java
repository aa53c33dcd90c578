package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.event.TopologyParts;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import io.netrel.monitor.Fate;
import io.netrel.monitor.lineage.EditLog;
import io.netrel.monitor.lineage.EditLog.RankedTopology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Assembles whole topologies from their parts, and holds the latest one that is complete. */
final class TopologyAssembler {
    private static final int MAX_STORED_PARTS = 1_100;

    private final LatestEventStore store;
    private final EditLog log;
    private final Consumer<Rank> onComplete;
    private @Nullable RankedTopology latest;
    private @Nullable RankedTopology completed;

    /** Takes a callback for the rank of each topology that becomes complete, whether or not it is the latest. */
    TopologyAssembler(LatestEventStore store, EditLog log, Consumer<Rank> onComplete) {
        this.store = store;
        this.log = log;
        this.onComplete = onComplete;
    }

    @Nullable
    RankedTopology latest() {
        return latest;
    }

    /** Returns once the topology that a part has just completed or dated anew, even if a later one is known. */
    Optional<RankedTopology> takeCompleted() {
        Optional<RankedTopology> taken = Optional.ofNullable(completed);
        completed = null;
        return taken;
    }

    /** Returns whether the rank is later than that of the latest topology, or there is no topology. */
    boolean isNewerThanTopology(Rank rank) {
        return latest == null || rank.isAfter(latest.rank());
    }

    /** Assembles the complete topology again from the parts in the store. */
    void reload() {
        latest = null;
        for (String id : store.all(StateKey.Kind.PART).stream()
                .map(entry -> entry.key().subject())
                .collect(Collectors.toSet())) {
            assemble(id).ifPresent(assembled -> latest = assembled);
        }
    }

    /**
     * Stores a part. If it completes a newer topology, that topology replaces the latest one and all earlier upserts
     * and removals. An older one goes to the log.
     */
    Fate accept(Event.TopologyPart part, Rank rank) {
        boolean reusesId = latest != null
                && latest.id().equals(part.id())
                && !rank.time().equals(latest.rank().time());
        if (reusesId || isUnchangedFile(part) || !store.isNewerThanStored(StateKey.of(part), rank)) {
            return Fate.SUPERSEDED;
        }
        boolean isLate = isLate(rank);
        if (store.all(StateKey.Kind.PART).size() >= MAX_STORED_PARTS) {
            // The parts of an older topology only fill in history, and must not keep out those of a newer one.
            store.deleteIf(StateKey.Kind.PART, entry -> isLate(entry.rank()) && !isInUse(entry));
            if (isLate) {
                return Fate.SUPERSEDED;
            }
        }
        Limits.checkCount(
                "parts of topologies kept for the network",
                store.all(StateKey.Kind.PART).size() + 1L,
                MAX_STORED_PARTS);
        return latest != null && latest.id().equals(part.id())
                ? acceptCopy(part, rank, latest)
                : acceptNew(part, rank, isLate);
    }

    /** Returns whether a part of this rank is dated before the latest topology. */
    boolean isLate(Rank rank) {
        return latest != null && rank.time().isBefore(latest.rank().time());
    }

    private Fate acceptNew(Event.TopologyPart part, Rank rank, boolean isLate) {
        store.put(StateKey.of(part), part, rank);
        RankedTopology assembled;
        try {
            assembled = assemble(part.id()).orElse(null);
        } catch (BadInputException fault) {
            deleteParts(part.id());
            throw fault.at("topology " + Text.quote(part.id()));
        }
        if (assembled == null) {
            return isLate ? Fate.SUPERSEDED : Fate.APPLIED;
        }
        if (latest != null && !isNewerThanTopology(assembled.rank())) {
            deleteParts(part.id());
            log.addLate(assembled, latest);
            completed = assembled;
            onComplete.accept(assembled.rank());
            return Fate.SUPERSEDED;
        }
        if (latest != null) {
            deleteParts(latest.id());
        }
        replace(assembled, part);
        return Fate.APPLIED;
    }

    /** As with any other event, the later of two copies gives the rank, whichever of them arrives first. */
    private Fate acceptCopy(Event.TopologyPart part, Rank rank, RankedTopology copied) {
        LatestEventStore.Entry stored = store.get(StateKey.of(part));
        if (stored != null && stored.event().equals(part)) {
            store.put(stored.key(), part, rank);
            if (isNewerThanTopology(rank)) {
                replace(new RankedTopology(copied.id(), copied.topology(), rank), part);
            }
        }
        return Fate.SUPERSEDED;
    }

    boolean isInUse(LatestEventStore.Entry part) {
        return latest != null && latest.id().equals(part.key().subject());
    }

    /**
     * Returns whether the part is of the watched file that was last loaded. The daemon publishes its files at every
     * start, and that must not undo the upserts made since.
     */
    private boolean isUnchangedFile(Event.TopologyPart part) {
        LatestEventStore.Entry loaded = store.get(StateKey.FILE_DIGEST);
        return loaded != null
                && part.file() != null
                && part.file().equals(((Event.TopologyPart) loaded.event()).file());
    }

    /** Makes a later topology the latest one. */
    void replace(RankedTopology assembled) {
        if (latest != null) {
            log.addReplaced(latest, assembled);
        }
        latest = assembled;
        onComplete.accept(assembled.rank());
        store.all(StateKey.Kind.DEFINITION).stream()
                .filter(edit -> !isNewerThanTopology(edit.rank()))
                .forEach(edit -> log.addSuperseded(edit.event(), edit.rank()));
        for (StateKey.Kind kind : List.of(StateKey.Kind.DEFINITION, StateKey.Kind.TARGET)) {
            store.deleteIf(kind, entry -> !isNewerThanTopology(entry.rank()));
        }
    }

    private void replace(RankedTopology assembled, Event.TopologyPart last) {
        replace(assembled);
        completed = assembled;
        if (last.file() != null) {
            store.put(
                    StateKey.FILE_DIGEST,
                    new Event.TopologyPart(last.network(), last.id(), 1, 1, last.file(), ""),
                    assembled.rank());
        }
    }

    private Optional<RankedTopology> assemble(String id) {
        List<LatestEventStore.Entry> entries = store.all(StateKey.Kind.PART).stream()
                .filter(entry -> entry.key().subject().equals(id))
                .toList();
        List<Event.TopologyPart> parts = entries.stream()
                .map(entry -> (Event.TopologyPart) entry.event())
                .toList();
        return entries.stream()
                .map(LatestEventStore.Entry::rank)
                .max(Comparator.naturalOrder())
                .filter(last -> parts.stream().allMatch(part -> part.parts() == parts.size()))
                .map(last -> new RankedTopology(id, TopologyParts.join(parts), last));
    }

    private void deleteParts(String id) {
        store.deleteIf(StateKey.Kind.PART, entry -> entry.key().subject().equals(id));
    }
}
