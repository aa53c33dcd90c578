package io.netrel.format.reader.graph;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads GML. JGraphT's importer is not used, because it takes only whole numbers as ids, and drops the graph's
 * direction and every line number.
 */
final class GmlFormat implements TopologyFormat {
    private static final Pattern START = Pattern.compile("(?im)^graph\\s*\\[");
    private static final Pattern TOKEN = Pattern.compile("#[^\\n]*+|\"[^\"]*+\"?|[\\[\\]\\n]|[^\\s\\[\\]\"]++");

    /** A key and its value, which is either text or a list of entries. */
    private record Entry(SourceLocation location, String key, String text, List<Entry> list) {
        @Nullable
        String textOf(String name) {
            return list.stream()
                    .filter(entry -> entry.hasKey(name))
                    .map(Entry::text)
                    .findFirst()
                    .orElse(null);
        }

        boolean hasKey(String name) {
            return key.equalsIgnoreCase(name);
        }
    }

    @Override
    public String name() {
        return "gml";
    }

    @Override
    public boolean recognises(InputFile input) {
        return START.matcher(input.head()).find();
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        List<Entry> graphs =
                parse(input).stream().filter(entry -> entry.hasKey("graph")).toList();
        if (graphs.size() != 1) {
            throw input.fault("it must hold one graph, but holds " + graphs.size());
        }
        AttributedGraph graph = new AttributedGraph(input, draft);
        boolean directed = "1".equals(graphs.get(0).textOf("directed"));
        for (Entry entry : graphs.get(0).list()) {
            if (entry.hasKey("node")) {
                copyAttributes(entry, graph.addNode(entry.location(), entry.textOf("id")));
            } else if (entry.hasKey("edge")) {
                copyAttributes(
                        entry,
                        graph.addEdge(entry.location(), entry.textOf("source"), entry.textOf("target"), directed));
            }
        }
        graph.finish();
    }

    /**
     * Copies an entry's fields to the item. GML writes a list by repeating its key, so repeats are joined by commas.
     */
    private static void copyAttributes(Entry entry, AttributedGraph.Item item) {
        entry.list()
                .forEach(
                        field -> item.attributes().merge(field.key(), field.text(), (one, other) -> one + "," + other));
    }

    private static List<Entry> parse(InputFile input) {
        Deque<Entry> openLists = new ArrayDeque<>(List.of(new Entry(input.locationOf(1), "", "", new ArrayList<>())));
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
                Entry entry = parseEntry(location, key, token);
                openLists.element().list().add(entry);
                if (token.equals("[")) {
                    openLists.push(entry);
                }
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
        return openLists.element().list();
    }

    private static Entry parseEntry(SourceLocation location, String key, String token) {
        boolean quoted = token.startsWith("\"");
        if (token.equals("]") || (quoted && (token.length() == 1 || !token.endsWith("\"")))) {
            throw location.fault("bad GML: " + Text.quote(key) + " has no value, or its quote is not closed");
        }
        try {
            String text = quoted ? StringEscapeUtils.unescapeHtml4(token.substring(1, token.length() - 1)) : token;
            return token.equals("[")
                    ? new Entry(location, key, "", new ArrayList<>())
                    : new Entry(location, key, text, List.of());
        } catch (IllegalArgumentException e) {
            throw location.fault("bad GML: " + Text.quote(token) + " names a character that does not exist");
        }
    }
}
