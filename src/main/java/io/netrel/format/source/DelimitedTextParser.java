package io.netrel.format.source;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.LinkField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into a grid of cells. It detects the delimiter: a comma, semicolon, tab, bar or white space. */
final class DelimitedTextParser {
    /** Excel's declaration of the delimiter, such as {@code sep=;}. */
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\\s*\"?sep=([^\\n])\"?[^\\n]*");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s\\h]+(?:\\h%(?!\\S))?)");
    private static final int RECENT_CELLS = 1 << 16;
    private static final String DELIMITERS = "\t;|,";

    private DelimitedTextParser() {}

    static CellGrid parse(InputFile input) {
        String text = input.text();
        Matcher declared = SEP_LINE.matcher(text);
        boolean isDeclared = declared.lookingAt();
        char delimiter = isDeclared ? declared.group(1).charAt(0) : detectDelimiter(input.head());
        String body = isDeclared
                ? text.substring(0, declared.end()).replaceAll("[^\n]", "") + text.substring(declared.end())
                : text;
        return new CellGrid(
                delimiter == ' ' ? splitAtSpaces(input) : splitAtDelimiter(input, body, delimiter), delimiter);
    }

    /**
     * Returns the first of {@link #DELIMITERS} that about a third of the lines or more have, unless a later one is in
     * over twice as many lines. Returns a space if there is none, or if every comma is a decimal mark, as in "a b 0,9".
     */
    private static char detectDelimiter(String head) {
        List<String> lines = QUOTED.matcher(head).replaceAll("x").lines().toList();
        char best = ' ';
        long bestCount = (lines.size() - 1L) / 3;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            long count =
                    lines.stream().filter(line -> line.indexOf(delimiter) >= 0).count();
            if (count > (best == ' ' ? bestCount : 2 * bestCount)) {
                best = delimiter;
                bestCount = count;
            }
        }
        // Cells of a CSV file may hold lists with another delimiter, which its header then lacks.
        if (best != ' ' && lines.get(0).indexOf(best) < 0 && haveEqualCommas(lines)) {
            return ',';
        }
        boolean commasAreDecimalMarks = lines.stream()
                .filter(line -> line.contains(","))
                .allMatch(line -> line.matches("[^,\\s]+ +[^,\\s]+( +\\d+,\\d+ ?%?)|([01](,\\d+)? +)++[01](,\\d+)?"));
        return best == ',' && commasAreDecimalMarks ? ' ' : best;
    }

    private static boolean haveEqualCommas(List<String> lines) {
        List<Long> counts = lines.stream()
                .map(line -> line.chars().filter(c -> c == ',').count())
                .distinct()
                .toList();
        return counts.size() == 1 && counts.get(0) > 1;
    }

    private static List<CellGrid.Row> splitAtSpaces(InputFile input) {
        List<CellGrid.Row> rows = new ArrayList<>();
        input.text().lines().forEach(line -> {
            List<String> words = WORD.matcher(line)
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .toList();
            rows.add(CellGrid.Row.of(input.locationOf(rows.size() + 1), withoutComment(words)));
        });
        return rows;
    }

    private static List<CellGrid.Row> splitAtDelimiter(InputFile input, String text, char delimiter) {
        List<CellGrid.Row> rows = new ArrayList<>();
        String[] recentCells = new String[RECENT_CELLS];
        int line = 1;
        // Remove the spaces before an opening quote. Otherwise the parser takes the quote for a part of the cell.
        String quotesFirst = text.contains(" \"")
                ? text.replaceAll("(?m)(^|" + Pattern.quote("" + delimiter) + ") +\"", "$1\"")
                : text;
        try (CsvParser parser = new CsvFactory().createParser(quotesFirst)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                List<String> cells = new ArrayList<>();
                int lines = 1;
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    String cell = shared(parser.getText(), recentCells);
                    cells.add(cell);
                    for (int at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) {
                        lines++;
                    }
                }
                rows.add(CellGrid.Row.of(input.locationOf(line), cells));
                line += lines;
            }
            return rows;
        } catch (IOException e) {
            throw input.locationOf(line).fault("a quoted cell is not closed, or has text after its closing quote");
        }
    }

    /** Returns an equal cell from earlier if there is one. Most cells of a large export repeat a site, type or port. */
    private static String shared(String cell, String[] recentCells) {
        int slot = cell.hashCode() & (recentCells.length - 1);
        if (!cell.equals(recentCells[slot])) {
            recentCells[slot] = cell;
        }
        return recentCells[slot];
    }

    /**
     * Removes the comment from a line's words. A comment line that starts with column titles is kept, because it may be
     * the header, as in {@code # from to failure_probability}.
     */
    private static List<String> withoutComment(List<String> words) {
        if (words.isEmpty() || !words.get(0).startsWith("#")) {
            return words.stream().takeWhile(word -> !word.equals("#")).toList();
        }
        List<String> titles = new ArrayList<>(words.subList(words.get(0).equals("#") ? 1 : 0, words.size()));
        if (titles.isEmpty()
                || titles.stream()
                        .limit(2)
                        .anyMatch(title -> LinkField.match(title).isEmpty())) {
            return List.of();
        }
        titles.set(0, "# " + titles.get(0));
        return titles;
    }
}
