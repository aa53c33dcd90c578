package io.netrel.format.reader.netbox.table;

import static java.util.Objects.requireNonNull;

import io.netrel.format.draft.Remarks;
import io.netrel.format.reader.netbox.cabling.Cable;
import io.netrel.format.reader.netbox.cabling.Device;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.Map;

/** Attaches the cables of a table to their ports, and refuses a port with two cables. */
final class TablePorts {
    private record PortKey(Device device, Port.Kind kind, String name) {}

    private final Map<PortKey, Port> ports = new HashMap<>();
    private final Remarks remarks;

    TablePorts(Remarks remarks) {
        this.remarks = remarks;
    }

    void attach(PortUse use) {
        Port.Kind kind = requireNonNull(use.kind);
        Port port = new Port(kind, use.device, use.name);
        Cable cable = use.row.cable();
        cable.attach(port, use.isSideA);
        if (use.name.isEmpty() || use.end().layout() == CableRow.Layout.SITES_AS_NODES) {
            return;
        }
        PortKey key = new PortKey(use.device, kind, use.name);
        Port earlier = ports.putIfAbsent(key, port);
        if (earlier == null) {
            return;
        }
        Cable other = requireNonNull(earlier.cable());
        if (kind != Port.Kind.INTERFACE || !(cable.status.isAbsent() || other.status.isAbsent())) {
            throw twoCables(use, other);
        }
        if (other.status.isAbsent()) {
            ports.put(key, port);
        }
        remarks.suspect(
                cable.location,
                "port",
                port.title(),
                "it has a second cable that is not in service, so two devices may share the name");
    }

    private static BadInputException twoCables(PortUse use, Cable other) {
        String fact = "the port " + Text.quote(use.name) + " of " + Text.quote(use.device.name)
                + " has two cables, here and at " + other.location
                + ". NetBox allows one, so two devices share the name";
        String siteColumns =
                use.end().layout() == CableRow.Layout.IMPORT ? "side_a_site and side_b_site" : "Site A and Site B";
        String wayOut = use.device.site.isEmpty()
                ? "; add the columns " + siteColumns + ", which tell them apart"
                : " at " + Text.quote(use.device.site)
                        + ", as two tenants may; rename one, or read the API's cables, which tell them apart";
        boolean mayBePanel = use.end().kind() == null && PortRole.of(use.name) != PortRole.INTERFACE;
        return use.row
                .location()
                .fault(fact + wayOut + (mayBePanel ? ". If it is a patch panel, " + PanelDetector.GIVE_TYPES : ""));
    }

    void attachToCircuit(Cable cable, Port termination, boolean isSideA) {
        Cable other = termination.cable();
        if (other != null) {
            throw cable.location.fault(
                    Text.quote(termination.title()) + " has two cables, here and at " + other.location
                            + ". NetBox allows one, so two circuits share the id; rename one, or read the API's cables, which tell them apart");
        }
        cable.attach(termination, isSideA);
    }
}
