package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds objects in the shapes of NetBox's API. A port is written as {@code DEVICE/NAME}, after F: or R: on a panel. */
final class Api {
    private final Map<String, Integer> ids = new HashMap<>();
    final List<ObjectNode> objects = new ArrayList<>();

    int idOf(String thing) {
        return ids.computeIfAbsent(thing, any -> ids.size() + 1);
    }

    private ObjectNode nested(String endpoint, String thing) {
        int id = idOf(thing);
        return Json.object().put("id", id).put("url", "https://netbox.example/api/" + endpoint + "/" + id + "/");
    }

    /** Adds an object with the given fields, which are JSON with single quotes and no outer braces. */
    ObjectNode add(ObjectNode object, String fields) {
        object.setAll((ObjectNode) Json.parse("{" + fields.replace('\'', '"') + "}"));
        objects.add(object);
        return object;
    }

    /** Two devices of one name are written NAME~1 and NAME~2. */
    ObjectNode device(String device) {
        return nested("dcim/devices", device).put("name", device.replaceFirst("~.*", ""));
    }

    ObjectNode site(String name) {
        return nested("dcim/sites", name).put("name", name);
    }

    ObjectNode circuit(String cid) {
        return nested("circuits/circuits", cid).put("cid", cid);
    }

    /** A circuit's termination is written C:CID/SIDE. */
    ObjectNode port(String port) {
        String[] parts = port.replaceFirst("^[FRC]:", "").split("/", 2);
        if (port.startsWith("C:")) {
            return nested("circuits/circuit-terminations", port)
                    .put("term_side", parts[1])
                    .set("circuit", circuit(parts[0]));
        }
        String endpoint = port.startsWith("F:") ? "front-ports" : port.startsWith("R:") ? "rear-ports" : "interfaces";
        return nested("dcim/" + endpoint, port).put("name", parts[1]).set("device", device(parts[0]));
    }

    static String typeOf(String port) {
        return switch (port.substring(0, 2)) {
            case "F:" -> "dcim.frontport";
            case "R:" -> "dcim.rearport";
            case "C:" -> "circuits.circuittermination";
            default -> "dcim.interface";
        };
    }

    /** Adds a cable. The ports of one end are separated by spaces. */
    ObjectNode cable(String sideA, String sideB, String fields) {
        ObjectNode cable = nested("dcim/cables", sideA + sideB);
        Map.of("a_terminations", sideA, "b_terminations", sideB)
                .forEach((field, side) -> cable.set(
                        field,
                        Json.array(
                                List.of(side.split(" ")),
                                port -> Json.object()
                                        .put("object_type", typeOf(port))
                                        .set("object", port(port)))));
        return add(cable, fields);
    }

    /** Adds a cable for each two ends. */
    void cables(String... ends) {
        for (int i = 0; i < ends.length; i += 2) {
            cable(ends[i], ends[i + 1], "");
        }
    }

    /** Adds a rear port, and a front port for each of its positions, as NetBox before 4.5 lists them. */
    void panel(String panel, String rear, String... fronts) {
        add(port("R:" + panel + "/" + rear), "'positions': " + fronts.length);
        for (int i = 0; i < fronts.length; i++) {
            add(
                    port("F:" + panel + "/" + fronts[i]),
                    "'rear_port': {'id': " + idOf("R:" + panel + "/" + rear) + "}, 'rear_port_position': " + (i + 1));
        }
    }

    Loaded read() {
        TopologyDraft draft = new TopologyDraft("api");
        draft.root().put("network", "api");
        NetBoxObjects reader = new NetBoxObjects(draft);
        objects.forEach(object -> reader.add(object, new SourceLocation("api", "item", 1)));
        reader.finish();
        draft.replaceDefaultProbability("0.9");
        return draft.finish();
    }

    /** Returns each link as "FROM PORT--TO PORT". */
    static List<String> paths(Loaded loaded) {
        return loaded.topology().links().stream()
                .map(link -> link.from() + " " + link.fromInterface() + "--" + link.to() + " " + link.toInterface())
                .toList();
    }

    static List<String> remarks(Loaded loaded, Remark.Kind kind) {
        return loaded.remarks().stream()
                .filter(remark -> remark.kind() == kind)
                .map(Remark::text)
                .toList();
    }
}
