package io.netrel.monitor.lineage;

import io.netrel.event.Event;
import io.netrel.json.ElementDraft;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The topologies that a later one has replaced. Each is stored as a marker, with the upserts and removals that turn the
 * next later topology into it. So publishing an unchanged inventory again costs one record, and only the oldest can be
 * deleted.
 */
final class EarlierTopologies {
    private final LatestEventStore store;

    /** The topologies whose differences are too many to store. They serve for one replay, and must then be deleted. */
    private final Map<Rank, Map<ElementRef, Element>> oversized = new HashMap<>();

    EarlierTopologies(LatestEventStore store) {
        this.store = store;
    }

    /** Returns whether some topology differs from the next. */
    boolean haveDifferences() {
        return !oversized.isEmpty() || !store.all(StateKey.Kind.DIFFERENCE).isEmpty();
    }

    List<Entry> oversizedMarkers() {
        return markers().stream()
                .filter(marker -> oversized.containsKey(marker.rank()))
                .toList();
    }

    /** Returns one entry for each earlier topology, oldest first. */
    private List<Entry> markers() {
        return store.all(StateKey.Kind.EARLIER_TOPOLOGY).stream()
                .sorted(Comparator.comparing(Entry::rank))
                .toList();
    }

    /** Returns the elements of every topology, the latest included. Equal neighbours are the same object. */
    NavigableMap<Rank, Map<ElementRef, Element>> contents(Topology latest, Rank latestRank) {
        Map<Rank, List<Entry>> differences =
                store.all(StateKey.Kind.DIFFERENCE).stream().collect(Collectors.groupingBy(Entry::rank));
        NavigableMap<Rank, Map<ElementRef, Element>> contents = new TreeMap<>();
        Map<ElementRef, Element> content = contentOf(latest);
        contents.put(latestRank, content);
        List<Entry> markers = markers();
        for (int i = markers.size() - 1; i >= 0; i--) {
            content = oversized.getOrDefault(markers.get(i).rank(), content);
            List<Entry> edits = differences.get(markers.get(i).rank());
            if (edits != null) {
                content = new HashMap<>(content);
                for (Entry edit : edits) {
                    if (edit.event() instanceof Event.Upsert upsert) {
                        content.put(upsert.draft().ref(), upsert.draft().resolve(Defaults.NONE));
                    } else {
                        content.remove(((Event.Remove) edit.event()).element());
                    }
                }
            }
            contents.put(markers.get(i).rank(), content);
        }
        return contents;
    }

    /** Stores a topology that the latest one has just replaced. */
    void addReplaced(Topology replaced, Rank rank, Topology latest) {
        put(replaced.network(), rank, contentOf(replaced), contentOf(latest));
    }

    /** Stores a topology that has arrived after a later one. */
    void addLate(Topology late, Rank rank, Topology latest, Rank latestRank) {
        NavigableMap<Rank, Map<ElementRef, Element>> contents = contents(latest, latestRank);
        if (contents.containsKey(rank)) {
            return;
        }
        Map<ElementRef, Element> content = contentOf(late);
        put(
                late.network(),
                rank,
                content,
                Objects.requireNonNull(contents.higherEntry(rank)).getValue());
        Map.Entry<Rank, Map<ElementRef, Element>> older = contents.lowerEntry(rank);
        if (older != null) {
            store.deleteIf(StateKey.Kind.DIFFERENCE, edit -> edit.rank().equals(older.getKey()));
            put(late.network(), older.getKey(), older.getValue(), content);
        }
    }

    /** Deletes the topology of this rank, and all older ones. */
    void deleteUpTo(Rank rank) {
        oversized.keySet().removeIf(other -> !other.isAfter(rank));
        for (StateKey.Kind kind : List.of(StateKey.Kind.EARLIER_TOPOLOGY, StateKey.Kind.DIFFERENCE)) {
            store.deleteIf(kind, entry -> !entry.rank().isAfter(rank));
        }
    }

    private void put(String network, Rank rank, Map<ElementRef, Element> content, Map<ElementRef, Element> next) {
        StateKey marker = new StateKey(StateKey.Kind.EARLIER_TOPOLOGY, "", rank.id());
        if (store.get(marker) == null) {
            store.put(marker, new Event.TopologyPart(network, "earlier", 1, 1, null, ""), rank);
        }
        List<ElementRef> differing = Stream.concat(
                        content.keySet().stream(), next.keySet().stream().filter(ref -> !content.containsKey(ref)))
                .filter(ref -> !Objects.equals(identifyingFacts(content.get(ref)), identifyingFacts(next.get(ref))))
                .limit(EditLog.MAX_EARLIER_EDITS + 1L)
                .toList();
        if (differing.size() > EditLog.MAX_EARLIER_EDITS) {
            oversized.put(rank, content);
            return;
        }
        for (ElementRef ref : differing) {
            Element element = content.get(ref);
            store.put(
                    StateKey.of(StateKey.Kind.DIFFERENCE, ref, rank),
                    element == null
                            ? new Event.Remove(network, ref)
                            : new Event.Upsert(network, ElementDraft.of(element)),
                    rank);
        }
    }

    /** Returns what the matchers read of an element, so that a change of probabilities alone is seldom stored. */
    private static @Nullable Object identifyingFacts(@Nullable Element element) {
        if (element instanceof Link link) {
            return Arrays.asList(
                    link.from(),
                    link.to(),
                    link.directed(),
                    link.fromInterface(),
                    link.toInterface(),
                    link.riskGroups(),
                    Cable.isNumbered(link) ? Cable.figuresOf(link) : null);
        }
        return element instanceof Node node ? Arrays.asList(node.name(), node.aliases()) : element == null ? null : "";
    }

    private static Map<ElementRef, Element> contentOf(Topology topology) {
        return topology.elements().stream().collect(Collectors.toMap(Element::ref, element -> element));
    }
}
