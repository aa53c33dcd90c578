package io.netrel.cli.maintenance;

import io.netrel.cli.output.TextTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table for CSV whose first column says what kind of record a row is, and whose last has a remark. So the file itself
 * can list what the answer leaves out.
 */
final class RecordTable {
    private final int width;
    private final TextTable table;

    RecordTable(String... titles) {
        width = titles.length;
        table = new TextTable(row("record", List.of(titles), "remark"));
    }

    /** Joins the distinct names of a cell with semicolons. */
    static String list(Stream<String> names) {
        return names.distinct().collect(Collectors.joining(";"));
    }

    /** Adds a row. Cells that are missing at the end stay empty. */
    void add(String kind, List<?> cells, String remark) {
        table.addRow(row(kind, cells, remark));
    }

    /** Ends the table with a row for each unmatched name and each fault. */
    TextTable with(Omissions omissions) {
        omissions.unmatched().forEach(sentence -> add("unmatched", List.of(), sentence));
        omissions.faults().forEach(fault -> add("fault", List.of(), fault));
        return table;
    }

    private Object[] row(String kind, List<?> cells, String remark) {
        List<Object> row = new ArrayList<>(List.of(kind));
        row.addAll(cells);
        row.addAll(Collections.nCopies(width - cells.size(), ""));
        row.add(remark);
        return row.toArray();
    }
}
