package io.netrel.format.reader.graph;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.reader.graph.dot.DotGraph;
import io.netrel.format.reader.graph.dot.DotToken;
import io.netrel.format.source.InputFile;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the attributes mean in DOT that netrel wrote, and only there: the graph's name is the network's, a node's
 * label is its name, an edge's label is its id, a dashed edge is down, and strings have the escapes of JSON.
 */
final class WrittenDot {
    /** The first release wrote no {@code netrel} attribute, so its files are known by how they start. */
    private static final Pattern UNMARKED_START =
            Pattern.compile("digraph \".*\" \\{\nedge \\[dir=none];\n(?=\".*\" \\[label=\")");

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\\\\nrt]|u\\p{XDigit}{4})");

    private final WrittenValues values;

    private WrittenDot(WrittenValues values) {
        this.values = values;
    }

    /** Copies the graph's name and settings to the draft. Returns null if netrel did not write the file. */
    static @Nullable WrittenDot open(DotGraph dot, InputFile input, TopologyDraft draft) {
        DotToken settings = dot.attributes().get(AttributedGraph.NETREL_ATTRIBUTE);
        if (settings == null && !isUnmarked(dot, input)) {
            return null;
        }
        if (dot.name() != null) {
            draft.root().put("network", unescape(dot.name()));
        }
        return new WrittenDot(
                settings == null
                        ? new WrittenValues()
                        : WrittenValues.readSettings(
                                unescape(settings.text()), input.locationOf(settings.line()), draft));
    }

    private static boolean isUnmarked(DotGraph dot, InputFile input) {
        return UNMARKED_START.matcher(input.head()).lookingAt()
                && (dot.edges().isEmpty()
                        || dot.edges().stream()
                                .map(DotGraph.Edge::stated)
                                .anyMatch(stated -> stated.containsKey("label") && stated.containsKey("probability")));
    }

    static String unescape(String text) {
        return text.indexOf('\\') < 0
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                switch (escape.group().charAt(1)) {
                                    case 'n' -> "\n";
                                    case 'r' -> "\r";
                                    case 't' -> "\t";
                                    case 'u' -> Character.toString(Integer.parseInt(escape.group(), 2, 6, 16));
                                    default -> "\\";
                                }));
    }

    void read(GraphNode node, Map<String, DotToken> attributes) {
        values.read(node);
        String label = DotStyles.text(attributes, "label");
        // A node with no name is labelled with its id. Graphviz's own tools write \N for that.
        boolean isId = label.equals("\\N") || unescape(label).equals(node.id());
        if (!label.isBlank() && (!isId || DotStyles.text(attributes, "named").equals("true"))) {
            node.exactFields().put("name", isId ? node.id() : unescape(label));
        }
    }

    void read(GraphEdge edge, Map<String, DotToken> attributes) {
        values.read(edge, unescape(DotStyles.text(attributes, "label")));
        if (DotStyles.hasStyle(attributes, "dashed")) {
            if ("up".equalsIgnoreCase(edge.attributes().get("state"))) {
                throw edge.location().fault("a dashed link is down, but its state is up; remove one of the two");
            }
            edge.exactFields().put("state", "down");
        }
    }
}
