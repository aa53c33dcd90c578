package io.netrel.format.reader;

import io.netrel.format.Reading;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import java.util.EnumSet;
import java.util.List;

/** Reads lines of {@code from to probability}, or just {@code from to}, with no header. */
public final class EdgeListFormat implements TopologyFormat {
    @Override
    public String name() {
        return "edges";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        List<CellGrid.Row> rows = input.grid().rowsWithoutComments();
        return rows.stream().limit(5).anyMatch(row -> row.cells().size() >= 3 && NumberParser.isNumber(row.cell(2)))
                || (!rows.isEmpty() && rows.stream().allMatch(row -> row.cells().size() == 2));
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        List<CellGrid.Row> rows = input.grid().rowsWithoutComments();
        CellGrid.Row titles = new CellGrid.Row(input.locationOf(1), List.of("from", "to", "probability"));
        RowConverter converter =
                new RowConverter(new ColumnMapping(titles, Reading.PLAIN, EnumSet.allOf(LinkField.class)), rows, true);
        for (CellGrid.Row row : rows) {
            long width = row.cells().stream()
                    .takeWhile(cell -> !cell.startsWith("#"))
                    .count();
            if (width < 2 || width > 3) {
                throw row.location()
                        .fault(
                                "a line must be FROM TO PROBABILITY, but this has " + width
                                        + (width == 1 ? " value" : " values")
                                        + "; start a remark with #. A table needs a header that names both ends, or --column from=TITLE"
                                        + " --column to=TITLE. A matrix must be square, with the same names above and beside it");
            }
            converter.addLink(new CellGrid.Row(row.location(), row.cells().subList(0, (int) width)), draft);
        }
    }
}
