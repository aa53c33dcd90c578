package io.netrel.format.reader.netbox;

import io.netrel.format.Reading;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.LinkTableFormat;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table of cables in NetBox's export or import format. The devices become the nodes. */
final class NetBoxFormat implements TopologyFormat {
    @Override
    public String name() {
        return "netbox";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.grid().rows().stream()
                .limit(10)
                .flatMap(row -> row.cells().stream())
                .map(LinkField::normalise)
                .anyMatch(title -> title.equals("terminationa") || title.equals("sideadevice"));
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        ColumnMapping mapping = ColumnMapping.find(input.grid(), input.reading())
                .orElseThrow(() -> input.fault("this NetBox export lacks the devices; add the columns Device A and"
                        + " Device B to the view, or export all data"));
        List<CellGrid.Row> rows = new ArrayList<>();
        for (CellGrid.Row row : LinkTableFormat.linkRows(mapping, input, draft)) {
            String types = Stream.of("type", "sideatype", "sidebtype")
                    .map(title -> row.cell(mapping.indexOf(title)).toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(" "));
            if (types.contains("power") || types.contains("console")) {
                draft.remarks().skipped(row.location(), "cable", null, "power and console cables carry no traffic");
            } else if (RowConverter.isBlank(mapping.cell(row, LinkField.FROM))
                    || RowConverter.isBlank(mapping.cell(row, LinkField.TO))) {
                draft.remarks().skipped(row.location(), "cable", null, "an end is not on a device");
            } else {
                if (types.contains("frontport") || types.contains("rearport")) {
                    draft.remarks()
                            .assumed(
                                    row.location(),
                                    "cable",
                                    null,
                                    "a patch panel counts as a node that joins all its cables");
                }
                rows.add(withLengthUnit(row, mapping));
            }
        }
        useLabelsAsIds(mapping, rows, input.reading());
        RowConverter converter = new RowConverter(mapping, rows, input.grid().impliesDecimalPoint());
        rows.forEach(row -> converter.addLink(row, draft));
    }

    private static CellGrid.Row withLengthUnit(CellGrid.Row row, ColumnMapping mapping) {
        ColumnMapping.MappedColumn length = mapping.columns().get(LinkField.LENGTH_KM);
        if (length == null || !NumberParser.isNumber(row.cell(length.index()))) {
            return row;
        }
        // NetBox has the unit in a column of its own. A length with no unit is dropped, not taken for kilometres.
        String unit = row.cell(mapping.indexOf("lengthunit"));
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(
                length.index(),
                unit.isEmpty() && length.unit().isEmpty() ? "" : cells.get(length.index()) + " " + unit);
        return CellGrid.Row.of(row.location(), cells);
    }

    /**
     * Uses the cables' labels as ids, because users know cables by them. NetBox allows repeated labels, and then the
     * links get generated ids.
     */
    private static void useLabelsAsIds(ColumnMapping mapping, List<CellGrid.Row> rows, Reading reading) {
        int label = mapping.indexOf("label");
        List<String> labels = rows.stream()
                .map(row -> row.cell(label))
                .filter(text -> !text.isEmpty())
                .toList();
        if (!reading.columns().containsKey("id")) {
            mapping.columns().remove(LinkField.ID);
            if (Set.copyOf(labels).size() == labels.size()) {
                mapping.columns().put(LinkField.ID, new ColumnMapping.MappedColumn(label, "Label", ""));
            }
        }
    }
}
