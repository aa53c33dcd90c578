package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.event.TopologyParts;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.Fate;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Assembles whole topologies from their parts, and holds the latest one that is complete. */
final class TopologyAssembler {
    private static final int MAX_STORED_PARTS = 1_100;

    private final LatestEventStore store;
    private @Nullable AssembledTopology latest;

    /** A complete topology, with the latest rank of its parts. */
    record AssembledTopology(String id, Topology topology, Rank rank) {}

    TopologyAssembler(LatestEventStore store) {
        this.store = store;
    }

    @Nullable
    AssembledTopology latest() {
        return latest;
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
     * and removals.
     */
    Fate accept(Event.TopologyPart part, Rank rank) {
        boolean outdated = latest != null
                && (latest.id().equals(part.id())
                        || rank.time().isBefore(latest.rank().time()));
        if (outdated || isUnchangedFile(part)) {
            return Fate.SUPERSEDED;
        }
        Limits.checkCount(
                "parts of topologies kept for the network",
                store.all(StateKey.Kind.PART).size() + 1L,
                MAX_STORED_PARTS);
        store.put(StateKey.of(part), part, rank);
        AssembledTopology assembled;
        try {
            assembled = assemble(part.id()).orElse(null);
        } catch (BadInputException fault) {
            deleteParts(part.id());
            throw fault.at("topology " + Text.quote(part.id()));
        }
        if (assembled == null) {
            return Fate.APPLIED;
        }
        if (!isNewerThanTopology(assembled.rank())) {
            deleteParts(part.id());
            return Fate.SUPERSEDED;
        }
        replace(assembled, part);
        return Fate.APPLIED;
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

    private void replace(AssembledTopology assembled, Event.TopologyPart last) {
        if (latest != null) {
            deleteParts(latest.id());
        }
        latest = assembled;
        for (StateKey.Kind kind : List.of(StateKey.Kind.DEFINITION, StateKey.Kind.TARGET)) {
            store.deleteIf(kind, entry -> !isNewerThanTopology(entry.rank()));
        }
        if (last.file() != null) {
            store.put(
                    StateKey.FILE_DIGEST,
                    new Event.TopologyPart(last.network(), last.id(), 1, 1, last.file(), ""),
                    assembled.rank());
        }
    }

    private Optional<AssembledTopology> assemble(String id) {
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
                .map(last -> new AssembledTopology(id, TopologyParts.join(parts), last));
    }

    private void deleteParts(String id) {
        store.deleteIf(StateKey.Kind.PART, entry -> entry.key().subject().equals(id));
    }
}
