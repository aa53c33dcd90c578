package io.netrel.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.model.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Packs the events of one input record into records for the replica that owns their network, and unpacks them. */
public final class Envelope {
    /** The size limit of an envelope, which is safely under a broker's default limit for a record. */
    public static final int LARGEST_BYTES = 900_000;

    /** The oldest version that has this form, so that replicas which await their upgrade can still read it. */
    static final int VERSION = 1;

    /**
     * The version that added planned work. A replica that awaits its upgrade stops at such an envelope with a message
     * that says so, and leaves it for an upgraded one.
     */
    private static final int VERSION_OF_PLANNED_WORK = 3;

    private Envelope() {}

    /** Receives each event of an envelope. */
    public interface Receiver {
        /** Receives one event. {@code sent} is the timestamp of the input record that it came in. */
        void receive(Event event, Stamp stamp, Instant sent);
    }

    /**
     * Returns as many envelopes as the events need. It throws a {@code BadInputException} if one event alone is too
     * large or too deeply nested.
     */
    public static List<byte[]> pack(Incoming record, List<Dated> events) {
        List<byte[]> envelopes = new ArrayList<>(1);
        if (!events.isEmpty()) {
            pack(record, events, 0, events.size(), envelopes);
        }
        return envelopes;
    }

    public static void unpack(byte[] envelope, Receiver receiver) {
        List<StateEnvelopeReader.Delivery> states = StateEnvelopeReader.read(envelope);
        if (states != null) {
            states.forEach(state -> receiver.receive(state.event(), state.stamp(), state.sent()));
            return;
        }
        JsonNode json = Stored.read(envelope);
        Origin origin = Origin.read(json);
        Instant sent = Instant.ofEpochMilli(json.path("timestamp").asLong());
        json.path("events").forEach(item -> receiver.receive(Stored.event(item), Stored.stamp(item, origin), sent));
    }

    private static void pack(Incoming record, List<Dated> events, int from, int to, List<byte[]> envelopes) {
        byte[] bytes = write(record, events, from, to);
        if (bytes.length > LARGEST_BYTES && to - from > 1) {
            pack(record, events, from, (from + to) / 2, envelopes);
            pack(record, events, (from + to) / 2, to, envelopes);
        } else {
            Limits.checkCount("bytes in the event", bytes.length, LARGEST_BYTES);
            if (!(events.get(from).event() instanceof Event.State
                    || events.get(from).event() instanceof Event.PortState)) {
                // Read the envelope back. It adds levels of nesting, so an event near the limit could exceed it here,
                // and then stop the replica that reads it.
                Json.parse(bytes).path("events").forEach(Stored::event);
            }
            envelopes.add(bytes);
        }
    }

    private static byte[] write(Incoming record, List<Dated> events, int from, int to) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
        try (JsonGenerator out = Json.MAPPER.getFactory().createGenerator(bytes)) {
            out.writeStartObject();
            Event first = events.get(from).event();
            boolean isOfWork = first instanceof Event.MaintenanceUpsert || first instanceof Event.MaintenanceRemove;
            out.writeNumberField("version", isOfWork ? VERSION_OF_PLANNED_WORK : VERSION);
            out.writeStringField("topic", record.origin().topic());
            out.writeNumberField("partition", record.origin().partition());
            out.writeNumberField("offset", record.origin().offset());
            out.writeNumberField("timestamp", record.timestamp().toEpochMilli());
            out.writeArrayFieldStart("events");
            for (int i = from; i < to; i++) {
                out.writeStartObject();
                Stored.write(events.get(i).event(), events.get(i).time(), i, out);
                out.writeEndObject();
            }
            out.writeEndArray();
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
