package io.netrel.format.reader.graph;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.FileGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.reader.graph.content.IdRule;
import io.netrel.format.source.InputFile;
import io.netrel.format.source.XmlElement;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads GEXF, the format of Gephi, in the versions 1.0 to 1.3. */
final class GexfFormat implements TopologyFormat {
    /** The attributes that end an element's life, or give it only at some moments. */
    private static final List<String> TIME_LIMITS =
            List.of("end", "endopen", "dateto", "timestamp", "timestamps", "intervals");

    /** The attributes that a file declares for its nodes or for its edges. */
    private record Columns(Map<String, XmlElement> byId, Map<String, String> defaults) {
        static Columns of(XmlElement graph, String domain) {
            Columns columns = new Columns(new HashMap<>(), new LinkedHashMap<>());
            graph.children("attributes")
                    .filter(group -> group.attribute("class", "").equalsIgnoreCase(domain))
                    .flatMap(group -> group.children("attribute"))
                    .forEach(column -> {
                        String id = column.attribute("id", "");
                        columns.byId.put(id, column);
                        column.child("default").ifPresent(value -> columns.put(id, value.text(), columns.defaults));
                    });
            return columns;
        }

        void put(String id, String value, Map<String, String> attributes) {
            XmlElement column = byId.get(id);
            String text = value.strip();
            if (column != null && column.attribute("type", "").startsWith("list")) {
                // Version 1.3 writes a list as [a, b], and earlier versions as a|b.
                text = text.replaceAll("^\\[|]$|\"", "").replaceAll("\\|| ?, ?", ",");
            }
            attributes.put(column == null ? id : column.attribute("title", id), text);
        }
    }

    @Override
    public String name() {
        return "gexf";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.isXml() && input.xml().name().equals("gexf");
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        List<XmlElement> graphs = input.xml().children("graph").toList();
        if (graphs.size() != 1) {
            throw input.fault("it must hold one graph, but holds " + graphs.size());
        }
        new DocumentReader(input, draft, graphs.get(0)).read();
    }

    private static final class DocumentReader {
        private static final Pattern NO_LIMIT = Pattern.compile("(?i)|\\+?inf(inity)?");

        private final TopologyDraft draft;
        private final XmlElement top;
        private final FileGraph graph;
        private final Columns nodeColumns;
        private final Columns edgeColumns;

        DocumentReader(InputFile input, TopologyDraft draft, XmlElement top) {
            this.draft = draft;
            this.top = top;
            graph = new FileGraph(input, draft);
            nodeColumns = Columns.of(top, "node");
            edgeColumns = Columns.of(top, "edge");
        }

        void read() {
            readContent(top, null);
            graph.finish(IdRule.NAMES_BEFORE_IDS);
        }

        /** Reads the nodes and edges of the graph, or those inside a node. */
        private void readContent(XmlElement holder, @Nullable String parent) {
            for (XmlElement element : holder.children()) {
                switch (element.name()) {
                    case "nodes", "edges" -> readContent(element, parent);
                    case "node" -> readNode(element, parent);
                    case "edge" -> readEdge(element);
                    default -> {}
                }
            }
        }

        private void readNode(XmlElement element, @Nullable String parent) {
            GraphNode node = graph.addNode(
                    element.location(), element.attribute("id"), element.attribute("label"), GraphNode.Look.SHAPE);
            copyValues(element, nodeColumns, node.attributes());
            graph.addParent(parent);
            graph.addParent(element.attribute("pid"));
            readContent(element, node.id());
        }

        private void readEdge(XmlElement element) {
            String type = element.attribute("type", top.attribute("defaultedgetype", "undirected"));
            Direction direction = switch (type.toLowerCase(Locale.ROOT)) {
                case "directed", "dir" -> Direction.FORWARD;
                case "undirected", "mutual", "simple", "sim", "double", "dou" -> Direction.TWO_WAY;
                default ->
                    throw element.location()
                            .fault("an edge's type must be directed, undirected or mutual, but is " + Text.quote(type));
            };
            GraphEdge edge = graph.addEdge(
                    element.location(), element.attribute("source"), element.attribute("target"), direction);
            copyValues(element, edgeColumns, edge.attributes());
            edge.attributes().put("id", element.attribute("id", ""));
        }

        private void copyValues(XmlElement element, Columns columns, Map<String, String> attributes) {
            refuseIfTemporary(element);
            graph.copyDefaults(columns.defaults(), attributes);
            Map<String, String> valuesById = new LinkedHashMap<>();
            boolean changes = false;
            for (XmlElement value : Stream.concat(Stream.of(element), element.children("attvalues"))
                    .flatMap(holder -> holder.children("attvalue"))
                    .toList()) {
                changes |=
                        valuesById.put(value.attribute("for", value.attribute("id", "")), value.attribute("value", ""))
                                != null;
            }
            valuesById.forEach((id, value) -> columns.put(id, value, attributes));
            if (changes) {
                draft.remarks()
                        .assumed(
                                element.location(),
                                element.name(),
                                element.attribute("id"),
                                "the last value counts where an attribute changes with time");
            }
        }

        /** Links that exist at different times would look like redundancy. */
        private static void refuseIfTemporary(XmlElement element) {
            Stream<XmlElement> spells = Stream.concat(element.children("spells"), element.children("slices"))
                    .flatMap(list -> list.children().stream());
            if (Stream.concat(Stream.of(element), spells)
                    .anyMatch(span -> TIME_LIMITS.stream()
                            .anyMatch(limit ->
                                    !NO_LIMIT.matcher(span.attribute(limit, "")).matches()))) {
                throw element.location()
                        .fault("this " + element.name() + " exists only for a time, so the file is not one network;"
                                + " export the graph at one moment, without its time intervals");
            }
        }
    }
}
