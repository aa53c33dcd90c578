package io.netrel.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.SerializedString;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an envelope whose events all say down or up, without building a JSON tree. These come in floods, and the tree
 * would take a seventh of the time spent on each. It knows only the order of fields that {@link Envelope} writes.
 */
final class StateEnvelopeReader {
    private static final JsonFactory JSON = new JsonFactory();
    private static final SerializedString VERSION = new SerializedString("version");
    private static final SerializedString TOPIC = new SerializedString("topic");
    private static final SerializedString PARTITION = new SerializedString("partition");
    private static final SerializedString OFFSET = new SerializedString("offset");
    private static final SerializedString TIMESTAMP = new SerializedString("timestamp");
    private static final SerializedString EVENTS = new SerializedString("events");
    private static final SerializedString SECOND = new SerializedString("second");
    private static final SerializedString NANO = new SerializedString("nano");
    private static final SerializedString INDEX = new SerializedString("index");
    private static final SerializedString EVENT = new SerializedString("event");
    private static final SerializedString TYPE = new SerializedString("type");
    private static final SerializedString NETWORK = new SerializedString("network");
    private static final SerializedString DEVICE = new SerializedString("device");
    private static final SerializedString INTERFACE = new SerializedString("interface");
    private static final Map<String, StateType> STATE_TYPES = Stream.of(ElementKind.values())
            .flatMap(kind -> Stream.of(true, false)
                    .map(down -> new StateType(kind, new SerializedString(kind.toString()), down)))
            .collect(Collectors.toMap(type -> type.kind() + (type.down() ? ".down" : ".up"), type -> type));

    private final JsonParser in;

    /** An event of an envelope, with what {@link Envelope.Receiver} takes. */
    record Delivery(Event event, Stamp stamp, Instant sent) {}

    private record StateType(ElementKind kind, SerializedString idField, boolean down) {}

    private StateEnvelopeReader(JsonParser in) {
        this.in = in;
    }

    /** Returns the envelope's events, or null if it has another version, form or type of event. */
    static @Nullable List<Delivery> read(byte[] envelope) {
        try (JsonParser in = JSON.createParser(envelope)) {
            return new StateEnvelopeReader(in).envelope();
        } catch (IOException otherForm) {
            return null;
        }
    }

    private @Nullable List<Delivery> envelope() throws IOException {
        expect(in.nextToken() == JsonToken.START_OBJECT);
        expect(number(VERSION) == Envelope.VERSION);
        Origin origin = new Origin(text(TOPIC), (int) number(PARTITION), number(OFFSET));
        Instant sent = Instant.ofEpochMilli(number(TIMESTAMP));
        start(EVENTS, JsonToken.START_ARRAY);
        List<Delivery> deliveries = new ArrayList<>();
        while (in.nextToken() == JsonToken.START_OBJECT) {
            Stamp stamp = new Stamp(Instant.ofEpochSecond(number(SECOND), number(NANO)), origin, (int) number(INDEX));
            start(EVENT, JsonToken.START_OBJECT);
            Event event = event();
            if (event == null) {
                return null;
            }
            endObject(); // the event
            endObject(); // its entry
            deliveries.add(new Delivery(event, stamp, sent));
        }
        expect(in.currentToken() == JsonToken.END_ARRAY);
        endObject();
        return deliveries;
    }

    private @Nullable Event event() throws IOException {
        String type = text(TYPE);
        String network = text(NETWORK);
        if (type.equals("port.down") || type.equals("port.up")) {
            return new Event.PortState(network, new Port(texts(DEVICE), texts(INTERFACE)), type.equals("port.down"));
        }
        StateType state = STATE_TYPES.get(type);
        return state == null
                ? null
                : new Event.State(network, new ElementRef(state.kind(), text(state.idField())), state.down());
    }

    private long number(SerializedString field) throws IOException {
        start(field, JsonToken.VALUE_NUMBER_INT);
        return in.getLongValue();
    }

    private String text(SerializedString field) throws IOException {
        start(field, JsonToken.VALUE_STRING);
        return in.getText();
    }

    private List<String> texts(SerializedString field) throws IOException {
        start(field, JsonToken.START_ARRAY);
        List<String> texts = new ArrayList<>(2);
        while (in.nextToken() == JsonToken.VALUE_STRING) {
            texts.add(in.getText());
        }
        expect(in.currentToken() == JsonToken.END_ARRAY);
        return texts;
    }

    private void start(SerializedString field, JsonToken value) throws IOException {
        expect(in.nextFieldName(field) && in.nextToken() == value);
    }

    private void endObject() throws IOException {
        expect(in.nextToken() == JsonToken.END_OBJECT);
    }

    private void expect(boolean isAsWritten) throws JsonParseException {
        if (!isAsWritten) {
            throw new JsonParseException(in, "not the form that Envelope writes");
        }
    }
}
