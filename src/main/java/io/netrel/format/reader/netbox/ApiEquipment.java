package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.netbox.cabling.Circuit;
import io.netrel.format.reader.netbox.cabling.Device;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.model.BadInputException;
import io.netrel.model.Coordinates;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The devices, ports, sites and circuits of the API by their ids. It joins what several objects say about each. */
final class ApiEquipment {
    private record PortId(Port.Kind kind, String id) {}

    private final Map<String, Device> devices = new LinkedHashMap<>();
    private final Map<PortId, Port> ports = new HashMap<>();
    private final Map<String, Circuit> circuits = new HashMap<>();
    private final Map<Device, String> siteIds = new LinkedHashMap<>();
    private final Map<String, Coordinates> siteCoordinates = new HashMap<>();

    /** Returns the device that a nested object or an id names. */
    private Device device(JsonNode related, SourceLocation location) {
        String id = ApiFields.idOf(related);
        String name = ApiFields.text(related, "name");
        if (id.isEmpty()) {
            throw new BadInputException(
                    "a device has no id, so netrel cannot tell it from others of its name; ask the API for the field id too");
        }
        Device device = devices.computeIfAbsent(id, any -> {
            Device unnamed = new Device(id, location);
            unnamed.name = "device#" + id;
            unnamed.isUnnamed = true;
            return unnamed;
        });
        String display = ApiFields.text(related, related.has("display") ? "display" : "display_name");
        if (device.isUnnamed && !(name.isEmpty() && display.isEmpty())) {
            device.name = name.isEmpty() ? display : name;
            device.isUnnamed = name.isEmpty();
        }
        return device;
    }

    private Circuit circuit(JsonNode related) {
        String cid = ApiFields.text(related, "cid");
        String id = ApiFields.idOf(related);
        if (id.isEmpty()) {
            throw new BadInputException("a circuit has no id; ask the API for the field id too");
        }
        Circuit circuit = circuits.computeIfAbsent(id, any -> new Circuit());
        if (!cid.isEmpty()) {
            circuit.cid = cid;
        }
        if (circuit.provider.isEmpty()) {
            circuit.provider = ApiFields.text(related.path("provider"), "name");
        }
        return circuit;
    }

    /** Returns the port that an object, a nested object or an id names. */
    Port port(Port.Kind kind, JsonNode related, SourceLocation location) {
        if (kind == Port.Kind.CIRCUIT_END) {
            String side = ApiFields.text(related, "term_side");
            if (!side.equals("A") && !side.equals("Z")) {
                throw new BadInputException("a circuit's termination must have a circuit, and a term_side of A or Z");
            }
            return circuit(related.path("circuit")).end(side);
        }
        String id = ApiFields.idOf(related);
        if (id.isEmpty()) {
            throw new BadInputException("a port has no id; ask the API for the field id too");
        }
        Port port = ports.computeIfAbsent(new PortId(kind, id), any -> new Port(kind, null, ""));
        if (related.hasNonNull("device")) {
            port.owner = device(related.path("device"), location);
        }
        if (port.name.isEmpty()) {
            port.name = ApiFields.text(related, "name");
        }
        return port;
    }

    Port addInterface(JsonNode object, SourceLocation location) {
        Port port = port(Port.Kind.INTERFACE, object, location);
        port.gigabits = ApiFields.interfaceGigabits(object);
        port.isDisabled = ApiFields.isFalse(object, "enabled");
        port.isForManagement = ApiFields.isTrue(object, "mgmt_only");
        return port;
    }

    /** Before NetBox 4.5 a front port has one {@code rear_port}. Since then, both kinds of port list their mappings. */
    void addPanelPort(Port.Kind kind, JsonNode object, SourceLocation location) {
        Port port = port(kind, object, location);
        BigDecimal positions = ApiFields.number(object, "positions");
        port.positions = positions == null ? 0 : positions.intValue();
        boolean isFront = kind == Port.Kind.FRONT;
        String other = isFront ? "rear_port" : "front_port";
        port.isMapped |= object.has(other + "s");
        for (JsonNode mapping : object.has(other) ? List.of(object) : ApiFields.items(object.path(other + "s"))) {
            if (mapping.hasNonNull(other)) {
                Port facing = port(isFront ? Port.Kind.REAR : Port.Kind.FRONT, mapping.path(other), location);
                facing.owner = facing.owner == null ? port.owner : facing.owner;
                String own = mapping.has("position") ? ApiFields.text(mapping, "position") : "1";
                String far = ApiFields.text(mapping, other + "_position");
                if (far.isEmpty()) {
                    throw new BadInputException(
                            "a port's mapping lacks " + other + "_position; ask the API for that field too");
                }
                Port.map(port, own, facing, far);
            }
        }
    }

    void addDevice(JsonNode object, SourceLocation location) {
        Device device = device(object, location);
        device.site = ApiFields.text(object.path("site"), "name");
        device.tenant = ApiFields.text(object.path("tenant"), "name");
        device.coordinates = ApiFields.coordinates(object);
        device.status = ApiFields.status(object);
        device.isInVirtualChassis = object.hasNonNull("virtual_chassis");
        device.addresses = Stream.of("primary_ip", "primary_ip4", "primary_ip6")
                .map(field -> ApiFields.text(object.path(field), "address").replaceFirst("/\\d+$", ""))
                .filter(address -> !address.isEmpty())
                .distinct()
                .toList();
        siteIds.put(device, ApiFields.idOf(object.path("site")));
    }

    void addSite(JsonNode object) {
        Coordinates coordinates = ApiFields.coordinates(object);
        if (coordinates != null && object.hasNonNull("id")) {
            siteCoordinates.put(ApiFields.idOf(object), coordinates);
        }
    }

    void addCircuit(JsonNode object) {
        Circuit circuit = circuit(object);
        circuit.status = ApiFields.status(object);
        circuit.lengthKm = ApiFields.kilometres(object, "distance");
        limitRate(circuit, ApiFields.gigabits(object, "commit_rate"));
        describeTermination(circuit, object.path("termination_a"));
        describeTermination(circuit, object.path("termination_z"));
    }

    void addCircuitTermination(JsonNode object) {
        describeTermination(circuit(object.path("circuit")), object);
    }

    private static void describeTermination(Circuit circuit, JsonNode termination) {
        limitRate(circuit, ApiFields.gigabits(termination, "port_speed"));
        circuit.endsInProviderNetwork |= termination.hasNonNull("provider_network")
                || ApiKind.ofType(ApiFields.text(termination, "termination_type")) == ApiKind.PROVIDER_NETWORK;
    }

    private static void limitRate(Circuit circuit, @Nullable BigDecimal gigabits) {
        if (gigabits != null) {
            circuit.gigabits = circuit.gigabits == null ? gigabits : circuit.gigabits.min(gigabits);
        }
    }

    /** Gives each device that has no coordinates those of its site. */
    void placeDevices() {
        siteIds.forEach((device, siteId) -> {
            if (device.coordinates == null) {
                device.coordinates = siteCoordinates.get(siteId);
            }
        });
    }

    /** Refuses a port whose device no object has named. */
    static void checkOwner(Port port, SourceLocation location) {
        if (port.owner == null) {
            throw location.fault(
                    "a port does not name its device; ask the API for whole objects, without brief or omit");
        }
    }
}
