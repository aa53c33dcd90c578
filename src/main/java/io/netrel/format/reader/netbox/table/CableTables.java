package io.netrel.format.reader.netbox.table;

import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Device;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds one network from tables of cables, in NetBox's export or import format. */
public final class CableTables {
    private static final int MAX_HEADER_ROW = 10;
    private static final int MAX_ENDS = 4 * Limits.ELEMENTS;

    private final TopologyDraft draft;
    private final Remarks remarks;
    private final List<CableRow> rows = new ArrayList<>();
    private final Map<String, CableRow> rowsById = new HashMap<>();
    private final Map<String, PortRole> roles = new HashMap<>();
    private boolean mayUseLabels = true;
    private long endCount;

    public CableTables(TopologyDraft draft) {
        this.draft = draft;
        remarks = draft.remarks();
    }

    /** Returns true for a table of cables, and for the export of interfaces that {@link #add} refuses by name. */
    public static boolean recognises(InputFile input) {
        Set<String> titles = titlesOf(input.grid());
        return titles.contains("terminationa") || titles.contains("sideadevice") || isOfInterfaces(input, titles);
    }

    private static Set<String> titlesOf(CellGrid grid) {
        return grid.rows().stream()
                .limit(MAX_HEADER_ROW)
                .flatMap(row -> row.cells().stream())
                .map(LinkField::normalise)
                .collect(Collectors.toSet());
    }

    private static boolean isOfInterfaces(InputFile input, Set<String> titles) {
        return input.reading().columns().isEmpty()
                && titles.containsAll(Set.of("name", "device", "cable"))
                && (titles.contains("linkpeers") || titles.contains("connection"))
                && ColumnMapping.find(input.grid(), input.reading()).isEmpty();
    }

    /** Adds a table, which is the file's content or was made from it. */
    public void add(InputFile input, CellGrid grid) {
        if (isOfInterfaces(input, titlesOf(grid))) {
            throw input.fault(
                    "this is NetBox's export of interfaces, which lacks the far devices; export the cables with all data, or save /api/dcim/interfaces/");
        }
        mayUseLabels &= !input.reading().columns().containsKey("id");
        for (CableRow row : CableColumns.read(input, grid, draft)) {
            CableRow earlier = row.id().isEmpty() ? null : rowsById.putIfAbsent(row.id(), row);
            if (earlier != null
                    && earlier.ends().equals(row.ends())
                    && earlier.cable().status.equals(row.cable().status)) {
                remarks.merged(row.location(), "cable", row.title(), "it is listed twice");
            } else if (row.ends().stream().anyMatch(end -> end.devices().isEmpty() && !CircuitEnds.isAtCircuit(end))) {
                remarks.skipped(row.location(), "cable", row.title(), "an end is not on a device");
            } else {
                rows.add(row);
                row.ends()
                        .forEach(end -> endCount +=
                                Math.max(end.devices().size(), end.ports().size()));
                if (endCount > MAX_ENDS) {
                    throw row.location().fault("the cables have more ends than the limit of " + MAX_ENDS);
                }
            }
        }
    }

    /** Traces the paths, and adds them to the draft. */
    public void finish() {
        refuseLikelyPowerCables();
        TableDevices devices = new TableDevices(rows, remarks);
        devices.noteSimilarSites();
        TablePorts ports = new TablePorts(remarks);
        CircuitEnds circuits = new CircuitEnds();
        List<PortUse> uses = new ArrayList<>();
        for (CableRow row : rows) {
            for (boolean isSideA : List.of(true, false)) {
                CableRow.End end = isSideA ? row.sideA() : row.sideB();
                if (!CircuitEnds.isAtCircuit(end)) {
                    addUses(row, isSideA, devices, uses);
                    continue;
                }
                List<Port> terminations = circuits.find(end);
                terminations.forEach(termination -> ports.attachToCircuit(row.cable(), termination, isSideA));
                if (terminations.isEmpty()) {
                    remarks.suspect(
                            row.location(),
                            "cable",
                            row.title(),
                            "it ends at a circuit that the table does not name, so no path is traced over it; read the API's cables");
                }
            }
        }
        PanelDetector.assignKinds(uses, this::roleOf, remarks);
        uses.forEach(ports::attach);
        Cabling.trace(rows.stream().map(CableRow::cable).toList(), mayUseLabels, draft);
    }

    private PortRole roleOf(String portName) {
        return roles.computeIfAbsent(portName, PortRole::of);
    }

    private void addUses(CableRow row, boolean isSideA, TableDevices devices, List<PortUse> uses) {
        CableRow.End end = isSideA ? row.sideA() : row.sideB();
        List<String> names = end.ports().isEmpty() ? List.of("") : end.ports();
        if (end.devices().size() == 1) {
            Device device = devices.find(end.devices().get(0), end, row.location());
            names.forEach(name -> uses.add(new PortUse(row, isSideA, device, name)));
            return;
        }
        boolean arePaired = end.layout() == CableRow.Layout.IMPORT
                && names.size() == end.devices().size();
        boolean areAlike = names.stream().distinct().count() == 1;
        if (!arePaired && !areAlike) {
            remarks.skipped(
                    row.location(),
                    "breakout's port name",
                    String.join(",", names),
                    "the table does not say which port is on which device");
        }
        for (int i = 0; i < end.devices().size(); i++) {
            Device device = devices.find(end.devices().get(i), end, row.location());
            uses.add(new PortUse(row, isSideA, device, arePaired ? names.get(i) : areAlike ? names.get(0) : ""));
        }
    }

    /** A power strip or a console server that counted as a router would join everything that is plugged into it. */
    private void refuseLikelyPowerCables() {
        List<String> likely = new ArrayList<>();
        SourceLocation first = null;
        for (CableRow row : rows) {
            CableRow.End end = hasPowerName(row.sideA()) ? row.sideA() : hasPowerName(row.sideB()) ? row.sideB() : null;
            if (end != null
                    && !row.cable().status.isAbsent()
                    && row.ends().stream().allMatch(any -> any.kind() == null && !CircuitEnds.isAtCircuit(any))) {
                first = first == null ? row.location() : first;
                likely.add(String.join(",", end.devices()) + " " + String.join(",", end.ports()));
            }
        }
        if (first != null) {
            throw first.fault("the cables at " + Text.quoteAll(likely)
                    + " are likely power or console cables, but their Type does not mark them, and this export has no termination types."
                    + " Write Power or Console in their Type, or delete their rows, or read the API's cables. If they do carry"
                    + " traffic, add a column side_a_type with dcim.interface in their rows");
        }
    }

    private boolean hasPowerName(CableRow.End end) {
        for (String port : end.ports()) {
            if (roleOf(port) == PortRole.POWER_OR_CONSOLE) {
                return true;
            }
        }
        return false;
    }
}
