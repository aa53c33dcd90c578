package io.netrel.format.calendar;

import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.model.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the other rows of a table in which some have a bad quote. The reader of CSV refuses such a table whole. */
final class BadQuotes {
    /** A cell that starts with a quote. The group is missing if it does not end with one. */
    private static final Pattern QUOTED_CELL =
            Pattern.compile("(?md)(?<=^|[,;\t|]) *+\"((?:[^\"]++|\"\")*+\" *+(?=[,;\t|]|$))?");

    private BadQuotes() {}

    static CellGrid gridOf(InputFile input, Findings findings) {
        try {
            return input.grid();
        } catch (BadInputException refused) {
            return input.withText(withoutBadLines(input, findings)).grid();
        }
    }

    private static String withoutBadLines(InputFile input, Findings findings) {
        String text = input.text() + "\n";
        String[] lines = text.split("\n", -1);
        Matcher cell = QUOTED_CELL.matcher(text);
        int line = 0;
        int lineEnd = lines[0].length();
        for (int next = 0; cell.find(next); next = cell.group(1) == null ? lineEnd : cell.end()) {
            while (lineEnd < cell.start()) {
                lineEnd = text.indexOf('\n', lineEnd + 1);
                line++;
            }
            if (cell.group(1) == null) {
                findings.addFault(input.locationOf(line + 1)
                        .fault("a quoted cell is not closed, or has text after its closing quote"));
                lines[line] = "";
            }
        }
        return String.join("\n", lines);
    }
}
