package io.netrel.format.reader;

import io.netrel.format.table.CellGrid;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says what is wrong with a table that looks like a matrix and is none. */
final class MalformedMatrix {
    private static final Pattern FRACTION = Pattern.compile("0[.,]\\d+");

    private MalformedMatrix() {}

    /** Takes a table in which no square matrix was found. Returns empty if it does not look like a matrix at all. */
    static Optional<BadInputException> faultOf(CellGrid grid) {
        List<CellGrid.Row> all = grid.rowsWithoutComments();
        List<CellGrid.Row> rows =
                all.stream().filter(MalformedMatrix::hasEntries).toList();
        if (rows.size() < 2 || 2 * rows.size() < all.size() || rows.stream().noneMatch(MalformedMatrix::isNoLink)) {
            return Optional.empty();
        }
        int top = all.indexOf(rows.get(0));
        boolean hasNames = top > 0
                && (all.get(top - 1).cell(0).isEmpty()
                        || !NumberParser.isNumber(rows.get(0).cell(0)));
        if (hasNames) {
            return Optional.of(namedFault(all.get(top - 1), all.subList(top, all.size())));
        }
        // An edge list with further columns starts with the numbers of nodes.
        if (rows.stream().anyMatch(row -> !isEntry(row.cell(0)) || !isEntry(row.cell(1)))) {
            return Optional.empty();
        }
        int size = rows.get(0).cells().size();
        CellGrid.Row odd = all.subList(top, all.size()).stream()
                .filter(row -> row.cells().size() > 1 && (row.cells().size() != size || !hasEntries(row)))
                .findFirst()
                .orElse(null);
        if (odd == null) {
            return Optional.of(countFault(rows, size));
        }
        return Optional.of(odd.location()
                .fault(
                        odd.cells().size() == size
                                ? "this row of the matrix has an entry that is not a number"
                                : "this row of the matrix has " + odd.cells().size() + " entries, but the first has "
                                        + size + "; write 0 where there is no link"));
    }

    private static BadInputException namedFault(CellGrid.Row header, List<CellGrid.Row> rows) {
        boolean hasCorner = header.cell(0).isEmpty()
                || header.cells().size() >= rows.get(0).cells().size();
        List<String> names =
                header.cells().subList(hasCorner ? 1 : 0, header.cells().size());
        if (names.isEmpty() || names.contains("") || names.stream().distinct().count() < names.size()) {
            return header.location().fault("each column of a matrix needs a name of its own");
        }
        for (int i = 0; i < Math.min(rows.size(), names.size()); i++) {
            CellGrid.Row row = rows.get(i);
            if (!row.cell(0).equalsIgnoreCase(names.get(i))) {
                return row.location()
                        .fault("row " + (i + 1) + " of the matrix is named " + Text.quote(row.cell(0))
                                + ", but its column " + Text.quote(names.get(i))
                                + "; the same names must stand above and beside it");
            }
            if (row.cells().size() > names.size() + 1) {
                return row.location()
                        .fault("this row of the matrix has " + (row.cells().size() - 1) + " entries, but there are "
                                + names.size() + " names above it");
            }
        }
        return countFault(rows, names.size());
    }

    private static BadInputException countFault(List<CellGrid.Row> rows, int size) {
        return rows.get(rows.size() - 1)
                .location()
                .fault("the matrix has " + size + " columns and " + rows.size()
                        + " rows; it must be square, or be square layers one under the other");
    }

    private static boolean hasEntries(CellGrid.Row row) {
        return row.cells().size() > 1
                && row.cells().stream()
                        .skip(1)
                        .allMatch(cell -> NumberParser.isNumber(cell) || RowConverter.isBlank(cell));
    }

    /** Returns true if the row is too long for an edge list, or has a probability where that has a node. */
    private static boolean isNoLink(CellGrid.Row row) {
        return row.cells().size() > 3 || FRACTION.matcher(row.cell(1)).matches();
    }

    private static boolean isEntry(String cell) {
        return cell.equals("0") || cell.equals("1") || cell.contains(".") || cell.contains(",") || cell.endsWith("%");
    }
}
