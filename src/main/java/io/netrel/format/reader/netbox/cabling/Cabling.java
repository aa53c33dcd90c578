package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns cables into the nodes, links and risk groups of a draft. Every shape of NetBox data ends here. */
public final class Cabling {
    /** Why power and console cables are left out. */
    public static final String NO_TRAFFIC = "power and console cables carry no traffic";

    /** Why a path with a dead end is left out. */
    public static final String NO_FAR_END = "it reaches no interface at its far end";

    /** Why a path into a provider network is left out. */
    public static final String PROVIDER_NETWORK =
            "it ends in a provider network, and netrel cannot know what that joins or how reliably";

    /** What to read where a file lacks the kinds of its ports, or the mappings of its panels. */
    public static final String TRUE_MAPPINGS =
            "give netrel the NetBox URL, or a folder with the API's cables, front-ports and rear-ports";

    private Cabling() {}

    /** Traces the cables, and adds each whole path as a link. Distinct labels become ids if {@code mayUseLabels}. */
    public static void trace(List<Cable> cables, boolean mayUseLabels, TopologyDraft draft) {
        Map<Device, List<Port>> panels = cables.stream()
                .flatMap(Cable::ports)
                .filter(port -> port.kind == Port.Kind.FRONT || port.kind == Port.Kind.REAR)
                .collect(Collectors.groupingBy(Port::device, LinkedHashMap::new, Collectors.toList()));
        for (Cable cable : cables) {
            if (cable.status.isAbsent()) {
                draft.remarks()
                        .skipped(
                                cable.location,
                                "cable",
                                cable.title(),
                                "the status is " + Text.quote(cable.status.word()));
            }
        }
        PanelAssumptions.apply(panels, draft.remarks());
        add(PathTracer.trace(cables, draft.remarks()), cables, panels.keySet(), mayUseLabels, draft);
    }

    /** Adds the paths that NetBox has traced itself. {@code cables} are those at their ends. */
    public static void addTraced(List<Route> routes, List<Cable> cables, TopologyDraft draft) {
        List<Device> panels = routes.stream()
                .flatMap(route -> route.parts().stream())
                .filter(Device.class::isInstance)
                .map(Device.class::cast)
                .distinct()
                .toList();
        add(routes, cables, panels, true, draft);
    }

    private static void add(
            List<Route> routes,
            List<Cable> cables,
            Collection<Device> panels,
            boolean mayUseLabels,
            TopologyDraft draft) {
        List<Connection> connections = RouteMerger.merge(routes, draft.remarks());
        Set<Device> nodes = new LinkedHashSet<>();
        for (Connection connection : connections) {
            nodes.add(connection.from());
            nodes.add(connection.to());
        }
        Map<Device, String> nodeIds = DistinctIds.ofDevices(nodes);
        // Links imply the nodes that have only a name, so a later file can still define a node with such a name.
        if (nodes.stream().anyMatch(device -> !device.number.isEmpty() || !device.name.equals(nodeIds.get(device)))) {
            nodes.forEach(device -> addNode(device, requireNonNull(nodeIds.get(device)), draft));
        }
        new LinkWriter(draft, nodeIds, new SharedFates(connections, cables, panels, draft))
                .write(connections, mayUseLabels && areLabelsDistinct(cables));
    }

    /** Users know cables by their labels, but NetBox allows a label twice. Cables to circuits do not count. */
    private static boolean areLabelsDistinct(List<Cable> cables) {
        Set<String> labels = new HashSet<>();
        return cables.stream()
                .filter(cable -> !cable.sideA.isEmpty() && !cable.sideB.isEmpty())
                .filter(cable -> !cable.label.isEmpty() && cable.ports().allMatch(port -> port.owner instanceof Device))
                .allMatch(cable -> labels.add(cable.label));
    }

    private static void addNode(Device device, String id, TopologyDraft draft) {
        Remarks remarks = draft.remarks();
        ObjectNode node = draft.addItem("nodes", device.location).put("id", id);
        if (!id.equals(device.name)) {
            node.put("name", device.name);
            remarks.assumed(
                    device.location,
                    "device",
                    id,
                    "devices of one name are different devices, as their sites or ids say");
        }
        if (device.coordinates != null) {
            node.put("latitude", device.coordinates.latitude()).put("longitude", device.coordinates.longitude());
        }
        if (!device.addresses.isEmpty()) {
            node.set("aliases", Json.texts(device.addresses));
        }
        if (device.status.isDown()) {
            node.put("state", "down");
            remarks.assumed(
                    device.location,
                    "device",
                    id,
                    "it is down, since its status is " + Text.quote(device.status.word()));
        }
        if (device.isUnnamed) {
            remarks.assumed(device.location, "unnamed device", id, "what NetBox displays for it is its id");
        }
        if (device.isInVirtualChassis) {
            remarks.assumed(
                    device.location,
                    "device",
                    id,
                    "each member of a virtual chassis is a node, joined to the others only by its cables");
        }
    }
}
