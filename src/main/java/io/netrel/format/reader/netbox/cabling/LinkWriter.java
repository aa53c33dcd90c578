package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds a link to the draft for each connection. */
final class LinkWriter {
    private final TopologyDraft draft;
    private final Map<Device, String> nodeIds;
    private final SharedFates fates;
    private final Set<Part> counted = new HashSet<>();

    LinkWriter(TopologyDraft draft, Map<Device, String> nodeIds, SharedFates fates) {
        this.draft = draft;
        this.nodeIds = nodeIds;
        this.fates = fates;
    }

    /**
     * Plain cables come first and in their given order, so that their ids FROM--TO-2 do not depend on the other paths.
     * Those are sorted, so that their ids do not depend on the order of the rows.
     */
    void write(List<Connection> connections, boolean areLabelsIds) {
        connections.stream().filter(this::isPlain).forEach(connection -> writePlain(connection, areLabelsIds));
        connections.stream()
                .filter(connection -> !isPlain(connection))
                .map(this::oriented)
                .map(path -> Map.entry(
                        String.join("\n", idOf(path.from()), idOf(path.to()), path.fromName(), path.toName()), path))
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry -> writePath(entry.getValue()));
    }

    private boolean isPlain(Connection connection) {
        return connection.parts().size() == 1
                && !fates.isShared(connection.parts().get(0));
    }

    private String idOf(Device device) {
        return requireNonNull(nodeIds.get(device));
    }

    /** A link of one cable runs from its end A. A longer path has no end A, and runs in the order of the node ids. */
    private Connection oriented(Connection connection) {
        boolean isForward = connection.parts().size() == 1
                ? connection.routes().get(0).from().isOnSideA
                : idOf(connection.from()).compareTo(idOf(connection.to())) <= 0;
        return isForward ? connection : connection.reversed();
    }

    private void writePlain(Connection connection, boolean areLabelsIds) {
        Cable cable = (Cable) connection.parts().get(0);
        ObjectNode link = draft.addItem("links", cable.location);
        if (cable.stated != null) {
            link.setAll(cable.stated);
        }
        if (areLabelsIds && !cable.label.isEmpty()) {
            link.put("id", cable.label);
        }
        putNumber(link, "length_km", cable.lengthKm);
        writeCommon(oriented(connection), link);
    }

    private void writePath(Connection connection) {
        ObjectNode link = draft.addItem("links", connection.location());
        List<String> groups = fates.groupsOf(connection);
        List<String> circuits = new ArrayList<>();
        for (Part part : connection.parts()) {
            if (part instanceof Circuit circuit && !circuit.cid.isEmpty()) {
                circuits.add(circuit.cid);
            } else if (part instanceof Cable cable && cable.stated != null) {
                cable.stated.path("risk_groups").forEach(group -> groups.add(group.asText()));
                cable.stated.path("circuits").forEach(circuit -> circuits.add(circuit.asText()));
                refuseOneWay(cable, cable.stated);
            }
            count(part, connection);
        }
        if (!groups.isEmpty()) {
            link.set("risk_groups", Json.texts(groups));
        }
        if (!circuits.isEmpty()) {
            link.set("circuits", Json.texts(circuits));
        }
        if (circuits.isEmpty() && connection.parts(Cable.class).allMatch(SharedFates::statesProbability)) {
            // The figures of all its cables are in its risk groups.
            link.put("failure_probability", "0");
        }
        putNumber(link, "length_km", lengthOf(connection));
        writeCommon(connection, link);
    }

    private static void refuseOneWay(Cable cable, ObjectNode stated) {
        if (LinkReport.isOneWay(stated)) {
            throw cable.location.fault(
                    "a one-way cable must join two interfaces; to ignore the column, pass --column directed=");
        }
    }

    private void count(Part part, Connection connection) {
        if (connection.parts().size() == 1 || !counted.add(part)) {
            return;
        }
        String reason = "a whole path from interface to interface is one link";
        if (part instanceof Cable cable) {
            draft.remarks().merged(cable.location, "cable", cable.label, reason);
        } else if (part instanceof Device panel) {
            draft.remarks().merged(panel.location, "panel", panel.name, reason);
        }
    }

    /** Returns the length of the longest route. It is null unless all parts state one, since a part is no whole. */
    private @Nullable BigDecimal lengthOf(Connection connection) {
        BigDecimal longest = BigDecimal.ZERO;
        boolean isWhole = true;
        for (Route route : connection.routes()) {
            BigDecimal sum = BigDecimal.ZERO;
            for (Part part : route.parts()) {
                BigDecimal length = part instanceof Cable cable
                        ? cable.lengthKm
                        : part instanceof Circuit circuit ? circuit.lengthKm : BigDecimal.ZERO;
                isWhole &= length != null;
                sum = length == null ? sum : sum.add(length);
            }
            longest = longest.max(sum);
        }
        if (!isWhole && longest.signum() > 0) {
            draft.remarks()
                    .skipped(
                            connection.location(),
                            "length",
                            connection.title(),
                            "a cable or circuit of the path states none");
        }
        return isWhole ? longest : null;
    }

    private void writeCommon(Connection connection, ObjectNode link) {
        link.put("from", idOf(connection.from())).put("to", idOf(connection.to()));
        Json.putText(link, "from_interface", connection.fromName().isEmpty() ? null : connection.fromName());
        Json.putText(link, "to_interface", connection.toName().isEmpty() ? null : connection.toName());
        putNumber(link, "capacity", capacityOf(connection));
        if (connection.parts().stream().anyMatch(part -> part.status().isDown())) {
            link.put("state", "down");
            draft.remarks()
                    .assumed(
                            connection.location(),
                            "link",
                            connection.title(),
                            "it is down, as the status of a cable, panel or circuit on it says");
        } else if (connection.interfaces().anyMatch(port -> port.isDisabled)) {
            link.put("state", "down");
            draft.remarks()
                    .assumed(
                            connection.location(),
                            "link",
                            connection.title(),
                            "it is down, since an interface is not enabled");
        }
        if (connection.interfaces().anyMatch(port -> port.isForManagement)) {
            draft.remarks()
                    .assumed(
                            connection.location(),
                            "link",
                            connection.title(),
                            "it carries traffic, though an interface is for management only");
        }
    }

    /** Returns the least speed that an interface, a circuit or a cable states. */
    private static @Nullable BigDecimal capacityOf(Connection connection) {
        List<@Nullable BigDecimal> speeds = new ArrayList<>();
        connection.interfaces().forEach(port -> speeds.add(port.gigabits));
        for (Part part : connection.parts()) {
            if (part instanceof Circuit circuit) {
                speeds.add(circuit.gigabits);
            } else if (part instanceof Cable cable && cable.stated != null && cable.stated.has("capacity")) {
                speeds.add(new BigDecimal(cable.stated.path("capacity").asText()));
            }
        }
        return speeds.stream()
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private static void putNumber(ObjectNode link, String field, @Nullable BigDecimal number) {
        if (number != null) {
            link.put(field, number.stripTrailingZeros().toPlainString());
        }
    }
}
