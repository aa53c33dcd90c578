package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import io.netrel.format.draft.Remarks;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Maps the front ports of a panel to its rear ports where the inventory does not. A front port leads to the rear port
 * of a like name. Or, if the panel has one rear cable and that port is not numbered as the front ports are, the cable
 * is a trunk that joins like front ports at its two ends. Any other port stays unmapped, and no path passes it.
 */
final class PanelAssumptions {

    private final Device panel;
    private final PanelPortNames names;
    private final Map<String, Port> fronts;
    private final Map<String, Port> rears;

    private PanelAssumptions(Device panel, List<Port> ports, PanelPortNames names) {
        this.panel = panel;
        this.names = names;
        fronts = byKey(ports, Port.Kind.FRONT);
        rears = byKey(ports, Port.Kind.REAR);
    }

    /** Maps the panels of which no port is mapped. {@code ports} has the cabled front and rear ports of each. */
    static void apply(Map<Device, List<Port>> ports, Remarks remarks) {
        Map<Device, PanelAssumptions> panels = new LinkedHashMap<>();
        PanelPortNames names = new PanelPortNames();
        ports.forEach((panel, itsPorts) -> {
            if (itsPorts.stream().noneMatch(port -> port.isMapped)) {
                panels.put(panel, new PanelAssumptions(panel, itsPorts, names));
            }
        });
        panels.values().forEach(panel -> panel.map(remarks));
        panels.values().forEach(panel -> panel.doubtSingleRearCable(panels));
    }

    /** Ports whose keys clash keep their whole names as keys, so only an equal name matches them. */
    private Map<String, Port> byKey(List<Port> ports, Port.Kind kind) {
        Map<String, List<Port>> alike =
                ports.stream().filter(port -> port.kind == kind).collect(Collectors.groupingBy(names::key));
        Map<String, Port> byKey = new HashMap<>();
        alike.forEach((key, same) -> same.forEach(port -> byKey.put(same.size() == 1 ? key : "=" + port.name, port)));
        return byKey;
    }

    private void map(Remarks remarks) {
        Set<String> frontSeries = fronts.keySet().stream().map(names::series).collect(Collectors.toSet());
        boolean hasOtherRears =
                !fronts.isEmpty() && !rears.keySet().stream().map(names::series).allMatch(frontSeries::contains);
        if (rears.size() == 1 && (hasOtherRears || rears.values().iterator().next().positions > 1)) {
            Port trunk = rears.values().iterator().next();
            trunk.positions = Math.max(2, trunk.positions);
            fronts.forEach((key, front) -> assume(front, trunk, key));
            trunk.isMapped = true;
            remarks.assumed(
                    panel.location,
                    "panel",
                    panel.name,
                    "its one rear cable joins front ports of like names at its two ends");
            return;
        }
        boolean isAnyAlike = false;
        for (Map.Entry<String, Port> front : fronts.entrySet()) {
            Port rear = rears.get(front.getKey());
            if (rear != null && rear.positions <= 1) {
                assume(front.getValue(), rear, "1");
                isAnyAlike = true;
            }
        }
        if (isAnyAlike) {
            remarks.assumed(panel.location, "panel", panel.name, "a front port leads to the rear port of a like name");
        }
        boolean isAnyFaceBare = fronts.isEmpty() || rears.isEmpty();
        if ((isAnyAlike || isAnyFaceBare)
                && !hasOtherRears
                && rears.values().stream().allMatch(rear -> rear.positions <= 1)) {
            // The other ports face ports that have no cable.
            Stream.concat(fronts.values().stream(), rears.values().stream()).forEach(port -> port.isMapped = true);
        }
    }

    private static void assume(Port front, Port rear, String rearPosition) {
        Port.map(front, "1", rear, rearPosition);
        front.isAssumed = true;
        rear.isAssumed = true;
    }

    /**
     * One rear cable at "Rear 1" may serve only front port 1, or be a trunk for all. If the far panel has a like front
     * port cabled too, then the two readings differ, and the front port's mapping counts as unknown.
     */
    private void doubtSingleRearCable(Map<Device, PanelAssumptions> panels) {
        if (rears.size() != 1) {
            return;
        }
        Port rear = rears.values().iterator().next();
        List<Port> farSide = requireNonNull(rear.cable).side(!rear.isOnSideA);
        if (farSide.isEmpty() || farSide.get(0).kind == Port.Kind.INTERFACE) {
            return;
        }
        PanelAssumptions far = farSide.get(0).kind == Port.Kind.REAR
                ? panels.get(farSide.get(0).device())
                : null;
        fronts.forEach((key, front) -> {
            if (front.inside().isEmpty() && (far == null || far.fronts.containsKey(key))) {
                front.isMapped = false;
            }
        });
    }
}
