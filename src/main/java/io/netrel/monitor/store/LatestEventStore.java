package io.netrel.monitor.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.monitor.Outbox;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The latest event under each key of one network, held in memory and written through to the {@link Outbox}. The
 * network's definition and observations are derived from these events alone, so they depend neither on the order of
 * delivery nor on the retention of the input topics.
 */
public final class LatestEventStore {
    private final String network;
    private final Outbox outbox;
    private final Map<StateKey.Kind, Map<StateKey, Entry>> entries = new EnumMap<>(StateKey.Kind.class);

    /**
     * A stored event.
     *
     * @param encodedKey the stored form of the key, kept so that a repeated event does not encode it again
     * @param earlier for an observation of an element, the few before it under the same key, oldest first
     * @param asOf for an observation that has been rewritten with a later name, the edit after which that name holds
     * @param unusedSince the time since which the event has had no effect on the network, or null. Only an unused entry
     *     can expire
     */
    public record Entry(
            StateKey key,
            String encodedKey,
            Event event,
            Rank rank,
            Streak streak,
            List<Entry> earlier,
            @Nullable Rank asOf,
            @Nullable Instant unusedSince) {
        public Entry(StateKey key, String encodedKey, Event event, Rank rank, Streak streak) {
            this(key, encodedKey, event, rank, streak, List.of(), null, null);
        }

        public Entry withUnusedSince(@Nullable Instant time) {
            return new Entry(key, encodedKey, event, rank, streak, earlier, asOf, time);
        }

        public Entry withStreak(Streak other) {
            return new Entry(key, encodedKey, event, rank, other, earlier, asOf, unusedSince);
        }

        public Entry withEvent(Event other) {
            return new Entry(key, encodedKey, other, rank, streak, earlier, asOf, unusedSince);
        }

        private Entry withEarlier(List<Entry> others) {
            return new Entry(key, encodedKey, event, rank, streak, others, asOf, null);
        }
    }

    public LatestEventStore(String network, Outbox outbox) {
        this.network = network;
        this.outbox = outbox;
    }

    public @Nullable Entry get(StateKey key) {
        return entriesOf(key.kind()).get(key);
    }

    /** Returns a live view of the entries of one kind. */
    public Collection<Entry> all(StateKey.Kind kind) {
        return entriesOf(kind).values();
    }

    /** Returns a copy of all entries. */
    public List<Entry> all() {
        return entries.values().stream()
                .flatMap(byKey -> byKey.values().stream())
                .toList();
    }

    public int size() {
        int size = 0;
        for (Map<StateKey, Entry> byKey : entries.values()) {
            size += byKey.size();
        }
        return size;
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    /** Returns whether any stored event is neither a removal nor kept only as history. */
    public boolean hasMoreThanRemovals() {
        return entries.entrySet().stream()
                .filter(ofKind -> ofKind.getKey() != StateKey.Kind.EARLIER_EDIT)
                .anyMatch(ofKind -> ofKind.getValue().values().stream()
                        .map(Entry::event)
                        .anyMatch(event -> !(event instanceof Event.Remove
                                || event instanceof Event.TargetRemove
                                || event instanceof Event.NetworkRemove)));
    }

    /** Returns whether the rank is later than both the key's stored event and the network's removal. */
    public boolean isNewerThanStored(StateKey key, Rank rank) {
        Entry stored = get(key);
        return (stored == null || rank.isAfter(stored.rank())) && isNewerThanRemoval(rank);
    }

    public boolean isNewerThanRemoval(Rank rank) {
        Entry removal = get(StateKey.NETWORK_REMOVAL);
        return removal == null || rank.isAfter(removal.rank());
    }

    /** Returns a new list of the entry under a key and its earlier ones, oldest first. */
    public List<Entry> reportsUnder(StateKey key) {
        Entry latest = get(key);
        List<Entry> reports =
                new ArrayList<>(latest == null ? 1 : latest.earlier().size() + 2);
        if (latest != null) {
            reports.addAll(latest.earlier());
            reports.add(latest.withEarlier(List.of()));
        }
        return reports;
    }

    /** Stores a list such as {@link #reportsUnder} returns. */
    public void putReports(List<Entry> reports) {
        int last = reports.size() - 1;
        put(reports.get(last).withEarlier(List.copyOf(reports.subList(0, last))));
    }

    /** Stores an observation of an element under a key of its own. */
    public void putApart(StateKey.Kind kind, Entry report, @Nullable Rank asOf) {
        StateKey key = StateKey.of(kind, ((Event.OfElement) report.event()).element(), report.rank());
        put(new Entry(key, key.encode(network), report.event(), report.rank(), report.streak(), List.of(), asOf, null));
    }

    public void put(StateKey key, Event event, Rank rank) {
        put(newEntry(key, event, rank));
    }

    /** Returns an entry that is not stored yet. */
    public Entry newEntry(StateKey key, Event event, Rank rank) {
        Entry stored = get(key);
        String encodedKey = stored == null ? key.encode(network) : stored.encodedKey();
        return new Entry(key, encodedKey, event, rank, new Streak(rank.time(), null));
    }

    public String encode(StateKey key) {
        return key.encode(network);
    }

    public void put(Entry entry) {
        entriesOf(entry.key().kind()).put(entry.key(), entry);
        if (outbox != Discard.ALL) {
            outbox.store(entry.encodedKey(), EntryJson.write(entry));
        }
    }

    /** Loads an entry from its stored value, without writing it again. */
    public void restore(StateKey key, JsonNode value) {
        entriesOf(key.kind()).put(key, EntryJson.read(key, key.encode(network), value));
    }

    /** Deletes every event that is earlier than the rank. */
    public void deleteBefore(Rank rank) {
        for (Entry entry : all()) {
            List<Entry> reports = reportsUnder(entry.key());
            if (reports.removeIf(report -> rank.isAfter(report.rank()))) {
                replaceReports(entry, reports);
            }
        }
    }

    /** Leaves only these reports under the key of an entry, which may be none. */
    public void replaceReports(Entry stored, List<Entry> remaining) {
        if (remaining.isEmpty()) {
            delete(stored);
        } else {
            putReports(remaining);
        }
    }

    public void delete(Entry entry) {
        entriesOf(entry.key().kind()).remove(entry.key());
        outbox.store(entry.encodedKey(), null);
    }

    public void deleteIf(StateKey.Kind kind, Predicate<Entry> condition) {
        all(kind).stream().filter(condition).toList().forEach(this::delete);
    }

    private Map<StateKey, Entry> entriesOf(StateKey.Kind kind) {
        return entries.computeIfAbsent(kind, unused -> new HashMap<>());
    }
}
