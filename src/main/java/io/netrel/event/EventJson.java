package io.netrel.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.ElementDraft;
import io.netrel.json.FailureModelJson;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.json.TargetJson;
import io.netrel.model.BadInputException;
import io.netrel.model.Defaults;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import io.netrel.model.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes events in the JSON form that users send. An event that is written reads back equal. */
public final class EventJson {
    /** The type of a record that holds a whole topology. It is decoded into {@link Event.TopologyPart} events. */
    public static final String TOPOLOGY = "topology";

    public static final List<String> TYPES = Stream.concat(
                    Stream.of(ElementKind.values())
                            .flatMap(kind -> Stream.of("down", "up", "probability", "upsert", "remove")
                                    .map(verb -> kind + "." + verb)),
                    Stream.of(
                            "target.upsert",
                            "target.remove",
                            "network.remove",
                            "port.down",
                            "port.up",
                            TOPOLOGY,
                            "topology.part",
                            "incident.acknowledge",
                            "maintenance.upsert",
                            "maintenance.remove"))
            .toList();

    private static final String[] COMMON_FIELDS = {"type", "network", "time", "note"};

    private static final int MAX_NOTE_CHARS = 1_000;

    private EventJson() {}

    /** Reads any type but {@link #TOPOLOGY}. The caller reads the time. */
    public static Event read(JsonNode json) {
        Fields fields = fieldsOf(json);
        String type = typeOf(fields);
        String network = id(fields, "network");
        return switch (type) {
            case "target.upsert" ->
                new Event.TargetUpsert(network, TargetJson.read(id(fields, "target"), fields.allowing("target")));
            case "target.remove" -> new Event.TargetRemove(network, id(fields.only("target"), "target"));
            case "network.remove" -> new Event.NetworkRemove(id(fields.only(), "network"));
            case "port.down", "port.up" ->
                new Event.PortState(
                        network,
                        new Port(fields.only("device", "interface").texts("device"), fields.texts("interface")),
                        type.equals("port.down"));
            case "topology.part" -> readPart(network, fields.only("id", "part", "parts", "file", "data"));
            case "incident.acknowledge" -> readAcknowledgement(network, fields.only("incident", "by"));
            case "maintenance.upsert" ->
                new Event.MaintenanceUpsert(
                        network, MaintenanceJson.read(id(fields, "maintenance"), fields.allowing("maintenance")));
            case "maintenance.remove" ->
                new Event.MaintenanceRemove(network, id(fields.only("maintenance"), "maintenance"));
            default -> readElementEvent(network, type, fields);
        };
    }

    public static ObjectNode write(Event event) {
        ObjectNode object = Json.object().put("type", event.type()).put("network", event.network());
        if (event instanceof Event.OfElement observation) {
            putRef(object, observation.element());
        }
        if (event instanceof Event.Chance chance) {
            object.setAll(
                    chance.model() == null
                            ? Json.object().putNull("probability")
                            : FailureModelJson.write(chance.model()));
        } else if (event instanceof Event.PortState state) {
            object.set("device", Json.texts(state.port().devices()));
            object.set("interface", Json.texts(state.port().interfaces()));
        } else if (event instanceof Event.Upsert upsert) {
            putRef(object, upsert.draft().ref()).setAll(upsert.draft().toJson().<ObjectNode>without("id"));
        } else if (event instanceof Event.Remove remove) {
            putRef(object, remove.element());
        } else if (event instanceof Event.TargetUpsert upsert) {
            object.put("target", upsert.target().id())
                    .setAll(TargetJson.write(upsert.target()).<ObjectNode>without("id"));
        } else if (event instanceof Event.TargetRemove remove) {
            object.put("target", remove.target());
        } else if (event instanceof Event.Acknowledge acknowledge) {
            object.put("incident", acknowledge.incident()).put("by", acknowledge.by());
            Json.putText(object, "note", acknowledge.note().isEmpty() ? null : acknowledge.note());
        } else if (event instanceof Event.MaintenanceUpsert upsert) {
            object.setAll(MaintenanceJson.write(upsert.maintenance()));
        } else if (event instanceof Event.MaintenanceRemove remove) {
            object.put("maintenance", remove.maintenance());
        } else if (event instanceof Event.TopologyPart part) {
            object.put("id", part.id()).put("part", part.part()).put("parts", part.parts());
            Json.putText(object, "file", part.file());
            object.put("data", part.data());
        }
        return object;
    }

    public static ObjectNode write(Dated dated) {
        return write(dated.event()).put("time", dated.time().toString());
    }

    static Fields fieldsOf(JsonNode json) {
        return Fields.of(json, "an event").allowing(COMMON_FIELDS);
    }

    static String typeOf(Fields fields) {
        String type = fields.text("type").strip().toLowerCase(Locale.ROOT);
        if (!TYPES.contains(type)) {
            throw new BadInputException("unknown type " + Text.quote(type) + Text.suggestion(type, TYPES));
        }
        return type;
    }

    private static Event readElementEvent(String network, String type, Fields common) {
        String subject = type.substring(0, Math.max(0, type.indexOf('.')));
        ElementKind kind = Words.parse(ElementKind.class, "type", subject);
        Fields fields = common.allowing(subject);
        String verb = type.substring(subject.length() + 1);
        if (!verb.equals("upsert")) {
            fields.only(verb.equals("probability") ? FailureModelJson.FIELDS : List.of());
        }
        ElementRef element = new ElementRef(kind, id(fields, subject));
        return switch (verb) {
            case "upsert" -> new Event.Upsert(network, ElementDraft.read(kind, element.id(), fields));
            case "remove" -> new Event.Remove(network, element);
            case "probability" -> new Event.Chance(network, element, readOverride(fields));
            default -> new Event.State(network, element, verb.equals("down"));
        };
    }

    private static @Nullable FailureModel readOverride(Fields fields) {
        FailureModel model = FailureModelJson.read(fields, Defaults.NONE);
        if (model == null && !fields.json().has("probability")) {
            throw new BadInputException("probability is missing; null ends an override");
        }
        return model;
    }

    private static Event readAcknowledgement(String network, Fields fields) {
        String note =
                Objects.requireNonNullElse(fields.optionalText("note"), "").strip();
        Limits.checkCount("characters in note", note.length(), MAX_NOTE_CHARS);
        return new Event.Acknowledge(
                network, id(fields, "incident").strip(), id(fields, "by").strip(), note);
    }

    private static Event readPart(String network, Fields fields) {
        long parts = fields.wholeNumber("parts");
        long part = fields.wholeNumber("part");
        Limits.checkCount("parts", parts, TopologyParts.MAX_PARTS);
        if (part < 1 || part > parts) {
            throw new BadInputException("part must be from 1 to parts, but is " + part);
        }
        String data = fields.text("data");
        Limits.checkCount("characters in data", data.length(), TopologyParts.MAX_PART_CHARS);
        return new Event.TopologyPart(
                network,
                id(fields, "id"),
                (int) part,
                (int) parts,
                fields.has("file") ? id(fields, "file") : null,
                data);
    }

    private static String id(Fields fields, String field) {
        String id = fields.text(field);
        Limits.checkId(field, id);
        return id;
    }

    private static ObjectNode putRef(ObjectNode object, ElementRef element) {
        return object.put(element.kind().toString(), element.id());
    }
}
