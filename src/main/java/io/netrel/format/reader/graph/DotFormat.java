package io.netrel.format.reader.graph;

import static java.util.Objects.requireNonNullElse;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.FileGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.reader.graph.content.IdRule;
import io.netrel.format.reader.graph.dot.DotGraph;
import io.netrel.format.reader.graph.dot.DotToken;
import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Graphviz's DOT, which includes the cabling plans of Cumulus PTM and what {@code convert} writes. */
final class DotFormat implements TopologyFormat {
    /** The attributes of Graphviz that would otherwise be taken for a name or for coordinates. */
    private static final Set<String> DRAWING_ATTRIBUTES = Set.of("label", "pos");

    /** An id that a program has given, and not a name that someone has typed. */
    private static final Pattern COUNTER = Pattern.compile("(?i)(?:n|node|v)?_?\\d+");

    /** An edge, with the attributes of all the statements that name it. */
    private record Line(DotGraph.Edge edge, Map<String, DotToken> attributes) {}

    @Override
    public String name() {
        return "dot";
    }

    @Override
    public boolean recognises(InputFile input) {
        return DotGraph.startsIn(input);
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        new DocumentReader(input, draft).read();
    }

    private static final class DocumentReader {
        private final InputFile input;
        private final TopologyDraft draft;
        private final DotGraph dot;
        private final FileGraph graph;
        /** Null unless netrel wrote the file. */
        private final @Nullable WrittenDot written;

        DocumentReader(InputFile input, TopologyDraft draft) {
            this.input = input;
            this.draft = draft;
            dot = DotGraph.parse(input);
            graph = new FileGraph(input, draft);
            written = WrittenDot.open(dot, input, draft);
        }

        void read() {
            dot.clusters().forEach(graph::addParent);
            dot.nodes().forEach(this::addNode);
            distinctLines().forEach(this::addEdge);
            boolean idsOnlyCount = dot.nodes().stream()
                    .allMatch(node -> COUNTER.matcher(node.id()).matches());
            graph.finish(written != null ? IdRule.OWN_IDS : idsOnlyCount ? IdRule.NAMES_BEFORE_IDS : IdRule.FILE_IDS);
        }

        private void addNode(DotGraph.Node stated) {
            GraphNode node = graph.addNode(
                    input.locationOf(stated.line()),
                    decode(stated.id()),
                    written == null ? DotStyles.labelOf(stated, requireNonNullElse(dot.name(), "")) : null,
                    DotStyles.lookOf(stated, dot.clusters()));
            copyAttributes(stated.attributes(), node.attributes());
            if (written != null) {
                written.read(node, stated.attributes());
            }
        }

        /** To Graphviz, statements with the same ends name one edge in a strict graph, or if they have the same key. */
        private List<Line> distinctLines() {
            List<Line> lines = new ArrayList<>();
            Map<List<Object>, Line> byIdentity = new HashMap<>();
            for (DotGraph.Edge edge : dot.edges()) {
                Line line = new Line(edge, new LinkedHashMap<>(edge.defaults()));
                String key = dot.strict() ? "" : DotStyles.text(edge.stated(), "key");
                Line earlier = dot.strict() || !key.isEmpty()
                        ? byIdentity.putIfAbsent(
                                List.of(
                                        GraphEdge.pairOf(
                                                edge.tail().node(), edge.head().node(), dot.directed()),
                                        key),
                                line)
                        : null;
                requireNonNullElse(earlier, line).attributes().putAll(edge.stated());
                if (earlier == null) {
                    lines.add(line);
                } else {
                    draft.remarks()
                            .merged(
                                    input.locationOf(edge.line()),
                                    "edge",
                                    nameOf(edge),
                                    dot.strict()
                                            ? "a strict graph has one edge for each pair"
                                            : "edges with the same ends and key are one edge");
                }
            }
            return lines;
        }

        private void addEdge(Line line) {
            SourceLocation location = input.locationOf(line.edge().line());
            Map<String, DotToken> attributes = line.attributes();
            if (DotStyles.hasStyle(attributes, "invis")) {
                draft.remarks()
                        .skipped(location, "edge", nameOf(line.edge()), "an invisible edge only guides the layout");
                return;
            }
            Direction direction = DotStyles.directionOf(attributes, dot.directed());
            if (direction == null) {
                throw location.fault("dir must be none, both, forward or back, but is "
                        + Text.quote(DotStyles.text(attributes, "dir")));
            }
            if (dot.clusters().contains(DotStyles.text(attributes, "lhead"))
                    || dot.clusters().contains(DotStyles.text(attributes, "ltail"))) {
                draft.remarks()
                        .suspect(
                                location,
                                "edge",
                                nameOf(line.edge()),
                                "a line that is drawn to a cluster is read as a link to the node that it names");
            }
            DotGraph.End tail = line.edge().tail();
            DotGraph.End head = line.edge().head();
            GraphEdge edge = graph.addEdge(location, decode(tail.node()), decode(head.node()), direction);
            copyAttributes(attributes, edge.attributes());
            edge.addPorts(
                    DotStyles.interfaceOf(tail, DotStyles.text(attributes, "tailport")),
                    DotStyles.interfaceOf(head, DotStyles.text(attributes, "headport")));
            if (written != null) {
                written.read(edge, attributes);
            }
        }

        private void copyAttributes(Map<String, DotToken> stated, Map<String, String> attributes) {
            stated.forEach((name, value) -> {
                if (!DRAWING_ATTRIBUTES.contains(name)) {
                    attributes.put(name, decode(value.text()));
                }
            });
        }

        private String decode(String text) {
            return written == null ? text : WrittenDot.unescape(text);
        }

        private static String nameOf(DotGraph.Edge edge) {
            return edge.tail().node() + "--" + edge.head().node();
        }
    }
}
