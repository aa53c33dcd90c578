package io.netrel.monitor.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.monitor.Outbox;
import java.time.Instant;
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
     * @param unusedSince the time since which the event has had no effect on the network, or null. Only an unused entry
     *     can expire
     */
    public record Entry(
            StateKey key,
            String encodedKey,
            Event event,
            Rank rank,
            Streak streak,
            @Nullable Instant unusedSince) {
        public Entry withUnusedSince(@Nullable Instant time) {
            return new Entry(key, encodedKey, event, rank, streak, time);
        }

        public Entry withStreak(Streak other) {
            return new Entry(key, encodedKey, event, rank, other, unusedSince);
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

    /** Returns whether any stored event is not a removal. */
    public boolean hasMoreThanRemovals() {
        return entries.values().stream()
                .anyMatch(byKey -> byKey.values().stream()
                        .map(Entry::event)
                        .anyMatch(event -> !(event instanceof Event.Remove
                                || event instanceof Event.TargetRemove
                                || event instanceof Event.NetworkRemove)));
    }

    /** Returns whether the rank is later than both the key's stored event and the network's removal. */
    public boolean isNewerThanStored(StateKey key, Rank rank) {
        Entry stored = get(key);
        Entry removal = get(StateKey.NETWORK_REMOVAL);
        return (stored == null || rank.isAfter(stored.rank())) && (removal == null || rank.isAfter(removal.rank()));
    }

    public Entry put(StateKey key, Event event, Rank rank) {
        return put(newEntry(key, event, rank, new Streak(rank.time(), null)));
    }

    /** Returns an entry that is not stored yet. */
    public Entry newEntry(StateKey key, Event event, Rank rank, Streak streak) {
        Entry stored = get(key);
        return new Entry(key, stored == null ? key.encode(network) : stored.encodedKey(), event, rank, streak, null);
    }

    public Entry put(Entry entry) {
        entriesOf(entry.key().kind()).put(entry.key(), entry);
        ObjectNode value = entry.rank().writeTo(Stored.record()).set("event", EventJson.write(entry.event()));
        entry.streak().writeTo(value, entry.rank().time());
        Json.putText(
                value,
                "unused_since",
                entry.unusedSince() == null ? null : entry.unusedSince().toString());
        outbox.store(entry.encodedKey(), Json.bytes(value));
        return entry;
    }

    /** Loads an entry from its stored value, without writing it again. */
    public void restore(StateKey key, JsonNode value) {
        Instant unusedSince = value.has("unused_since")
                ? Instant.parse(value.get("unused_since").asText())
                : null;
        Rank rank = Rank.read(value);
        entriesOf(key.kind())
                .put(
                        key,
                        new Entry(
                                key,
                                key.encode(network),
                                Stored.event(value),
                                rank,
                                Streak.read(value, rank.time()),
                                unusedSince));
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
