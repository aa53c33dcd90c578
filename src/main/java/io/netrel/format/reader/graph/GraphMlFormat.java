package io.netrel.format.reader.graph;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.FileGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.reader.graph.content.IdRule;
import io.netrel.format.source.InputFile;
import io.netrel.format.source.XmlElement;
import io.netrel.model.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML, which includes yEd's drawings and what {@code convert} writes. JGraphT's importers are not used,
 * because they drop each edge's direction and line number.
 */
final class GraphMlFormat implements TopologyFormat {
    @Override
    public String name() {
        return "graphml";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.isXml();
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        XmlElement root = input.xml();
        if (root.name().equals("gexf")) {
            // Users may pass --input-format graphml with GEXF.
            new GexfFormat().read(input, draft);
            return;
        }
        List<XmlElement> graphs = outermostGraphs(root).toList();
        if (graphs.isEmpty()) {
            throw input.fault("this XML is not GraphML: it has no <graph> in its root " + Text.quote(root.name())
                    + "; export the network as GraphML, GEXF or a table of links");
        }
        if (graphs.size() > 1) {
            throw graphs.get(1).location().fault("a second graph starts here; keep one network in a file");
        }
        new DocumentReader(input, draft, graphs.get(0)).read();
    }

    private static Stream<XmlElement> outermostGraphs(XmlElement element) {
        return element.name().equals("graph")
                ? Stream.of(element)
                : element.children().stream().flatMap(GraphMlFormat::outermostGraphs);
    }

    private static final class DocumentReader {
        private final TopologyDraft draft;
        private final XmlElement top;
        private final FileGraph graph;
        private final GraphMlKeys keys;
        private final YedGraphics graphics;
        /** Null unless netrel wrote the file. */
        private final @Nullable WrittenValues written;

        DocumentReader(InputFile input, TopologyDraft draft, XmlElement top) {
            this.draft = draft;
            this.top = top;
            graph = new FileGraph(input, draft);
            keys = new GraphMlKeys(input.xml());
            graphics = new YedGraphics(input.xml());
            written = Stream.concat(top.children("data"), input.xml().children("data"))
                    .filter(data -> keys.nameOf(data).equals(AttributedGraph.NETREL_ATTRIBUTE))
                    .findFirst()
                    .map(data -> WrittenValues.readSettings(GraphMlKeys.textOf(data), data.location(), draft))
                    .orElse(null);
        }

        void read() {
            readElement(top, null, false);
            graph.finish(
                    written != null
                            ? IdRule.OWN_IDS
                            : IdRule.forCreator(AttributedGraph.attribute(keys.dataOf(top), "Creator")));
        }

        private void readElement(XmlElement element, @Nullable String parent, boolean directedByDefault) {
            String innerParent = parent;
            boolean innerDefault = directedByDefault;
            switch (element.name()) {
                case "graph" ->
                    innerDefault = element.attribute("edgedefault", directedByDefault ? "directed" : "")
                            .equalsIgnoreCase("directed");
                case "node" -> {
                    graph.addParent(parent);
                    innerParent = readNode(element).id();
                }
                case "edge" -> readEdge(element, directedByDefault);
                case "hyperedge" ->
                    throw element.location()
                            .fault("a hyperedge is not a link; make it a node with a link to each member");
                case "locator" ->
                    draft.remarks()
                            .suspect(element.location(), "locator", parent, "netrel reads no part from another file");
                case "data", "key" -> {
                    return;
                }
                default -> {}
            }
            for (XmlElement child : element.children()) {
                readElement(child, innerParent, innerDefault);
            }
        }

        private GraphNode readNode(XmlElement element) {
            boolean isDrawn = keys.hasGraphics() || element.attribute("yfiles.foldertype") != null;
            GraphNode node = graph.addNode(
                    element.location(),
                    idIn(element, "id"),
                    YedGraphics.labelOf(element),
                    isDrawn ? YedGraphics.lookOf(element) : GraphNode.Look.SHAPE);
            copyData(element, node.attributes());
            if (written != null) {
                written.read(node);
            }
            return node;
        }

        private void readEdge(XmlElement element, boolean directedByDefault) {
            GraphEdge edge = graph.addEdge(
                    element.location(),
                    idIn(element, "source"),
                    idIn(element, "target"),
                    directionOf(element, directedByDefault));
            edge.attributes().put("id", element.attribute("id", ""));
            copyData(element, edge.attributes());
            // In a drawing, a port is only the point at which the line meets the shape.
            if (!keys.hasGraphics()) {
                edge.addPorts(element.attribute("sourceport"), element.attribute("targetport"));
            }
            if (written != null) {
                written.read(edge, idIn(element, "id"));
            }
        }

        /** yEd declares every graph as directed, so there only the arrowheads tell. */
        private Direction directionOf(XmlElement edge, boolean directedByDefault) {
            String stated = edge.attribute("directed");
            if (stated != null) {
                return Direction.of(stated.matches("(?i)true|1"));
            }
            Direction drawn = graphics.directionOf(edge).orElse(Direction.of(directedByDefault));
            if (!directedByDefault && drawn.isOneWay()) {
                draft.remarks()
                        .assumed(
                                edge.location(),
                                "edge",
                                edge.attribute("id"),
                                "an arrow in a graph that is declared undirected is a two-way link");
            }
            return directedByDefault ? drawn : Direction.TWO_WAY;
        }

        private void copyData(XmlElement element, Map<String, String> attributes) {
            graph.copyDefaults(keys.defaults("all"), attributes);
            graph.copyDefaults(keys.defaults(element.name()), attributes);
            attributes.putAll(keys.dataOf(element));
        }

        private @Nullable String idIn(XmlElement element, String attribute) {
            String text = element.attribute(attribute);
            return written == null ? text : written.readId(text, element.location());
        }
    }
}
