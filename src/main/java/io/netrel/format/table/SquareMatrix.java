package io.netrel.format.table;

import io.netrel.format.draft.SourceLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A square matrix in a table. It has one or more layers, one under the other, and may have the nodes' names above and
 * beside it.
 *
 * @param names the nodes' names, or 1, 2, 3 and so on if the table has none
 * @param rows the rows of all layers, without their names
 */
public record SquareMatrix(List<String> names, List<CellGrid.Row> rows) {
    /**
     * Finds the matrix in a table. A title may stand above each layer. A matrix with names on both sides may leave
     * cells empty, such as those of one triangle.
     */
    public static Optional<SquareMatrix> find(CellGrid grid) {
        List<CellGrid.Row> all = grid.rowsWithoutComments();
        for (int top = 0; top < Math.min(5, all.size() - 1); top++) {
            Optional<SquareMatrix> named = withNamesOnBothSides(all.get(top), all.subList(top + 1, all.size()));
            if (named.isPresent()) {
                return named;
            }
        }
        List<CellGrid.Row> rows =
                all.stream().filter(row -> NumberParser.isNumber(row.cell(0))).toList();
        int size = rows.isEmpty() ? 0 : rows.get(0).cells().size();
        boolean isSquare = size > 1
                && rows.size() % size == 0
                && rows.stream().allMatch(row -> row.cells().size() == size)
                && all.stream()
                                .filter(row -> row.cells().size() == size && NumberParser.isNumber(row.cell(size - 1)))
                                .count()
                        == rows.size();
        if (!isSquare) {
            return Optional.empty();
        }
        int first = all.indexOf(rows.get(0));
        List<String> above = first == 0 ? List.of() : all.get(first - 1).cells();
        // With spaces as the delimiter, the row above is not taken for names, because it could be a title with as many
        // words as the matrix has columns.
        boolean namedAbove = grid.delimiter() != ' '
                && above.size() == size
                && Set.copyOf(above).size() == size;
        return Optional.of(new SquareMatrix(namedAbove ? above : numberedNames(size), rows));
    }

    private static List<String> numberedNames(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList();
    }

    /** Returns the table's rows that hold neither entries nor the names, such as titles. */
    public List<CellGrid.Row> otherRows(CellGrid grid) {
        Set<SourceLocation> used = rows.stream().map(CellGrid.Row::location).collect(Collectors.toSet());
        return grid.rowsWithoutComments().stream()
                .filter(row -> !used.contains(row.location()) && !endsWithNames(row.cells()))
                .toList();
    }

    private boolean endsWithNames(List<String> cells) {
        return cells.size() >= size()
                && cells.subList(cells.size() - size(), cells.size()).equals(names);
    }

    public int size() {
        return names.size();
    }

    private static Optional<SquareMatrix> withNamesOnBothSides(CellGrid.Row top, List<CellGrid.Row> below) {
        List<String> names = top.cells();
        if (!names.get(0).equalsIgnoreCase(below.get(0).cell(0))) {
            names = names.subList(1, names.size());
            // A symmetric matrix with no names also repeats its first row in its first column. So a number in the
            // corner is accepted only before the names 1, 2, 3 and so on.
            if (NumberParser.isNumber(top.cell(0)) && !names.equals(numberedNames(names.size()))) {
                return Optional.empty();
            }
        }
        if (names.size() < 2 || Set.copyOf(names).size() < names.size()) {
            return Optional.empty();
        }
        List<CellGrid.Row> rows = new ArrayList<>();
        for (CellGrid.Row row : below) {
            boolean isNext = row.cell(0).equalsIgnoreCase(names.get(rows.size() % names.size()));
            if (isNext && !row.cells().equals(top.cells()) && row.cells().size() <= names.size() + 1) {
                rows.add(new CellGrid.Row(
                        row.location(), row.cells().subList(1, row.cells().size())));
            } else if (rows.isEmpty()
                    || rows.size() % names.size() != 0
                    || NumberParser.isNumber(row.cell(2)) != NumberParser.isNumber(top.cell(2))) {
                return Optional.empty();
            }
        }
        // In a short edge list, the first column may happen to repeat the first line too. So a small matrix must also
        // have a row with an entry for every name.
        int size = names.size();
        boolean wideEnough = size > 3
                || rows.stream()
                        .anyMatch(row -> row.cells().size() + 1 > top.cells().size()
                                || row.cells().size() == size);
        return wideEnough && rows.size() % size == 0 ? Optional.of(new SquareMatrix(names, rows)) : Optional.empty();
    }
}
