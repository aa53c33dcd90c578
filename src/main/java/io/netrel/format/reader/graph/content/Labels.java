package io.netrel.format.reader.graph.content;

import io.netrel.model.Limits;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Turns the text that a drawing shows into names that can be typed. */
public final class Labels {
    private static final Pattern LINE_END_TAG = Pattern.compile("(?i)<(?:br|/tr|/td|/p|/div|/li|/h\\d)\\b[^<>]*+>");
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern SPACES = Pattern.compile("[\\s\\h]++");

    private Labels() {}

    /** Returns the text of an HTML label, with a line for each line or cell that it shows. */
    public static String ofHtml(String html) {
        String lines =
                LINE_END_TAG.matcher(SPACES.matcher(html).replaceAll(" ")).replaceAll("\n");
        return withoutEntities(TAG.matcher(lines).replaceAll(""));
    }

    /** Replaces HTML's character references. Text that names a character which does not exist stays as it is. */
    public static String withoutEntities(String text) {
        try {
            return StringEscapeUtils.unescapeHtml4(text);
        } catch (IllegalArgumentException noSuchCharacter) {
            return text;
        }
    }

    /** Joins the lines with spaces, and cuts the text to the length that a name may have. */
    static String oneLine(String label) {
        String line = SPACES.matcher(label).replaceAll(" ").strip();
        return line.substring(0, Math.min(line.length(), Limits.ID_LENGTH));
    }

    static String firstLine(String label) {
        return label.lines()
                .map(Labels::oneLine)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
    }
}
