package io.netrel.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.graph.WrittenValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Writes a topology as DOT, with one line for each node and link. What Graphviz can draw is written only in Graphviz's
 * way: a label, an arrow or a dashed line. Every other field is an attribute that Graphviz ignores.
 */
final class DotWriter {
    /** Graphviz refuses a string of more than 16 KiB, and a character takes at most 6 bytes. */
    private static final int MAX_STRING_CHARS = 2000;

    private static final Set<String> DRAWN_NODE_FIELDS = Set.of("id", "name");
    private static final Set<String> DRAWN_LINK_FIELDS = Set.of("id", "from", "to", "directed", "state");

    private final WrittenValues values = new WrittenValues();
    private final StringBuilder out = new StringBuilder();

    private DotWriter() {}

    /** Writes a topology that is in netrel's JSON form, and removes its name, nodes and links from the argument. */
    static String write(ObjectNode topology) {
        DotWriter writer = new DotWriter();
        writer.out.append("digraph " + string(topology.remove("network").asText()) + " {\n  edge [dir=none];\n");
        topology.remove("nodes").forEach(writer::writeNode);
        topology.remove("links").forEach(writer::writeLink);
        String settings = string(writer.values.writeSettings(topology));
        return writer.out + "  " + AttributedGraph.NETREL_ATTRIBUTE + "=" + settings + ";\n}\n";
    }

    private void writeNode(JsonNode node) {
        String id = node.path("id").asText();
        out.append("  " + string(id) + " [label=" + string(node.path("name").asText(id)));
        if (id.equals(node.path("name").textValue())) {
            out.append(", named=true");
        }
        writeOtherFields(node, DRAWN_NODE_FIELDS);
        out.append("];\n");
    }

    private void writeLink(JsonNode link) {
        out.append("  " + string(link.path("from").asText()) + " -> "
                + string(link.path("to").asText()));
        out.append(" [label=" + string(link.path("id").asText()));
        writeOtherFields(link, DRAWN_LINK_FIELDS);
        out.append(
                (link.has("directed") ? ", dir=forward" : "") + (link.has("state") ? ", style=dashed" : "") + "];\n");
    }

    private void writeOtherFields(JsonNode element, Set<String> drawn) {
        element.forEachEntry((field, value) -> {
            if (!drawn.contains(field)) {
                out.append(", " + field + "=" + string(values.write(value)));
            }
        });
    }

    /** Quotes the text. A long text becomes several strings that are joined by DOT's {@code +}. */
    private static String string(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        do {
            int end = Math.min(text.length(), start + MAX_STRING_CHARS);
            end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
            parts.add(TopologyWriter.quoted(text.substring(start, end)));
            start = end;
        } while (start < text.length());
        return String.join(" + ", parts);
    }
}
