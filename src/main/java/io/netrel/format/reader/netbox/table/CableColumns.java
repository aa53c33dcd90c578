package io.netrel.format.reader.netbox.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.netbox.cabling.Cable;
import io.netrel.format.reader.netbox.cabling.CableProfile;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Status;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.DataRows;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import io.netrel.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the columns of one table of cables, and reads its rows. */
final class CableColumns {

    /** The columns of one end. An index is -1 if the table lacks the column. */
    private record Side(int device, int port, int type, int site, int rack, int location) {}

    /** What the columns other than the ends say about a cable. */
    private record Values(
            Status status,
            @Nullable BigDecimal lengthKm,
            @Nullable ObjectNode stated) {}

    private final ColumnMapping mapping;
    private final Side sideA;
    private final Side sideB;
    private final CableRow.Layout layout;
    private final int id;
    private final int label;
    private final int type;
    private final int profile;
    private final int lengthUnit;
    private final Remarks remarks;
    /** Most cells repeat a few values, which are normalised or converted once. */
    private final Map<String, String> normalised = new HashMap<>();

    private final Map<List<String>, Values> converted = new HashMap<>();

    private CableColumns(ColumnMapping mapping, Remarks remarks) {
        this.mapping = mapping;
        this.remarks = remarks;
        sideA = side("a", LinkField.FROM, LinkField.FROM_INTERFACE);
        sideB = side("b", LinkField.TO, LinkField.TO_INTERFACE);
        if (sideA.device() == sideA.site() || sideB.device() == sideB.site()) {
            layout = CableRow.Layout.SITES_AS_NODES;
        } else {
            layout = mapping.indexOf("sideadevice") < 0 ? CableRow.Layout.EXPORT : CableRow.Layout.IMPORT;
        }
        id = mapping.indexOf("id");
        label = mapping.indexOf("label");
        type = mapping.indexOf("type");
        profile = mapping.indexOf("profile");
        lengthUnit = mapping.indexOf("lengthunit");
    }

    /** Returns the rows, but for those that their types mark as power or console cables. */
    static List<CableRow> read(InputFile input, CellGrid grid, TopologyDraft draft) {
        CableColumns columns = ColumnMapping.find(grid, input.reading())
                .map(mapping -> new CableColumns(mapping, draft.remarks()))
                .filter(found -> found.layout != CableRow.Layout.SITES_AS_NODES
                        || !input.reading().columns().isEmpty())
                .orElseThrow(() -> input.fault("this NetBox export lacks the devices; add the columns Device A and"
                        + " Device B to the view, or export all data"));
        if (columns.layout == CableRow.Layout.SITES_AS_NODES) {
            input.note(
                    Remark.Kind.ASSUMED,
                    "the sites are the nodes, so each joins all its cables, and no panel is traced");
        } else if (columns.layout == CableRow.Layout.EXPORT && (columns.sideA.site() < 0 || columns.sideB.site() < 0)) {
            input.note(
                    Remark.Kind.ASSUMED, "it lacks the columns Site A and Site B, so one name is taken for one device");
        }
        return columns.rowsOf(grid, input.reading());
    }

    private Side side(String letter, LinkField device, LinkField port) {
        return new Side(
                indexOf(device),
                indexOf(port),
                mapping.indexOf("side" + letter + "type", "termination" + letter + "type"),
                mapping.indexOf("side" + letter + "site", "site" + letter),
                mapping.indexOf("rack" + letter),
                mapping.indexOf("location" + letter));
    }

    private int indexOf(LinkField field) {
        ColumnMapping.MappedColumn column = mapping.columns().get(field);
        return column == null ? -1 : column.index();
    }

    private List<CableRow> rowsOf(CellGrid grid, Reading reading) {
        List<CellGrid.Row> rows = new ArrayList<>();
        for (CellGrid.Row row : DataRows.under(mapping.headerRow(), grid, this::hasAnEnd, "cable", remarks)) {
            String types = word(row, type) + " " + word(row, sideA.type()) + " " + word(row, sideB.type());
            if (types.contains("power") || types.contains("console")) {
                remarks.skipped(row.location(), "cable", row.cell(label), Cabling.NO_TRAFFIC);
            } else {
                rows.add(withLengthUnit(row));
            }
        }
        int status = indexOf(LinkField.STATE);
        mapping.columns()
                .keySet()
                .removeAll(Set.of(LinkField.FROM, LinkField.TO, LinkField.FROM_INTERFACE, LinkField.TO_INTERFACE));
        if (!reading.columns().containsKey("id")) {
            mapping.columns().remove(LinkField.ID);
        }
        RowConverter converter = new RowConverter(mapping, rows, grid.impliesDecimalPoint());
        return rows.stream()
                .map(row -> new CableRow(
                        row.cell(id), cableOf(row, status, converter), endOf(row, sideA), endOf(row, sideB)))
                .toList();
    }

