package io.netrel.format.reader;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import java.util.ArrayList;
import java.util.List;

/** Reads a CSV, TSV or xlsx table that has a header and one link in each row. */
public final class LinkTableFormat implements TopologyFormat {
    @Override
    public String name() {
        return "table";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        return !input.reading().columns().isEmpty()
                || ColumnMapping.findWithNeighbours(input.grid(), input.reading())
                        .isPresent();
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        new LinkTable(input, draft).addLinks();
    }

    /**
     * Returns the rows under the header that hold links. It skips comments, and the repeats of the header that joined
     * or paged exports have.
     */
    public static List<CellGrid.Row> linkRows(ColumnMapping mapping, InputFile input, TopologyDraft draft) {
        List<CellGrid.Row> all = input.grid().rows();
        List<CellGrid.Row> rows = new ArrayList<>();
        int header = all.indexOf(mapping.headerRow());
        for (CellGrid.Row row : all.subList(0, header)) {
            if (!row.cell(0).startsWith("#")) {
                draft.remarks().skipped(row.location(), "row", textOf(row), "that is above the header");
            }
        }
        // A table of one host's neighbours has no FROM, and its neighbours may lack a name.
        LinkField local = mapping.columns().containsKey(LinkField.FROM) ? LinkField.FROM : LinkField.FROM_INTERFACE;
        for (CellGrid.Row row : all.subList(header + 1, all.size())) {
            boolean noEnds = mapping.cell(row, local).isEmpty()
                    && mapping.cell(row, LinkField.TO).isEmpty();
            if (row.cells().size() > mapping.headerRow().cells().size()) {
                throw row.location()
                        .fault("the row has " + row.cells().size() + " cells, but the header has "
                                + mapping.headerRow().cells().size()
                                + "; put quotes round a cell that holds the delimiter");
            } else if (noEnds || row.cell(0).startsWith("# ") || row.cells().size() == 1 || isRule(row)) {
                draft.remarks().skipped(row.location(), "row", textOf(row), "that is not a link");
            } else if (row.cells().equals(mapping.headerRow().cells())) {
                draft.remarks().skipped(row.location(), "row", null, "that repeats the header");
            } else {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Returns true for a line of dashes, as under the header of a printed table. */
    private static boolean isRule(CellGrid.Row row) {
        return row.cells().stream().anyMatch(cell -> cell.contains("---"))
                && row.cells().stream().allMatch(cell -> cell.chars().allMatch(c -> c == '-' || c == ':'));
    }

    private static String textOf(CellGrid.Row row) {
        return String.join(" ", row.cells()).strip();
    }
}
