package io.netrel.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.model.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The events of one record, on their way to the replica that owns their network. */
public final class Envelope {
    /** With room to spare under a broker's default limit. */
    public static final int LARGEST_BYTES = 900_000;

    private Envelope() {}

    /** Hears of each event in an envelope. */
    public interface Receiver {
        /** {@code sent} is the timestamp of the event's record. */
        void receive(Event event, Stamp stamp, Instant sent);
    }

    /** As many envelopes as the events need, or a {@link BadInputException} if one alone is too large. */
    public static List<byte[]> pack(Incoming record, List<Dated> events) {
        List<byte[]> envelopes = new ArrayList<>(1);
        if (!events.isEmpty()) {
            pack(record, events, 0, events.size(), envelopes);
        }
        return envelopes;
    }

    public static void unpack(byte[] envelope, Receiver receiver) {
        JsonNode json = Stored.read(envelope);
        Origin origin = Origin.read(json);
        Instant sent = Instant.ofEpochMilli(json.path("timestamp").asLong());
        json.path("events").forEach(item -> receiver.receive(Stored.event(item), Stored.stamp(item, origin), sent));
    }

    private static void pack(Incoming record, List<Dated> events, int from, int to, List<byte[]> envelopes) {
        ObjectNode json = record.origin()
                .writeTo(Stored.record())
                .put("timestamp", record.timestamp().toEpochMilli());
        ArrayNode items = json.putArray("events");
        for (int i = from; i < to; i++) {
            Stored.write(events.get(i).event(), events.get(i).time(), i, items.addObject());
        }
        byte[] bytes = Json.bytes(json);
        if (bytes.length > LARGEST_BYTES && to - from > 1) {
            pack(record, events, from, (from + to) / 2, envelopes);
            pack(record, events, (from + to) / 2, to, envelopes);
        } else {
            Limits.checkCount("bytes in the event", bytes.length, LARGEST_BYTES);
            if (!(events.get(from).event() instanceof Event.State
                    || events.get(from).event() instanceof Event.PortState)) {
                // What is nested almost to the limit would pass it here, and then stop the replica that read it.
                Json.parse(bytes).path("events").forEach(Stored::event);
            }
            envelopes.add(bytes);
        }
    }
}
