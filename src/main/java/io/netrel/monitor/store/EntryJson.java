package io.netrel.monitor.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Origin;
import io.netrel.event.Port;
import io.netrel.event.Stamp;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.monitor.store.LatestEventStore.Entry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;

/**
 * Writes and reads the stored value of an entry. Version 2 adds the fields {@code sent}, {@code streak},
 * {@code earlier} and {@code as_of} to those of version 1. Every event writes a value, so times are numbers, the new
 * fields are lists, and no tree is built.
 */
final class EntryJson {
    private static final int VERSION = Stored.record().path("version").asInt();

    private EntryJson() {}

    static byte[] write(Entry entry) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
        try (JsonGenerator out = Json.MAPPER.getFactory().createGenerator(bytes)) {
            out.writeStartObject();
            writeFields(entry, out);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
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

    private static void writeFields(Entry entry, JsonGenerator out) throws IOException {
        Rank rank = entry.rank();
        Instant time = rank.time();
        out.writeNumberField("version", VERSION);
        out.writeStringField("topic", rank.origin().topic());
        out.writeNumberField("partition", rank.origin().partition());
        out.writeNumberField("offset", rank.origin().offset());
        Stored.write(entry.event(), time, rank.stamp().index(), out);
        out.writeNumberField("sent", rank.sentMillis());
        if (!entry.streak().startsConfirmedAt(time)) {
            out.writeFieldName("streak");
            write(entry.streak(), out);
        }
        if (!entry.earlier().isEmpty()) {
            out.writeArrayFieldStart("earlier");
            for (Entry report : entry.earlier()) {
                writeEarlier(report, out);
            }
            out.writeEndArray();
        }
        if (entry.asOf() != null) {
            out.writeArrayFieldStart("as_of");
            write(entry.asOf(), out);
            out.writeEndArray();
        }
        if (entry.unusedSince() != null) {
            out.writeStringField("unused_since", entry.unusedSince().toString());
        }
    }

    /** An earlier report is its rank, then whether it says down or else its event, then its streak if it has one. */
    private static void writeEarlier(Entry report, JsonGenerator out) throws IOException {
        out.writeStartArray();
        write(report.rank(), out);
        if (report.event() instanceof Event.State state) {
            out.writeBoolean(state.down());
        } else {
            Json.MAPPER.writeTree(out, EventJson.write(report.event()));
        }
        if (!report.streak().startsConfirmedAt(report.rank().time())) {
            write(report.streak(), out);
        }
        out.writeEndArray();
    }

    private static Entry readEarlier(JsonNode item, StateKey key, String encodedKey, Event latest) {
        Rank rank = readRank(item);
        Event event = latest instanceof Event.State state
                ? new Event.State(state.network(), state.element(), item.path(7).asBoolean())
                : EventJson.read(item.path(7));
        return new Entry(key, encodedKey, event, rank, readStreak(item.path(8), rank.time()));
    }

    private static void write(Rank rank, JsonGenerator out) throws IOException {
        write(rank.time(), out);
        out.writeNumber(rank.sentMillis());
        out.writeString(rank.origin().topic());
        out.writeNumber(rank.origin().partition());
        out.writeNumber(rank.origin().offset());
        out.writeNumber(rank.stamp().index());
    }

    private static Rank readRank(JsonNode list) {
        Origin origin = new Origin(
                list.path(3).asText(), list.path(4).asInt(), list.path(5).asLong());
        return new Rank(
                new Stamp(readTime(list, 0), origin, list.path(6).asInt()),
                list.path(2).asLong());
    }

    private static void write(Streak streak, JsonGenerator out) throws IOException {
        out.writeStartArray();
        write(streak.since(), out);
        if (streak.confirmedAt() != null) {
            write(streak.confirmedAt(), out);
        }
        out.writeEndArray();
    }

    private static Streak readStreak(JsonNode list, Instant time) {
        return new Streak(list.isEmpty() ? time : readTime(list, 0), list.size() > 2 ? readTime(list, 2) : null);
    }

    private static void write(Instant time, JsonGenerator out) throws IOException {
        out.writeNumber(time.getEpochSecond());
        out.writeNumber(time.getNano());
    }

    private static Instant readTime(JsonNode list, int at) {
        return Instant.ofEpochSecond(list.path(at).asLong(), list.path(at + 1).asLong());
    }
}
