package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.Inventory;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a network from the objects of NetBox's REST API, which may come in any order. Cables give the links. If there
 * are none, the interfaces' {@code connected_endpoints} do. It keeps small records, and not the JSON.
 *
 * <p>An object's kind comes from its {@code url}, or else from its fields. Every object needs its {@code id}. These are
 * the other fields that are read, so {@code ?fields=} may drop the rest:
 *
 * <ul>
 *   <li>cables: {@code a_terminations, b_terminations, status, type, label, profile, length, length_unit}
 *   <li>interfaces: {@code device, name, type, speed, enabled, mgmt_only, wireless_link}, and if there are no cables
 *       {@code cable, cable_end, link_peers, link_peers_type, connected_endpoints, connected_endpoints_type,
 *       connected_endpoints_reachable}
 *   <li>front-ports: {@code device, name, positions, rear_ports}, or before NetBox 4.5 {@code rear_port,
 *       rear_port_position}
 *   <li>rear-ports: {@code device, name, positions, front_ports}
 *   <li>devices: {@code name, display, site, tenant, status, latitude, longitude, primary_ip, primary_ip4, primary_ip6,
 *       virtual_chassis}
 *   <li>sites: {@code latitude, longitude}
 *   <li>circuits: {@code cid, provider, status, commit_rate, distance, distance_unit, termination_a, termination_z}
 *   <li>circuit-terminations: {@code circuit, port_speed, termination_type}
 *   <li>wireless-links: {@code interface_a, interface_b, ssid, status, distance, distance_unit}
 * </ul>
 *
 * <p>The singular fields of NetBox before 3.3, such as {@code termination_a} and {@code connected_endpoint}, are read
 * too. A cable may end at a port or device that no other object describes.
 */
public final class NetBoxObjects {
    private static final int MAX_OBJECTS = 8 * Limits.ELEMENTS;

    private final TopologyDraft draft;
    private final ApiEquipment equipment = new ApiEquipment();
    private final ApiCables cables;
    private final TracedInterfaces interfaces;
    private @Nullable SourceLocation first;
    private int count;

    NetBoxObjects(TopologyDraft draft) {
        this.draft = draft;
        cables = new ApiCables(equipment, draft.remarks());
        interfaces = new TracedInterfaces(equipment, draft.remarks());
    }

    /** Adds the network of a running NetBox to the draft. An object's place in messages is its kind and id. */
    public static void fetch(Inventory.Live netBox, TopologyDraft draft) {
        String url = netBox.url().toString();
        NetBoxObjects objects = new NetBoxObjects(draft);
        BiConsumer<String, JsonNode> add = (kind, object) -> objects.add(
                object, new SourceLocation(url, kind, object.path("id").asInt()));
        netBox.source().fetch(netBox.url(), add, note -> draft.remarks().add(Remark.Kind.ASSUMED, url + ": " + note));
        objects.finish();
        draft.setFormat(NetBoxFormat.RECORDS.name());
    }

    /** Takes one item of a list's {@code results}. Its scalars may be typed or text. */
    void add(JsonNode object, SourceLocation location) {
        first = first == null ? location : first;
        try {
            Limits.checkCount("or more NetBox objects", ++count, MAX_OBJECTS);
            if (!object.isObject()) {
                throw new BadInputException("an item of the list is no object");
            }
            switch (ApiKind.of(object)) {
                case CABLE -> cables.addCable(object, location);
                case WIRELESS_LINK -> cables.addWirelessLink(object, location);
                case INTERFACE -> interfaces.add(object, location);
                case FRONT_PORT -> equipment.addPanelPort(Port.Kind.FRONT, object, location);
                case REAR_PORT -> equipment.addPanelPort(Port.Kind.REAR, object, location);
                case DEVICE -> equipment.addDevice(object, location);
                case SITE -> equipment.addSite(object);
                case CIRCUIT -> equipment.addCircuit(object);
                case CIRCUIT_TERMINATION -> equipment.addCircuitTermination(object);
                case PROVIDER_NETWORK, POWER_OR_CONSOLE, OTHER ->
                    draft.remarks()
                            .skipped(
                                    location,
                                    "object",
                                    ApiFields.text(object, "display"),
                                    "netrel has no use for that kind");
            }
        } catch (BadInputException fault) {
            throw fault.at(location.toString());
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Traces the paths, and adds the nodes, links and risk groups to the draft. Call it once, after the last object. */
    void finish() {
        equipment.placeDevices();
        if (cables.hasCables() || (!cables.isEmpty() && !interfaces.hasPaths())) {
            interfaces.noteWirelessLinks(cables::hasWirelessLink);
            Cabling.trace(cables.toList(), true, draft);
        } else if (interfaces.hasPaths()) {
            interfaces.addTo(draft);
        } else if (first != null) {
            throw first.fault(
                    "these NetBox objects have no links; netrel needs /api/dcim/cables/, or /api/dcim/interfaces/ with connected_endpoints");
        }
    }
}
