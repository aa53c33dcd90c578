package io.netrel.monitor.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.json.Json;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The name that a report gives: of an element, or of a port. Only a replay finds out what it meant at the time. */
public sealed interface Subject {
    /** Returns the subject of a report of a state, and null for any other event. */
    static @Nullable Subject of(Event event) {
        if (event instanceof Event.State state) {
            return new OfElement(state.element());
        }
        return event instanceof Event.PortState state ? new OfPort(state.port()) : null;
    }

    /** Returns whether an event is a report that its subject is down. */
    static boolean saysDown(Event event) {
        return event instanceof Event.State state ? state.down() : event instanceof Event.PortState port && port.down();
    }

    /** Reads what {@link #encode} has returned. */
    static Subject decode(String text) {
        String[] parts = text.split(" ", 2);
        if (!parts[0].equals("port")) {
            return new OfElement(new ElementRef(Words.parse(ElementKind.class, "a stored key", parts[0]), parts[1]));
        }
        List<List<String>> names = Json.parse(parts[1])
                .valueStream()
                .map(list -> list.valueStream().map(JsonNode::asText).toList())
                .toList();
        return new OfPort(new Port(names.get(0), names.get(1)));
    }

    /** Returns the form that stored keys have. */
    String encode();

    Event report(String network, boolean down);

    record OfElement(ElementRef element) implements Subject {
        @Override
        public String encode() {
            return element.kind() + " " + element.id();
        }

        @Override
        public Event report(String network, boolean down) {
            return new Event.State(network, element, down);
        }

        @Override
        public String toString() {
            return element.toString();
        }
    }

    record OfPort(Port port) implements Subject {
        @Override
        public String encode() {
            return "port " + Json.array(List.of(port.devices(), port.interfaces()), Json::texts);
        }

        @Override
        public Event report(String network, boolean down) {
            return new Event.PortState(network, port, down);
        }

        @Override
        public String toString() {
            return "port " + Text.quote(port.name()) + " of " + Text.quote(port.device());
        }
    }
}
