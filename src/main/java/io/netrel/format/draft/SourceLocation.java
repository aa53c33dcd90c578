package io.netrel.format.draft;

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

    @Override
    public String toString() {
        return source + ", " + unit + " " + number;
    }
}
