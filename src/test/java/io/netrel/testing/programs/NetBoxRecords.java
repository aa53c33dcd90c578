package io.netrel.testing.programs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The objects of a {@link NetBoxStandIn}. Each has the fields that the OpenAPI schema of NetBox 4.2 requires. */
public final class NetBoxRecords {
    private final Map<String, List<ObjectNode>> byList = new ConcurrentHashMap<>();
    private int lastId;

    /** Returns the objects of a list such as {@code dcim/cables}, for a test to change. */
    public List<ObjectNode> list(String path) {
        return byList.computeIfAbsent(path, any -> new CopyOnWriteArrayList<>());
    }

    public ObjectNode site(String name, double latitude, double longitude) {
        return add("dcim/sites", named("dcim/sites", name))
                .put("latitude", latitude)
                .put("longitude", longitude);
    }

    public ObjectNode device(String name, ObjectNode site) {
        ObjectNode device = add("dcim/devices", object("dcim/devices", name).put("name", name));
        device.set("site", brief(site));
        device.set("role", named("dcim/device-roles", "Router"));
        device.set(
                "device_type",
                named("dcim/device-types", "R1")
                        .put("model", "R1")
                        .<ObjectNode>without("name")
                        .set("manufacturer", named("dcim/manufacturers", "Example")));
        device.set("status", choice("active", "Active"));
        for (String part : List.of(
                "console_port",
                "console_server_port",
                "device_bay",
                "front_port",
                "inventory_item",
                "module_bay",
                "power_outlet",
                "power_port",
                "rear_port")) {
            device.put(part + "_count", 0);
        }
        return device;
    }

    /** Adds an interface of 10 Gbit/s. */
    public ObjectNode port(ObjectNode device, String name) {
        return component("dcim/interfaces", device, name, choice("10gbase-x-sfpp", "SFP+ (10GE)"))
                .put("enabled", true)
                .put("connected_endpoints_reachable", false)
                .put("count_fhrp_groups", 0)
                .put("count_ipaddresses", 0);
    }

    public ObjectNode rearPort(ObjectNode panel, String name, int positions) {
        return component("dcim/rear-ports", panel, name, choice("mpo", "MPO")).put("positions", positions);
    }

    public ObjectNode frontPort(ObjectNode panel, String name, ObjectNode rearPort, int position) {
        return component("dcim/front-ports", panel, name, choice("lc", "LC"))
                .put("rear_port_position", position)
                .set("rear_port", brief(rearPort).retain("id", "url", "display", "name"));
    }

    /** Adds a connected cable between two ports. */
    public ObjectNode cable(String label, ObjectNode a, ObjectNode b) {
        ObjectNode cable = add("dcim/cables", object("dcim/cables", label).put("label", label));
        cable.set("status", choice("connected", "Connected"));
        terminate(cable, "A", a);
        terminate(cable, "B", b);
        return cable;
    }

    /** Adds devices r1 to rN at one site, and cables c1 to cN that join them in a ring. */
    public void ring(int size, ObjectNode site) {
        ObjectNode first = device("r1", site);
        ObjectNode from = first;
        for (int i = 1; i <= size; i++) {
            ObjectNode to = i == size ? first : device("r" + (i + 1), site);
            cable("c" + i, port(from, "east"), port(to, "west"));
            from = to;
        }
    }

    private static void terminate(ObjectNode cable, String side, ObjectNode port) {
        port.put("cable_end", side).put("_occupied", true).set("cable", brief(cable));
        String type = port.path("url").asText().replaceFirst(".*/api/(\\w+)/(\\w+)-?(\\w*)s/.*", "$1.$2$3");
        cable.putArray(side.toLowerCase(Locale.ROOT) + "_terminations")
                .addObject()
                .put("object_type", type)
                .put("object_id", port.path("id").asInt())
                .set("object", brief(port));
    }

    private ObjectNode component(String path, ObjectNode device, String name, ObjectNode type) {
        ObjectNode component = add(
                path,
                object(path, name).put("name", name).put("_occupied", false).put("cable_end", ""));
        component.putArray("link_peers");
        component.set("type", type);
        return component.set("device", brief(device));
    }

    private ObjectNode add(String path, ObjectNode object) {
        list(path).add(object);
        return object;
    }

    private ObjectNode named(String path, String name) {
        return object(path, name).put("name", name).put("slug", name.toLowerCase(Locale.ROOT));
    }

    private ObjectNode object(String path, String display) {
        lastId++;
        return Json.object()
                .put("id", lastId)
                .put("url", "https://netbox.example.net/api/" + path + "/" + lastId + "/")
                .put("display", display);
    }

    private static ObjectNode brief(ObjectNode object) {
        return object.deepCopy()
                .retain("id", "url", "display", "name", "slug", "label", "device", "cable", "_occupied");
    }

    private static ObjectNode choice(String value, String label) {
        return Json.object().put("value", value).put("label", label);
    }
}
