package io.netrel.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** Reads and writes the versioned JSON records that netrel keeps in Kafka for its own use. */
public final class Stored {
    private static final int VERSION = 3;

    private Stored() {}

    /** Returns a new record that has only the format version. */
    public static ObjectNode record() {
        return Json.object().put("version", VERSION);
    }

    /** Parses a record. It refuses one of a later version, so that netrel stops before it overwrites anything. */
    public static JsonNode read(byte[] value) {
        JsonNode json;
        try {
            json = Json.parseOwn(value);
        } catch (BadInputException e) {
            json = Json.object();
        }
        int version = json.path("version").asInt();
        if (version < 1 || version > VERSION) {
            throw new RefusedException("Kafka holds state in format version "
                    + Text.printable(json.path("version").asText("unknown"))
                    + ", but this netrel reads only versions 1 to " + VERSION
                    + "; run the later netrel that wrote it, or choose"
                    + " another application_id. Nothing has been overwritten");
        }
        return json;
    }

    /**
     * Writes an event with its time and its index in its input record. The time is two numbers, which are quicker to
     * write and parse than a date.
     */
    public static ObjectNode write(Event event, Instant time, int index, ObjectNode into) {
        return into.put("second", time.getEpochSecond())
                .put("nano", time.getNano())
                .put("index", index)
                .set("event", EventJson.write(event));
    }

    /** Writes the same fields into the object that {@code out} has open, which is quicker than building a tree. */
    public static void write(Event event, Instant time, int index, JsonGenerator out) throws IOException {
        out.writeNumberField("second", time.getEpochSecond());
        out.writeNumberField("nano", time.getNano());
        out.writeNumberField("index", index);
        out.writeFieldName("event");
        write(event, out);
    }

    public static Event event(JsonNode written) {
        return EventJson.read(written.path("event"));
    }

    public static Stamp stamp(JsonNode written, Origin origin) {
        Instant time = Instant.ofEpochSecond(
                written.path("second").asLong(), written.path("nano").asLong());
        return new Stamp(time, origin, written.path("index").asInt());
    }

    /** Writes what {@link EventJson#write(Event)} gives. The two types that come in floods skip its tree. */
    private static void write(Event event, JsonGenerator out) throws IOException {
        if (!(event instanceof Event.State || event instanceof Event.PortState)) {
            Json.MAPPER.writeTree(out, EventJson.write(event));
            return;
        }
        out.writeStartObject();
        out.writeStringField("type", event.type());
        out.writeStringField("network", event.network());
        if (event instanceof Event.State state) {
            out.writeStringField(
                    state.element().kind().toString(), state.element().id());
        } else {
            Port port = ((Event.PortState) event).port();
            write("device", port.devices(), out);
            write("interface", port.interfaces(), out);
        }
        out.writeEndObject();
    }

    private static void write(String field, List<String> texts, JsonGenerator out) throws IOException {
        out.writeArrayFieldStart(field);
        for (String text : texts) {
            out.writeString(text);
        }
        out.writeEndArray();
    }
}
