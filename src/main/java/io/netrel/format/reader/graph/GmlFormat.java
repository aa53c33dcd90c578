package io.netrel.format.reader.graph;

import static java.util.Objects.requireNonNullElse;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.FileGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.reader.graph.content.GraphNode.Look;
import io.netrel.format.reader.graph.content.IdRule;
import io.netrel.format.source.InputFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads GML, which includes yEd's drawings. JGraphT's importer is not used, because it takes only whole numbers as ids,
 * and drops the graph's direction and every line number.
 */
final class GmlFormat implements TopologyFormat {
    private static final Pattern START = Pattern.compile("(?im)^(?:Creator\\s.{0,200}?\\s)?graph\\s*\\[");
    private static final Pattern YED = Pattern.compile("(?i)\\b(?:yFiles|yEd)\\b");

    /** What NetworkX writes before the only item of a list, and for an empty list or tuple. */
    private static final Set<String> LIST_MARKS = Set.of("_networkx_list_start", "[]", "()");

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
        GmlEntry file = GmlEntry.parse(input);
        List<GmlEntry> graphs = file.entries("graph").toList();
        if (graphs.size() != 1) {
            throw input.fault("it must hold one graph, but holds " + graphs.size());
        }
        GmlEntry top = graphs.get(0);
        String creator = requireNonNullElse(top.textOf("Creator"), "") + " "
                + file.section("Creator").text();
        boolean isDrawn = YED.matcher(creator).find() || top.textOf("hierarchic") != null;
        boolean directed = "1".equals(top.textOf("directed"));
        FileGraph graph = new FileGraph(input, draft);
        for (GmlEntry entry : top.list()) {
            if (entry.hasKey("node")) {
                readNode(entry, graph, isDrawn);
            } else if (entry.hasKey("edge")) {
                GraphEdge edge = graph.addEdge(
                        entry.location(),
                        entry.textOf("source"),
                        entry.textOf("target"),
                        isDrawn && directed ? arrowheadsOf(entry.section("graphics")) : Direction.of(directed));
                edge.attributes().putAll(attributesOf(entry));
            }
        }
        graph.finish(IdRule.forCreator(creator));
    }

    private static void readNode(GmlEntry entry, FileGraph graph, boolean isDrawn) {
        Map<String, String> attributes = attributesOf(entry);
        String label = entry.textOf("label");
        if (isDrawn) {
            attributes.remove("label");
            label = YedGraphics.shownText(
                    label != null && !label.isBlank()
                            ? label
                            : entry.section("LabelGraphics").section("text").text());
        }
        GraphNode node = graph.addNode(entry.location(), entry.textOf("id"), label, lookOf(entry));
        node.attributes().putAll(attributes);
        // Outside a drawing, "gid" can be any attribute of the user's.
        if (isDrawn) {
            graph.addParent(entry.textOf("gid"));
        }
    }

    private static Look lookOf(GmlEntry node) {
        GmlEntry graphics = node.section("graphics");
        if ("1".equals(node.textOf("isGroup"))) {
            return Look.BOX;
        }
        boolean isBare = "0".equals(graphics.textOf("hasFill"))
                && "0".equals(graphics.textOf("hasOutline"))
                && graphics.textOf("image") == null;
        return isBare ? Look.TEXT : Look.SHAPE;
    }

    /** yEd writes {@code directed 1} whatever is drawn. Early versions of yFiles name both ends in {@code arrow}. */
    private static Direction arrowheadsOf(GmlEntry graphics) {
        String ends = graphics.section("arrow").text();
        return Direction.ofArrowheads(
                YedGraphics.isArrow(graphics.textOf("sourceArrow")) || ends.equals("first") || ends.equals("both"),
                YedGraphics.isArrow(graphics.textOf("targetArrow")) || ends.equals("last") || ends.equals("both"));
    }

    /** GML writes a list by repeating its key, so repeats are joined by commas. */
    private static Map<String, String> attributesOf(GmlEntry entry) {
        return entry.list().stream()
                .filter(field -> !LIST_MARKS.contains(field.text()))
                .collect(Collectors.groupingBy(
                        GmlEntry::key,
                        LinkedHashMap::new,
                        Collectors.mapping(GmlEntry::text, Collectors.joining(","))));
    }
}
