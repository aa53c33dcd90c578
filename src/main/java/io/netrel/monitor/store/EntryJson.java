package io.netrel.monitor.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Origin;
import io.netrel.event.Port;
import io.netrel.event.Stamp;
import io.netrel.event.Stored;
import io.netrel.monitor.store.LatestEventStore.Entry;
import java.time.Instant;
import java.util.List;

/**
 * Writes and reads the stored value of an entry. Version 2 adds the fields {@code sent}, {@code streak},
 * {@code earlier} and {@code as_of} to those of version 1. Times are numbers, and the new fields are lists, because
 * every event writes a value and those forms are the quickest.
 */
final class EntryJson {
    private EntryJson() {}

    static ObjectNode write(Entry entry) {
        Stamp stamp = entry.rank().stamp();
        ObjectNode value = Stored.write(
                        entry.event(),
                        stamp.time(),
                        stamp.index(),
                        stamp.origin().writeTo(Stored.record()))
                .put("sent", entry.rank().sentMillis());
        if (!entry.streak().startsConfirmedAt(stamp.time())) {
            write(entry.streak(), value.putArray("streak"));
        }
        if (!entry.earlier().isEmpty()) {
            ArrayNode earlier = value.putArray("earlier");
            entry.earlier().forEach(report -> writeEarlier(report, earlier.addArray()));
        }
        if (entry.asOf() != null) {
            write(entry.asOf(), value.putArray("as_of"));
        }
        if (entry.unusedSince() != null) {
            value.put("unused_since", entry.unusedSince().toString());
        }
        return value;
    }

    static Entry read(StateKey key, String encodedKey, JsonNode value) {
        Stamp stamp = Stored.stamp(value, Origin.read(value));
        Event event = value.path("version").asInt() == 1 ? migrate(Stored.event(value)) : Stored.event(value);
        return new Entry(
                key,
                encodedKey,
                event,
                // In version 1 the event's time stands in for the timestamp of its record.
                new Rank(stamp, value.path("sent").asLong(stamp.time().toEpochMilli())),
                readStreak(value.path("streak"), stamp.time()),
                value.path("earlier")
                        .valueStream()
                        .map(item -> readEarlier(item, key, encodedKey, event))
                        .toList(),
                value.has("as_of") ? readRank(value.get("as_of")) : null,
                value.has("unused_since")
                        ? Instant.parse(value.get("unused_since").asText())
                        : null);
    }

    /** Version 1 did not tell an ifIndex from a name that is a number, so a lone number is read as both. */
    private static Event migrate(Event event) {
        if (event instanceof Event.PortState state
                && state.port().interfaces().size() == 1
                && state.port().name().chars().allMatch(Character::isDigit)) {
            String number = state.port().name();
            return new Event.PortState(
                    event.network(), new Port(state.port().devices(), List.of(number, number)), state.down());
        }
        return event;
    }

    /** An earlier report is its rank, then whether it says down or else its event, then its streak if it has one. */
    private static void writeEarlier(Entry report, ArrayNode item) {
        write(report.rank(), item);
        if (report.event() instanceof Event.State state) {
            item.add(state.down());
        } else {
            item.add(EventJson.write(report.event()));
        }
        if (!report.streak().startsConfirmedAt(report.rank().time())) {
            write(report.streak(), item.addArray());
        }
    }

    private static Entry readEarlier(JsonNode item, StateKey key, String encodedKey, Event latest) {
        Rank rank = readRank(item);
        Event event = latest instanceof Event.State state
                ? new Event.State(state.network(), state.element(), item.path(7).asBoolean())
                : EventJson.read(item.path(7));
        return new Entry(key, encodedKey, event, rank, readStreak(item.path(8), rank.time()), List.of(), null, null);
    }

    private static void write(Rank rank, ArrayNode list) {
        Origin origin = rank.origin();
        write(rank.time(), list)
                .add(rank.sentMillis())
                .add(origin.topic())
                .add(origin.partition())
                .add(origin.offset())
                .add(rank.stamp().index());
    }

    private static Rank readRank(JsonNode list) {
        Origin origin = new Origin(
                list.path(3).asText(), list.path(4).asInt(), list.path(5).asLong());
        return new Rank(
                new Stamp(readTime(list, 0), origin, list.path(6).asInt()),
                list.path(2).asLong());
    }

    private static void write(Streak streak, ArrayNode list) {
        write(streak.since(), list);
        if (streak.confirmedAt() != null) {
            write(streak.confirmedAt(), list);
        }
    }

    private static Streak readStreak(JsonNode list, Instant time) {
        return new Streak(list.isEmpty() ? time : readTime(list, 0), list.size() > 2 ? readTime(list, 2) : null);
    }

    private static ArrayNode write(Instant time, ArrayNode list) {
        return list.add(time.getEpochSecond()).add(time.getNano());
    }

    private static Instant readTime(JsonNode list, int at) {
        return Instant.ofEpochSecond(list.path(at).asLong(), list.path(at + 1).asLong());
    }
}
