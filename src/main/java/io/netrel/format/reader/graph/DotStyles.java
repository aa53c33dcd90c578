package io.netrel.format.reader.graph;

import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.GraphNode.Look;
import io.netrel.format.reader.graph.content.Labels;
import io.netrel.format.reader.graph.dot.DotGraph;
import io.netrel.format.reader.graph.dot.DotToken;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what Graphviz would draw for the attributes of a node or an edge. */
final class DotStyles {
    private static final Set<String> TEXT_SHAPES = Set.of("plaintext", "plain", "none", "note");
    private static final Pattern COMPASS_POINT = Pattern.compile("(?:^|:)(?:[ns][ew]?|[ewc_])$");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(.)");
    private static final Pattern RECORD_MARKUP = Pattern.compile("(?<!\\\\)(?:<[^<>]*+>|[{}|])");
    private static final int MAX_LABEL_CHARS = 4096;

    private DotStyles() {}

    static String text(Map<String, DotToken> attributes, String name) {
        DotToken value = attributes.get(name);
        return value == null ? "" : value.text();
    }

    static boolean hasStyle(Map<String, DotToken> attributes, String style) {
        return text(attributes, "style").toLowerCase(Locale.ROOT).contains(style);
    }

    /** Returns the text that is shown on the node, which is its id unless it has a label. */
    static String labelOf(DotGraph.Node node, String graphName) {
        DotToken label = node.attributes().get("label");
        if (label == null) {
            return node.id();
        }
        String text = shortened(label.text());
        if (label.kind() == DotToken.Kind.HTML) {
            text = Labels.ofHtml(text);
        } else if (text(node.attributes(), "shape").toLowerCase(Locale.ROOT).endsWith("record")) {
            text = Labels.withoutEntities(RECORD_MARKUP.matcher(text).replaceAll("\n"));
        } else {
            text = Labels.withoutEntities(text);
        }
        StringBuilder shown = new StringBuilder();
        Matcher escape = ESCAPE.matcher(text);
        while (shown.length() < MAX_LABEL_CHARS && escape.find()) {
            String meaning = switch (escape.group(1)) {
                case "N" -> node.id();
                case "G" -> graphName;
                case "n", "l", "r" -> "\n";
                default -> escape.group(1);
            };
            escape.appendReplacement(shown, Matcher.quoteReplacement(shortened(meaning)));
        }
        return escape.appendTail(shown).toString();
    }

    /** No name is this long, and a default label is expanded again for each node. */
    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), MAX_LABEL_CHARS));
    }

    static Look lookOf(DotGraph.Node node, Set<String> clusters) {
        if (clusters.contains(node.id())) {
            return Look.BOX;
        } else if (hasStyle(node.attributes(), "invis")) {
            return Look.INVISIBLE;
        }
        boolean isText = TEXT_SHAPES.contains(text(node.attributes(), "shape"))
                && text(node.attributes(), "image").isEmpty();
        return isText ? Look.TEXT : Look.SHAPE;
    }

    /** Returns the direction that the edge's arrowheads show, or null if its {@code dir} is none of the four. */
    static @Nullable Direction directionOf(Map<String, DotToken> attributes, boolean inDigraph) {
        String stated = text(attributes, "dir").toLowerCase(Locale.ROOT);
        String dir = !stated.isEmpty() ? stated : inDigraph ? "forward" : "none";
        boolean hasTail = !text(attributes, "arrowtail").equals("none");
        boolean hasHead = !text(attributes, "arrowhead").equals("none");
        return switch (dir) {
            case "none" -> Direction.TWO_WAY;
            case "forward" -> Direction.ofArrowheads(false, hasHead);
            case "back" -> Direction.ofArrowheads(hasTail, false);
            case "both" -> Direction.ofArrowheads(hasTail, hasHead);
            default -> null;
        };
    }

    /** Returns the port of an end, else the one in the attribute. A compass point only places the line. */
    static @Nullable String interfaceOf(DotGraph.End end, String attribute) {
        String port = COMPASS_POINT
                .matcher(end.port() == null ? attribute : end.port())
                .replaceFirst("");
        return port.isEmpty() ? null : port;
    }
}
