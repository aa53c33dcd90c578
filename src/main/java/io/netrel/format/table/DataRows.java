package io.netrel.format.table;

import io.netrel.format.draft.Remarks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Picks the rows of a table that hold its items, and counts the others. */
public final class DataRows {
    private DataRows() {}

    /**
     * Returns the rows under the header. It skips comments, rows with no end, and the repeats of the header that joined
     * or paged exports have.
     *
     * @param noun the word for an item, such as "link"
     */
    public static List<CellGrid.Row> under(
            CellGrid.Row header, CellGrid grid, Predicate<CellGrid.Row> hasAnEnd, String noun, Remarks remarks) {
        List<CellGrid.Row> all = grid.rows();
        int first = all.indexOf(header) + 1;
        for (CellGrid.Row row : all.subList(0, first - 1)) {
            if (!row.cell(0).startsWith("#")) {
                remarks.skipped(row.location(), "row", textOf(row), "that is above the header");
            }
        }
        List<CellGrid.Row> rows = new ArrayList<>();
        for (CellGrid.Row row : all.subList(first, all.size())) {
            if (row.cells().size() > header.cells().size()) {
                throw row.location()
                        .fault("the row has " + row.cells().size() + " cells, but the header has "
                                + header.cells().size() + "; put quotes round a cell that holds the delimiter");
            } else if (!hasAnEnd.test(row)
                    || row.cell(0).startsWith("# ")
                    || row.cells().size() == 1
                    || isRule(row)) {
                remarks.skipped(row.location(), "row", textOf(row), "that is not a " + noun);
            } else if (row.cells().equals(header.cells())) {
                remarks.skipped(row.location(), "row", null, "that repeats the header");
            } else {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Returns true for a line of dashes, as under the header of a printed table. */
    private static boolean isRule(CellGrid.Row row) {
        return row.cells().stream().allMatch(cell -> cell.chars().allMatch(c -> c == '-' || c == ':'))
                && row.cells().stream().anyMatch(cell -> cell.contains("---"));
    }

    private static String textOf(CellGrid.Row row) {
        return String.join(" ", row.cells()).strip();
    }
}
