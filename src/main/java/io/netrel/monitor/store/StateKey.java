package io.netrel.monitor.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.model.Words;
import java.util.List;
import java.util.Locale;

/**
 * A key of one network's stored state. Of the events that have the same key, only the latest is stored.
 *
 * @param subject depending on the kind: an element's kind, its kind and id, the names of a port's device, a topology's
 *     id, an alert's name, a slice's number, the id of a waiting upsert's element, or empty
 * @param id depending on the kind: the id of an element, target or incident, a port's interface, a part's number, a waiting
 *     upsert's origin, an earlier event's rank, or empty
 */
public record StateKey(Kind kind, String subject, String id) {
    /** What a key holds. The names of the constants are stored in the keys, in lower case, and must not change. */
    public enum Kind {
        /** The upsert or removal of a link, node or risk group. */
        DEFINITION,
        /** The upsert or removal of a target. */
        TARGET,
        /** An observation that an element is up or down. */
        STATE,
        /** An override of an element's probability, or the end of one. */
        PROBABILITY,
        /** A report that a port is up or down. */
        PORT,
        /** A part of the latest topology, or of one that is still arriving. */
        PART,
        /** The digest of the topology file that was last loaded. */
        FILE,
        /** An upsert that needs defaults which the network does not have yet. */
        WAITING,
        /** The network's removal, which no earlier event may undo. */
        REMOVAL,
        /** An upsert or removal that a later one, or a topology, has superseded. */
        EARLIER_EDIT,
        /** The marker of a topology that a later one has replaced. */
        EARLIER_TOPOLOGY,
        /** One element in which such a topology differs from the next later one. */
        DIFFERENCE,
        /** An observation that still counts, though its name has later ones or has passed to another element. */
        EARLIER_REPORT,
        /** An observation whose element could not be followed through an edit that is no longer kept. */
        LOST_REPORT,
        /** An alert with its phase. */
        ALERT,
        /** A marker for a target that has a record on the results topic. */
        RESULT,
        /** A slice of an incident with its members and pages. */
        INCIDENT,
        /** A revision or removal of planned work. */
        MAINTENANCE,
        /** A piece of the network's history. */
        HISTORY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static final StateKey FILE_DIGEST = new StateKey(Kind.FILE, "", "");
    public static final StateKey NETWORK_REMOVAL = new StateKey(Kind.REMOVAL, "", "");

    public static StateKey of(Kind kind, ElementRef element) {
        return new StateKey(kind, element.kind().toString(), element.id());
    }

    /** Returns a key for one of several events of an element. */
    public static StateKey of(Kind kind, ElementRef element, Rank rank) {
        return new StateKey(kind, element.kind() + " " + element.id(), rank.id());
    }

    /** Returns the key under which the event is stored. */
    public static StateKey of(Event event) {
        if (event instanceof Event.State state) {
            return of(Kind.STATE, state.element());
        } else if (event instanceof Event.Chance override) {
            return of(Kind.PROBABILITY, override.element());
        } else if (event instanceof Event.PortState state) {
            // The first name alone may be that of a gateway, which many devices share.
            List<String> devices = state.port().devices();
            return new StateKey(
                    Kind.PORT,
                    devices.size() == 1 ? devices.get(0) : String.join("\n", devices),
                    state.port().name());
        } else if (event instanceof Event.Upsert upsert) {
            return of(Kind.DEFINITION, upsert.draft().ref());
        } else if (event instanceof Event.Remove remove) {
            return of(Kind.DEFINITION, remove.element());
        } else if (event instanceof Event.TargetUpsert upsert) {
            return new StateKey(Kind.TARGET, "", upsert.target().id());
        } else if (event instanceof Event.TargetRemove remove) {
            return new StateKey(Kind.TARGET, "", remove.target());
        } else if (event instanceof Event.TopologyPart part) {
            return new StateKey(Kind.PART, part.id(), String.valueOf(part.part()));
        } else if (event instanceof Event.NetworkRemove) {
            return NETWORK_REMOVAL;
        }
        throw new IllegalArgumentException("no key is defined for events of type " + event.type());
    }

    /** Reads the parsed JSON of a key that {@link #encode} returned. */
    public static StateKey decode(JsonNode parsed) {
        return new StateKey(
                Words.parse(Kind.class, "a stored key", parsed.path(1).asText()),
                parsed.path(2).asText(),
                parsed.path(3).asText());
    }

    /** Returns the stored form: a JSON array of the network, kind, subject and id. */
    public String encode(String network) {
        return new String(Json.bytes(Json.texts(List.of(network, kind.toString(), subject, id))), UTF_8);
    }
}