    /** Unlike a link of a plain table, a cable may have no device at either end, if it joins two circuits. */
    private boolean hasAnEnd(CellGrid.Row row) {
        return !(row.cell(sideA.device()).isEmpty()
                && row.cell(sideB.device()).isEmpty()
                && row.cell(sideA.port()).isEmpty()
                && row.cell(sideB.port()).isEmpty());
    }

    private String word(CellGrid.Row row, int column) {
        return normalised.computeIfAbsent(row.cell(column), LinkField::normalise);
    }

    private CellGrid.Row withLengthUnit(CellGrid.Row row) {
        ColumnMapping.MappedColumn length = mapping.columns().get(LinkField.LENGTH_KM);
        if (length == null || !NumberParser.isNumber(row.cell(length.index()))) {
            return row;
        }
        // An import has the unit in a column of its own. A length with no unit is dropped, not taken for kilometres.
        String unit = row.cell(lengthUnit);
        boolean hasUnit = !unit.isEmpty() || !length.unit().isEmpty();
        if (!hasUnit) {
            remarks.skipped(row.location(), "length", row.cell(length.index()), "it has no unit");
        }
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(length.index(), hasUnit ? (cells.get(length.index()) + " " + unit).strip() : "");
        return new CellGrid.Row(row.location(), cells);
    }

    private Cable cableOf(CellGrid.Row row, int status, RowConverter converter) {
        Cable cable = new Cable(row.cell(label), row.location());
        if (layout == CableRow.Layout.IMPORT) {
            cable.profile = CableProfile.read(row.cell(profile), row.location(), remarks);
        }
        if (RowConverter.NOT_INSTALLED_STATUSES.contains(word(row, status))) {
            cable.status = new Status(Status.Effect.ABSENT, row.cell(status));
            return cable;
        }
        List<String> cells = new ArrayList<>();
        mapping.columns().values().forEach(column -> cells.add(row.cell(column.index())));
        Values values = converted.computeIfAbsent(cells, any -> convert(row, status, converter));
        cable.status = values.status();
        cable.lengthKm = values.lengthKm();
        cable.stated = values.stated();
        return cable;
    }

    private static Values convert(CellGrid.Row row, int status, RowConverter converter) {
        ObjectNode stated = Json.object();
        converter.copyFields(row, stated);
        JsonNode state = stated.remove("state");
        JsonNode length = stated.remove("length_km");
        return new Values(
                state != null && state.asText().equals("down")
                        ? new Status(Status.Effect.DOWN, row.cell(status))
                        : Status.IN_SERVICE,
                length == null ? null : new BigDecimal(length.asText()),
                stated.isEmpty() ? null : stated);
    }

    /** A dash is no name, but "NA" may well be that of a site. */
    private static String textOf(CellGrid.Row row, int column) {
        String cell = row.cell(column);
        return cell.length() == 1 && RowConverter.isBlank(cell) ? "" : cell;
    }

    private CableRow.End endOf(CellGrid.Row row, Side side) {
        String device = row.cell(side.device());
        List<String> ports =
                RowConverter.isBlank(row.cell(side.port())) ? List.of() : Cells.split(row.cell(side.port()));
        List<String> devices = RowConverter.isBlank(device) ? List.of() : Cells.split(device);
        // Each device has a port, so with fewer ports the comma is a part of a name.
        if (!ports.isEmpty() && devices.size() > ports.size()) {
            devices = List.of(device);
        }
        String site = textOf(row, side.site());
        String place = (textOf(row, side.location()) + " " + textOf(row, side.rack())).strip();
        return new CableRow.End(devices, ports, word(row, side.type()), site, place, layout);
    }
}
