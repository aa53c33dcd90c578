package io.netrel.format.reader;

import io.netrel.format.draft.Remarks;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the column {@code Type} of Gephi's edge table, which says whether each link is one-way. */
final class EdgeTypes {
    private static final Set<String> DIRECTIONS = Set.of("directed", "undirected", "mutual");
    private static final Set<String> NO_DIRECTIONS = Set.of("", "mixed");

    private EdgeTypes() {}

    /**
     * Maps the column to {@code directed} if any row has a direction there, and returns the rows with a direction in each.
     * A column of other words, such as fibre and copper, is left alone.
     */
    static List<CellGrid.Row> mapDirections(ColumnMapping mapping, List<CellGrid.Row> rows, Remarks remarks) {
        int column = mapping.indexOf("type", "edgetype");
        if (column < 0
                || mapping.columns().containsKey(LinkField.DIRECTED)
                || mapping.isChosenByUser(LinkField.DIRECTED)
                || rows.stream().noneMatch(row -> DIRECTIONS.contains(wordOf(row, column)))) {
            return rows;
        }
        mapping.mapIfFree(LinkField.DIRECTED, column);
        return rows.stream().map(row -> withDirection(row, column, remarks)).toList();
    }

    private static CellGrid.Row withDirection(CellGrid.Row row, int column, Remarks remarks) {
        if (DIRECTIONS.contains(wordOf(row, column))) {
            return row;
        }
        if (!NO_DIRECTIONS.contains(wordOf(row, column))) {
            throw row.location()
                    .fault("the type " + Text.quote(row.cell(column))
                            + " is neither Directed nor Undirected, as that of"
                            + " other rows is; to make all links two-way, pass --column directed=");
        }
        remarks.assumed(row.location(), "link", null, "a type that is blank or Mixed means Directed");
        List<String> cells = new ArrayList<>(row.cells());
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, "Directed");
        return new CellGrid.Row(row.location(), cells);
    }

    private static String wordOf(CellGrid.Row row, int column) {
        return row.cell(column).toLowerCase(Locale.ROOT);
    }
}
