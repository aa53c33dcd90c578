package io.netrel.format.draft;

import io.netrel.json.Json;
import io.netrel.model.BadInputException;

/**
 * A line of a text file, or a row of a workbook.
 *
 * @param source the file's path or the URL
 * @param unit such as "line" or "row"
 * @param number counted from 1
 */
public record SourceLocation(String source, String unit, int number) {
    public BadInputException fault(String message) {
        return new BadInputException(this + ": " + message);
    }

    /** Refuses what starts here if it is nested deeper than the limit. */
    public void checkDepth(int depth) {
        if (depth > Json.MOST_NESTING) {
            throw fault("it is nested deeper than the limit of " + Json.MOST_NESTING);
        }
    }

    @Override
    public String toString() {
        return source + ", " + unit + " " + number;
    }
}
