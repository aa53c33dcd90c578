package io.netrel.format.table;

import static java.util.Objects.requireNonNullElse;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the numbers of one table, with either a point or a comma as the decimal mark. Where a number such as 43,800 is
 * ambiguous, the table's other numbers decide.
 */
public final class NumberParser {
    /** The groups are the digits with their marks, the exponent and the unit. */
    private static final Pattern NUMBER_WITH_UNIT = Pattern.compile(
            "'?([+-]?[\\d.,](?:[\\d.,]|[\\h'\u2019](?=\\d{3})){0,80})([eE][+-]?\\d{1,3})?\\h*([^\\d.,].*)?");

    private static final Pattern AMBIGUOUS_MARK = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Notation WITH_POINT = Notation.of('.', "[,\\h'\u2019]");
    private static final Notation WITH_COMMA = Notation.of(',', "[.\\h'\u2019]");

    /** The numbers that have one decimal mark, and the marks that group their thousands. */
    private record Notation(Pattern number, Pattern grouping) {
        static Notation of(char mark, String grouping) {
            String whole = "(\\d*|[1-9]\\d{0,2}(" + grouping + "\\d{2,3})*" + grouping + "\\d{3})";
            return new Notation(Pattern.compile("[+-]?" + whole + "([" + mark + "]\\d*)?"), Pattern.compile(grouping));
        }
    }

    private final Set<Character> observedDecimalMarks = new HashSet<>();
    private final boolean impliesDecimalPoint;

    /** A number, and the text that follows it in its cell. */
    public record Quantity(BigDecimal value, String unit) {}

    public NumberParser(boolean impliesDecimalPoint) {
        this.impliesDecimalPoint = impliesDecimalPoint;
    }

    /** Records the decimal mark that a cell shows. Call this for every cell before parsing any. */
    void observe(String cell, boolean isRatio) {
        Matcher parts = NUMBER_WITH_UNIT.matcher(cell);
        if (parts.matches() && !isAmbiguous(parts, isRatio)) {
            String digits = parts.group(1);
            if (digits.contains(".") || digits.contains(",")) {
                observedDecimalMarks.add(decimalMarkOf(digits));
            }
        }
    }

    /** Parses a cell. A ratio is never ambiguous, because it is never as large as a thousand. */
    public Quantity parse(String cell, boolean isRatio) {
        Matcher parts = NUMBER_WITH_UNIT.matcher(cell);
        if (!parts.matches()) {
            throw notANumber(cell);
        }
        String digits = parts.group(1);
        char mark = isAmbiguous(parts, isRatio) ? decimalMarkOfTable(digits) : decimalMarkOf(digits);
        Notation notation = mark == '.' ? WITH_POINT : WITH_COMMA;
        if (!notation.number().matcher(digits).matches()) {
            throw notANumber(cell);
        }
        try {
            String plain = notation.grouping().matcher(digits).replaceAll("").replace(',', '.')
                    + requireNonNullElse(parts.group(2), "");
            return new Quantity(
                    new BigDecimal(plain),
                    requireNonNullElse(parts.group(3), "").strip());
        } catch (NumberFormatException e) {
            throw notANumber(cell);
        }
    }

    /** Returns true if the cell looks like a number with no unit, or with a percent sign. */
    public static boolean isNumber(String cell) {
        Matcher parts = NUMBER_WITH_UNIT.matcher(cell);
        return parts.matches() && requireNonNullElse(parts.group(3), "%").equals("%");
    }

    private char decimalMarkOfTable(String digits) {
        if (observedDecimalMarks.size() == 1) {
            return observedDecimalMarks.iterator().next();
        }
        if (impliesDecimalPoint && digits.contains(".")) {
            return '.';
        }
        throw new BadInputException(Text.quote(digits) + " may have a decimal or a thousands mark; write "
                + digits.replaceAll("[.,]", "") + " or " + digits + "0");
    }

    private static boolean isAmbiguous(Matcher parts, boolean isRatio) {
        return !isRatio
                && parts.group(2) == null
                && AMBIGUOUS_MARK.matcher(parts.group(1)).matches();
    }

    /** Returns the decimal mark: the last mark in the digits, or the other one if that mark is repeated. */
    private static char decimalMarkOf(String digits) {
        char last = digits.lastIndexOf(',') > digits.lastIndexOf('.') ? ',' : '.';
        boolean repeated = digits.indexOf(last) != digits.lastIndexOf(last);
        return (last == '.') == repeated ? ',' : '.';
    }

    private static BadInputException notANumber(String cell) {
        return new BadInputException(Text.quote(cell) + " is not a number");
    }
}
