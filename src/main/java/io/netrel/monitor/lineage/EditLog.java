package io.netrel.monitor.lineage;

import io.netrel.event.Event;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Topology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's recent edits: its topologies, upserts and removals, with those that later ones have superseded. The
 * definition needs only the latest of each. The others show what an id meant when a report used it, and which links a
 * node had when it was removed. They are replayed by rank, so the order of delivery does not matter.
 */
public final class EditLog {
    /** The limit on superseded upserts and removals, together with the differences of earlier topologies. */
    public static final int MAX_EARLIER_EDITS = 10_000;

    public static final int MAX_EARLIER_TOPOLOGIES = 32;

    /** Every edit replays the earlier topologies, so a large network keeps fewer, but at least one. */
    private static final int MAX_REPLAYED_ELEMENTS = 200_000;

    /** Identity does not depend on probabilities, so any defaults serve that supply every value. */
    private static final Defaults ANY_DEFAULTS = new Defaults(new FailureModel.Repairable(1, 0), 0.0, 0.0);

    private final LatestEventStore store;
    private final EarlierTopologies topologies;
    private final UnaryOperator<String> portName;

    /** A complete topology, with the latest rank of its parts. */
    public record RankedTopology(String id, Topology topology, Rank rank) {
        public int size() {
            return topology.nodes().size()
                    + topology.links().size()
                    + topology.riskGroups().size();
        }
    }

    /** Takes a function that gives one form to the spellings of a port's name. */
    public EditLog(LatestEventStore store, UnaryOperator<String> portName) {
        this.store = store;
        this.portName = portName;
        topologies = new EarlierTopologies(store);
    }

    /** Keeps an upsert or removal that does not count for the definition. Returns false for a repeat. */
    public boolean addSuperseded(Event edit, Rank rank) {
        ElementRef element =
                edit instanceof Event.Upsert upsert ? upsert.draft().ref() : ((Event.Remove) edit).element();
        StateKey key = StateKey.of(StateKey.Kind.EARLIER_EDIT, element, rank);
        if (store.get(key) != null) {
            return false;
        }
        store.put(key, edit, rank);
        return true;
    }

    /** Keeps a topology that {@code latest} has just replaced. */
    public void addReplaced(RankedTopology replaced, RankedTopology latest) {
        topologies.addReplaced(replaced.topology(), replaced.rank(), latest.topology());
    }

    /** Keeps a topology that has arrived after {@code latest}, and is older. */
    public void addLate(RankedTopology late, RankedTopology latest) {
        topologies.addLate(late.topology(), late.rank(), latest.topology(), latest.rank());
    }

    /**
     * Replays the edits. That takes time in proportion to their number, and to the size of each topology that differs.
     */
    @SuppressWarnings("ReferenceEquality") // An unchanged topology has the same content object as its neighbour.
    public Lineage replay(@Nullable RankedTopology latest) {
        List<Entry> edits = Stream.of(StateKey.Kind.DEFINITION, StateKey.Kind.EARLIER_EDIT)
                .flatMap(kind -> store.all(kind).stream())
                .sorted(Comparator.comparing(Entry::rank).thenComparing(Entry::encodedKey))
                .toList();
        Replay replay = new Replay(portName);
        NavigableMap<Rank, Map<ElementRef, Element>> contents =
                latest == null || (edits.isEmpty() && !topologies.haveDifferences())
                        ? new TreeMap<>()
                        : topologies.contents(latest.topology(), latest.rank());
        int next = 0;
        Map<ElementRef, Element> previous = null;
        for (Map.Entry<Rank, Map<ElementRef, Element>> topology : contents.entrySet()) {
            int first = next;
            while (next < edits.size()
                    && topology.getKey().isAfter(edits.get(next).rank())) {
                apply(edits.get(next++), replay);
            }
            if (previous == null && next == 0) {
                replay.start(topology.getValue());
            } else if (topology.getValue() != previous || next > first) {
                replay.replace(topology.getValue(), topology.getKey());
            }
            previous = topology.getValue();
        }
        edits.subList(next, edits.size()).forEach(edit -> apply(edit, replay));
        if (next < edits.size()) {
            replay.lineage.setLastEdit(edits.get(edits.size() - 1).rank());
        } else if (latest != null) {
            replay.lineage.setLastEdit(latest.rank());
        }
        return replay.lineage;
    }

    /** Returns the oldest entries if a limit is passed: enough to come down to half of it, so that this is seldom. */
    public List<Entry> excess(@Nullable RankedTopology latest) {
        int maxTopologies = Math.max(
                1, Math.min(MAX_EARLIER_TOPOLOGIES, MAX_REPLAYED_ELEMENTS / (latest == null ? 1 : 1 + latest.size())));
        int topologyCount = store.all(StateKey.Kind.EARLIER_TOPOLOGY).size();
        int editCount = store.all(StateKey.Kind.EARLIER_EDIT).size()
                + store.all(StateKey.Kind.DIFFERENCE).size();
        if (topologyCount <= maxTopologies && editCount <= MAX_EARLIER_EDITS) {
            return topologies.oversizedMarkers();
        }
        int surplusTopologies = topologyCount > maxTopologies ? topologyCount - (maxTopologies + 1) / 2 : 0;
        int surplusEdits = editCount > MAX_EARLIER_EDITS ? editCount - MAX_EARLIER_EDITS / 2 : 0;
        List<Entry> oldestFirst = Stream.of(
                        StateKey.Kind.EARLIER_TOPOLOGY, StateKey.Kind.EARLIER_EDIT, StateKey.Kind.DIFFERENCE)
                .flatMap(kind -> store.all(kind).stream())
                .sorted(Comparator.comparing(Entry::rank))
                .toList();
        List<Entry> excess = new ArrayList<>(topologies.oversizedMarkers());
        for (int i = 0; surplusTopologies > 0 || surplusEdits > 0; i++) {
            excess.add(oldestFirst.get(i));
            if (oldestFirst.get(i).key().kind() == StateKey.Kind.EARLIER_TOPOLOGY) {
                surplusTopologies--;
            } else {
                surplusEdits--;
            }
        }
        return excess;
    }

    /**
     * Deletes edits. An earlier topology takes all older ones with it, because they are stored as differences from it.
     */
    public void delete(Collection<Entry> edits) {
        edits.stream()
                .filter(entry -> entry.key().kind() == StateKey.Kind.EARLIER_TOPOLOGY)
                .map(Entry::rank)
                .max(Comparator.naturalOrder())
                .ifPresent(topologies::deleteUpTo);
        edits.stream().filter(entry -> store.get(entry.key()) != null).forEach(store::delete);
    }

    private static void apply(Entry edit, Replay replay) {
        if (edit.event() instanceof Event.Upsert upsert) {
            replay.upsert(upsert.draft().resolve(ANY_DEFAULTS), edit.rank());
        } else {
            replay.remove(((Event.Remove) edit.event()).element(), edit.rank());
        }
    }
}
