package io.netrel.format.table;

import io.netrel.format.draft.SourceLocation;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The non-empty rows of a table, as text.
 *
 * @param delimiter the character between cells. It is a space for any run of white space, and a comma for a workbook
 */
public record CellGrid(List<Row> rows, char delimiter) {
    /** One row. {@link #of} trims its cells and drops the empty ones at its end. */
    public record Row(SourceLocation location, List<String> cells) {
        public static Row of(SourceLocation location, List<String> rawCells) {
            List<String> cells = new ArrayList<>(rawCells);
            cells.replaceAll(CellGrid::trim);
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            return new Row(location, cells);
        }

        /** Returns the cell, or empty text if the row has no such column. */
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    private static final Pattern EXCEL_TEXT_FORMULA = Pattern.compile("=\"(.*)\"");

    private static final char LAST_ASCII = 127;

    public CellGrid {
        rows = rows.stream().filter(row -> !row.cells().isEmpty()).toList();
    }

    /**
     * Returns true if the point in 1.234 can be taken for a decimal mark. Locales that group thousands with a point
     * separate cells with semicolons or tabs.
     */
    public boolean impliesDecimalPoint() {
        return delimiter != ';' && delimiter != '\t';
    }

    /** Returns the rows that do not start with {@code #}. */
    public List<Row> rowsWithoutComments() {
        return rows.stream().filter(row -> !row.cell(0).startsWith("#")).toList();
    }

    /**
     * Removes invisible characters from both ends, unwraps Excel's {@code ="007"}, and composes accents, so that names
     * that look the same are equal.
     */
    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isInvisible(cell.charAt(start))) {
            start++;
        }
        while (start < end && isInvisible(cell.charAt(end - 1))) {
            end--;
        }
        String trimmed = cell.substring(start, end);
        if (trimmed.startsWith("=")) {
            Matcher formula = EXCEL_TEXT_FORMULA.matcher(trimmed);
            trimmed = formula.matches() ? formula.group(1) : trimmed;
        }
        for (int i = 0; i < trimmed.length(); i++) {
            if (trimmed.charAt(i) > LAST_ASCII) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    private static boolean isInvisible(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
