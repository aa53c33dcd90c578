package io.netrel.format.reader.graph;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** A key of a GML file and its value, which is either text or a list of entries. Keys match in any letter case. */
record GmlEntry(SourceLocation location, String key, String text, List<GmlEntry> list) {
    private static final Pattern TOKEN = Pattern.compile("#[^\\n]*+|\"[^\"]*+\"?|[\\[\\]\\n]|[^\\s\\[\\]\"]++");

    boolean hasKey(String name) {
        return key.equalsIgnoreCase(name);
    }

    Stream<GmlEntry> entries(String name) {
        return list.stream().filter(entry -> entry.hasKey(name));
    }

    @Nullable
    String textOf(String name) {
        return entries(name).map(GmlEntry::text).findFirst().orElse(null);
    }

    /** Returns the first entry with this key, or an empty one. */
    GmlEntry section(String name) {
        return entries(name).findFirst().orElse(new GmlEntry(location, name, "", List.of()));
    }

    /** Returns an entry that lists the file's outermost entries. */
    static GmlEntry parse(InputFile input) {
        Deque<GmlEntry> openLists =
                new ArrayDeque<>(List.of(new GmlEntry(input.locationOf(1), "", "", new ArrayList<>())));
        String key = null;
        int line = 1;
        for (Matcher tokens = TOKEN.matcher(input.text()); tokens.find(); ) {
            String token = tokens.group();
            SourceLocation location = input.locationOf(line);
            line += (int) token.chars().filter(c -> c == '\n').count();
            if (token.equals("\n") || token.startsWith("#")) {
                continue;
            }
            if (key != null) {
                GmlEntry entry = parseEntry(location, key, token);
                openLists.element().list().add(entry);
                if (token.equals("[")) {
                    openLists.push(entry);
                }
                location.checkDepth(openLists.size());
                key = null;
            } else if (token.equals("]") && openLists.size() > 1) {
                openLists.pop();
            } else if (Character.isLetter(token.charAt(0)) || token.startsWith("_")) {
                key = token;
            } else {
                throw location.fault("bad GML: a key must stand where " + Text.quote(token) + " is");
            }
        }
        if (openLists.size() > 1 || key != null) {
            throw openLists.element().location().fault("bad GML: the file ends before this list does");
        }
        return openLists.element();
    }

    private static GmlEntry parseEntry(SourceLocation location, String key, String token) {
        boolean quoted = token.startsWith("\"");
        if (token.equals("]") || (quoted && (token.length() == 1 || !token.endsWith("\"")))) {
            throw location.fault("bad GML: " + Text.quote(key) + " has no value, or its quote is not closed");
        }
        try {
            String text = quoted ? StringEscapeUtils.unescapeHtml4(token.substring(1, token.length() - 1)) : token;
            return token.equals("[")
                    ? new GmlEntry(location, key, "", new ArrayList<>())
                    : new GmlEntry(location, key, text, List.of());
        } catch (IllegalArgumentException e) {
            throw location.fault("bad GML: " + Text.quote(token) + " names a character that does not exist");
        }
    }
}
