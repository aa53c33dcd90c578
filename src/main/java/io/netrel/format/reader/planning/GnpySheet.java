package io.netrel.format.reader.planning;

import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.LinkField;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One of GNPy's sheets, from a workbook or saved as text.
 *
 * @param titles the header's cells, {@link LinkField#normalise normalised}
 * @param rows the rows under the header
 */
record GnpySheet(
        InputFile input,
        Kind kind,
        CellGrid.Row header,
        List<String> titles,
        List<CellGrid.Row> rows,
        boolean impliesDecimalPoint) {
    private static final int MAX_ROWS_SEARCHED = 30;

    enum Kind {
        NODES,
        LINKS,
        /** Eqpt, Roadms or Service. Their rows name two sites too, but are not links. */
        OTHER
    }

    /** Finds the header, and tells from its titles which sheet this is. */
    static Optional<GnpySheet> of(InputFile input, CellGrid grid) {
        List<CellGrid.Row> rows = grid.rows();
        boolean hasEastAbove = false;
        for (int i = 0; i < Math.min(rows.size(), MAX_ROWS_SEARCHED); i++) {
            List<String> titles =
                    rows.get(i).cells().stream().map(LinkField::normalise).toList();
            int header = i;
            Optional<GnpySheet> sheet = kindOf(titles, hasEastAbove)
                    .map(kind -> new GnpySheet(
                            input,
                            kind,
                            rows.get(header),
                            titles,
                            rows.subList(header + 1, rows.size()),
                            grid.impliesDecimalPoint()));
            if (sheet.isPresent()) {
                return sheet;
            }
            hasEastAbove = titles.stream().anyMatch(title -> title.equals("east") || title.startsWith("eastcable"));
        }
        return Optional.empty();
    }

    private static Optional<Kind> kindOf(List<String> titles, boolean hasEastAbove) {
        boolean hasEnds = titles.containsAll(List.of("nodea", "nodez"));
        if (titles.containsAll(List.of("routeid", "trxtype"))
                || (hasEnds && (titles.contains("amptype") || titles.contains("perdegreetargetpowerdbm")))) {
            return Optional.of(Kind.OTHER);
        }
        // A header that has lost one of the ends still counts, or another sheet would be read as a table of links.
        if (titles.contains("lineicatt") && (titles.contains("nodea") || titles.contains("nodez"))) {
            return Optional.of(Kind.LINKS);
        }
        if (hasEnds) {
            boolean hasBothWays = titles.indexOf("distancekm") != titles.lastIndexOf("distancekm");
            return Optional.of(Kind.LINKS).filter(any -> hasEastAbove || hasBothWays);
        }
        return Optional.of(Kind.NODES).filter(any -> titles.contains("city"));
    }

    /** Returns the row's first cell under the title, or empty text. */
    String cell(CellGrid.Row row, String title) {
        return row.cell(titles.indexOf(title));
    }

    /** Returns the row's cells under the title that are not empty, which are east and then west. */
    List<String> cells(CellGrid.Row row, String title) {
        return IntStream.range(0, Math.min(titles.size(), row.cells().size()))
                .filter(column -> titles.get(column).equals(title))
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
