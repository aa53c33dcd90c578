package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.FailureModelJson;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes a risk group of each cable, panel and circuit that several links pass through. A cable that states its own
 * probability is a risk group too if it is only a part of a link, so that its figure counts, and counts once.
 */
final class SharedFates {
    private final Map<Part, String> ids = new HashMap<>();
    private final Set<Part> added = new HashSet<>();
    private final Set<Part> shared = new HashSet<>();
    private final TopologyDraft draft;

    SharedFates(List<Connection> connections, List<Cable> cables, Collection<Device> panels, TopologyDraft draft) {
        this.draft = draft;
        Set<Part> used = new HashSet<>(2 * cables.size());
        for (Connection connection : connections) {
            for (Part part : connection.parts()) {
                if (!used.add(part)) {
                    shared.add(part);
                }
            }
        }
        Map<Device, String> panelIds = DistinctIds.ofDevices(panels);
        panelIds.forEach((panel, id) -> ids.put(panel, "panel:" + id));
        List<Cable> grouped = cables.stream()
                .filter(cable -> isShared(cable) || statesProbability(cable))
                .toList();
        DistinctIds.<Cable>of(
                        grouped,
                        List.of(
                                cable -> cable.label,
                                cable -> firstEnd(cable, device -> panelIds.getOrDefault(device, device.name)),
                                cable -> firstEnd(
                                        cable,
                                        device -> device.name
                                                + (device.site.isEmpty()
                                                        ? DistinctIds.suffix("#", device.number)
                                                        : "@" + device.site))))
                .forEach((cable, id) -> ids.put(cable, "cable:" + id));
        List<Circuit> circuits = connections.stream()
                .flatMap(connection -> connection.parts(Circuit.class))
                .distinct()
                .toList();
        DistinctIds.<Circuit>of(
                        circuits,
                        List.of(
                                circuit -> circuit.cid,
                                circuit -> circuit.cid + DistinctIds.suffix("@", circuit.provider)))
                .forEach((circuit, id) -> ids.put(circuit, "circuit:" + id));
    }

    /** Names a cable by one of its ports: the common port of a breakout, or else the first in the alphabet. */
    private static String firstEnd(Cable cable, Function<Device, String> deviceName) {
        int fewest = Math.max(1, Math.min(cable.sideA.size(), cable.sideB.size()));
        return cable.ports()
                .filter(port -> port.owner instanceof Device
                        && cable.side(port.isOnSideA).size() == fewest)
                .map(port -> deviceName.apply(port.device()) + DistinctIds.suffix(":", port.name))
                .min(Comparator.naturalOrder())
                .orElse(cable.title());
    }

    static boolean statesProbability(Cable cable) {
        return cable.stated != null && FailureModelJson.WAYS.stream().anyMatch(cable.stated::has);
    }

    boolean isShared(Part part) {
        return shared.contains(part);
    }

    /** Returns the ids of the groups of a link that is not simply one cable, and adds those groups to the draft. */
    List<String> groupsOf(Connection connection) {
        List<String> groups = new ArrayList<>();
        for (Part part : connection.parts()) {
            if (part instanceof Cable cable && statesProbability(cable)) {
                groups.add(requireNonNull(ids.get(part)));
                if (added.add(part)) {
                    addWithProbability(cable);
                }
            } else if (isShared(part)) {
                String id = requireNonNull(ids.get(part));
                groups.add(id);
                draft.addSharedFate(id, connection.location());
            }
        }
        return groups;
    }

    private void addWithProbability(Cable cable) {
        ObjectNode group = draft.addSharedFate(requireNonNull(ids.get(cable)), cable.location)
                .without("never_fails");
        group.setAll(requireNonNull(cable.stated).deepCopy().retain(FailureModelJson.FIELDS));
        if (group.has("cuts_per_1000km_year")) {
            group.put("length_km", cable.lengthKm);
        }
    }
}
