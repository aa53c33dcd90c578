package io.netrel.model;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.commons.text.similarity.SimilarityInput;

/** Makes users' text safe for messages, logs and terminals, and suggests corrections for misspelt words. */
public final class Text {
    private static final int MAX_QUOTED_CHARS = 120;
    private static final int MAX_LISTED_TEXTS = 8;
    private static final int MAX_EDITS = 3;
    private static final LevenshteinDistance LEVENSHTEIN = new LevenshteinDistance(MAX_EDITS);
    private static final DamerauLevenshteinDistance WITHIN_ONE_SWAP = new DamerauLevenshteinDistance(1);

    private Text() {}

    /** Returns the text in quotes, on one line, and shortened if it is very long. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return '"' + printable(shown) + '"';
    }

    /** Returns the first few texts, each in quotes, and the number of the others. */
    public static String quoteAll(Collection<String> texts) {
        return listFirst(texts, MAX_LISTED_TEXTS, Text::quote);
    }

    /** Returns the first {@code max} items and the number of the others, as in "a, b and 3 more". */
    public static <T> String listFirst(Collection<T> items, int max, Function<T, String> toText) {
        String more = items.size() > max ? " and " + (items.size() - max) + " more" : "";
        return items.stream().limit(max).map(toText).collect(Collectors.joining(", ")) + more;
    }

    /** Escapes every character that could break a line, control a terminal or change the direction of text. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> out.append(isControl(c) ? String.format("\\u%04x", (int) c) : String.valueOf(c));
            }
        }
        return out.toString();
    }

    /**
     * Returns {@code ; did you mean "x"?} for the known word that is the fewest edits from {@code word}, in any letter
     * case. A longer word may be more edits away. Returns empty text if no word is near.
     */
    public static String suggestion(String word, Collection<String> known) {
        int maxEdits = word.length() < 5 ? 1 : word.length() < 10 ? 2 : MAX_EDITS;
        String lower = word.toLowerCase(Locale.ROOT);
        String nearest = null;
        int nearestEdits = Integer.MAX_VALUE;
        for (String candidate : known) {
            int edits = editDistance(lower, candidate.toLowerCase(Locale.ROOT));
            if (edits >= 0 && edits <= maxEdits && edits < nearestEdits && edits < word.length()) {
                nearestEdits = edits;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "; did you mean " + quote(nearest) + "?";
    }

    /**
     * Returns true for control characters, line and paragraph separators, and bidirectional embeddings, overrides and
     * isolates.
     */
    private static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    /**
     * Returns the Levenshtein distance, or -1 if it is above {@link #MAX_EDITS}. A swap of adjacent characters counts
     * as one edit instead of two if it is the only difference.
     */
    private static int editDistance(String word, String other) {
        int edits = LEVENSHTEIN.apply(word, other);
        return edits == 2 && WITHIN_ONE_SWAP.apply(new InternedChars(word), new InternedChars(other)) == 1 ? 1 : edits;
    }

    /**
     * Text whose equal characters are the same object. {@link DamerauLevenshteinDistance} of Commons Text 1.15.0
     * compares its items with {@code ==}, so in a plain string it finds no two characters outside ASCII equal.
     */
    private record InternedChars(String text) implements SimilarityInput<String> {
        @Override
        public String at(int index) {
            return String.valueOf(text.charAt(index)).intern();
        }

        @Override
        public int length() {
            return text.length();
        }
    }
}
