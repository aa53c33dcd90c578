package io.netrel.format.reader;

import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads lines of {@code from to probability}, or just {@code from to}, with no header. */
public final class EdgeListFormat implements TopologyFormat {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");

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
                || (!rows.isEmpty() && rows.stream().allMatch(row -> row.cells().size() == 2))
                || (input.grid().delimiter() != ' ' && !neighbourCells(rows).isEmpty());
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        List<CellGrid.Row> rows = input.grid().rowsWithoutComments();
        if (input.reading().format() == null) {
            checkForAdjacencyList(input, neighbourCells(rows));
        }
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
        noteUnknownHeader(rows, draft);
        LinkSuspicions.noteMirrors(draft);
    }

    /**
     * Returns the cells after the second of each line if the lines look like a node and all its neighbours. Such lines
     * differ in length, hold no fraction, and repeat names from other lines.
     */
    private static List<String> neighbourCells(List<CellGrid.Row> rows) {
        List<String> later = rows.stream()
                .flatMap(row -> row.cells().stream()
                        .takeWhile(cell -> !cell.startsWith("#"))
                        .skip(2))
                .toList();
        if (later.isEmpty()
                || later.stream()
                        .anyMatch(cell -> NumberParser.isNumber(cell)
                                && !WHOLE_NUMBER.matcher(cell).matches())
                || rows.stream().map(row -> row.cells().size()).distinct().count() == 1) {
            return List.of();
        }
        Set<String> names =
                rows.stream().flatMap(row -> row.cells().stream().limit(2)).collect(Collectors.toSet());
        boolean hasNumberedNodes = names.stream().allMatch(NumberParser::isNumber);
        boolean areNames = later.stream().allMatch(cell -> NumberParser.isNumber(cell) == hasNumberedNodes);
        boolean hasRepeatedName = later.stream().anyMatch(names::contains)
                || (rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size()
                        && names.size() < 2 * rows.size());
        return areNames && hasRepeatedName && later.stream().noneMatch(RowConverter::isBlank) ? later : List.of();
    }

    private static void checkForAdjacencyList(InputFile input, List<String> neighbours) {
        if (!Set.of("0", "1").containsAll(neighbours)) {
            throw input.fault(
                    "this looks like an adjacency list, with a node and its neighbours on each line, which netrel"
                            + " does not read; export GEXF, GraphML or a table with the columns Source and Target");
        }
        if (!neighbours.isEmpty()) {
            input.note(
                    Remark.Kind.SUSPECT,
                    "a third value of 0 or 1 is read as a probability, which is wrong if this is an adjacency list;"
                            + " confirm it with --input-format edges");
        }
    }

    /** Notes a first line of two words that no other line has, since they may be titles. */
    private static void noteUnknownHeader(List<CellGrid.Row> rows, TopologyDraft draft) {
        List<String> first = rows.isEmpty() ? List.of() : rows.get(0).cells();
        if (rows.size() > 2
                && first.size() == 2
                && rows.stream()
                        .skip(1)
                        .allMatch(row -> !first.contains(row.cell(0)) && !first.contains(row.cell(1)))) {
            draft.remarks()
                    .suspect(
                            rows.get(0).location(),
                            "line",
                            String.join(" ", first),
                            "it is read as a link that touches no other; if it is a header, pass --column from=TITLE"
                                    + " --column to=TITLE");
        }
    }
}
