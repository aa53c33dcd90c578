package io.netrel.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Users' text, made safe for messages, logs and terminals. */
public final class Text {
    private static final int LONGEST_QUOTE = 120;
    private static final int MOST_LISTED = 8;

    private Text() {}

    /** The text in quotes, on one line, and shortened if it is very long. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + printable(shown) + '"';
    }

    /** The first few texts, each in quotes. */
    public static String quoteAll(Collection<String> texts) {
        String more = texts.size() > MOST_LISTED ? " and " + (texts.size() - MOST_LISTED) + " more" : "";
        return texts.stream().limit(MOST_LISTED).map(Text::quote).collect(Collectors.joining(", ")) + more;
    }

    /** The text with every character that could break a line, steer a terminal or reorder text written as an escape. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> out.append(steers(c) ? String.format("\\u%04x", (int) c) : String.valueOf(c));
            }
        }
        return out.toString();
    }

    /** {@code ; did you mean "x"?} for the known word nearest to a misspelt one, or nothing if none is near. */
    public static String suggestion(String word, Collection<String> known) {
        LevenshteinDistance distance = new LevenshteinDistance(word.length() < 5 ? 1 : word.length() < 10 ? 2 : 3);
        String lower = word.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            String other = candidate.toLowerCase(Locale.ROOT);
            int edits = isOneSwapFrom(lower, other) ? 1 : distance.apply(lower, other);
            if (edits >= 0 && edits < least && edits < word.length()) {
                least = edits;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "; did you mean " + quote(nearest) + "?";
    }

    private static boolean steers(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    private static boolean isOneSwapFrom(String word, String other) {
        int at = word.length() == other.length() ? Arrays.mismatch(word.toCharArray(), other.toCharArray()) : -1;
        return at >= 0
                && at + 1 < word.length()
                && other.equals(word.substring(0, at) + word.charAt(at + 1) + word.charAt(at) + word.substring(at + 2));
    }
}
