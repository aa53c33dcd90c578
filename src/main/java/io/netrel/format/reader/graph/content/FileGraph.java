package io.netrel.format.reader.graph.content;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.source.InputFile;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the nodes and edges of a graph file, and adds those that are devices and links to the draft. */
public final class FileGraph {
    private static final int MAX_DEFAULT_VALUES = 10 * Limits.ELEMENTS;

    private final InputFile input;
    private final TopologyDraft draft;
    private final Map<String, GraphNode> nodes = new LinkedHashMap<>();
    private final List<GraphEdge> edges = new ArrayList<>();
    private final Set<String> parents = new HashSet<>();
    private long defaultValueCount;

    public FileGraph(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
    }

    public GraphNode addNode(
            SourceLocation location, @Nullable String id, @Nullable String label, GraphNode.Look look) {
        checkRoom(location);
        GraphNode node = new GraphNode(
                location, required(location, "the node's id", id), label, look, new LinkedHashMap<>(), Json.object());
        if (nodes.putIfAbsent(node.id(), node) != null) {
            throw location.fault("two nodes have the id " + Text.quote(node.id()));
        }
        return node;
    }

    public GraphEdge addEdge(
            SourceLocation location, @Nullable String source, @Nullable String target, Direction direction) {
        checkRoom(location);
        GraphEdge edge = new GraphEdge(
                location,
                required(location, "the edge's source", source),
                required(location, "the edge's target", target),
                direction,
                new LinkedHashMap<>(),
                Json.object());
        edges.add(edge);
        return edge;
    }

    /** Records that another node lies inside the node with this id, if there is an id. */
    public void addParent(@Nullable String id) {
        if (id != null) {
            parents.add(id);
        }
    }

    /** Copies a file's default values to one element. It limits their total, which can grow as the file's square. */
    public void copyDefaults(Map<String, String> defaults, Map<String, String> attributes) {
        // A long value counts as several.
        defaults.forEach((name, value) -> defaultValueCount += 1 + (name.length() + value.length()) / 64);
        if (defaultValueCount > MAX_DEFAULT_VALUES) {
            throw input.fault("its defaults expand to more than the limit of " + MAX_DEFAULT_VALUES + " values");
        }
        attributes.putAll(defaults);
    }

    /** Adds the nodes and links to the draft. Call it once, after the last node and edge. */
    public void finish(IdRule rule) {
        Decorations.remove(nodes, edges, parents, draft.remarks());
        NodeNaming naming = new NodeNaming(nodes, edges);
        Map<String, String> newIds = naming.newIds(rule, draft.remarks());
        AttributedGraph graph = new AttributedGraph(input, draft);
        Map<String, ObjectNode> nodeFields = new LinkedHashMap<>();
        nodes.forEach((id, node) -> {
            AttributedGraph.Item item = graph.addNode(node.location(), newIds.getOrDefault(id, id));
            moveAttributes(node.attributes(), item);
            nodeFields.put(id, item.fields());
        });
        List<ObjectNode> links = new ArrayList<>();
        for (GraphEdge edge : edges) {
            AttributedGraph.Item item = graph.addEdge(
                    edge.location(),
                    newIds.getOrDefault(edge.source(), edge.source()),
                    newIds.getOrDefault(edge.target(), edge.target()),
                    edge.direction().isOneWay());
            noteAssumedDirection(edge);
            moveAttributes(edge.attributes(), item);
            links.add(item.fields());
        }
        graph.finish();
        nodes.forEach((id, node) -> requireNonNull(nodeFields.get(id)).setAll(node.exactFields()));
        naming.addLabels(nodeFields);
        for (int i = 0; i < links.size(); i++) {
            links.get(i).setAll(edges.get(i).exactFields());
        }
        reverseBackwardLinks(links);
    }

    private static void moveAttributes(Map<String, String> attributes, AttributedGraph.Item item) {
        item.attributes().putAll(attributes);
        attributes.clear();
    }

    private void noteAssumedDirection(GraphEdge edge) {
        if (AttributedGraph.attribute(edge.attributes(), "directed") != null) {
            return;
        }
        if (edge.direction() == Direction.PLAIN_LINE) {
            draft.remarks().assumed(edge.location(), "line", null, "a line with no arrowhead is a two-way link");
        } else if (edge.direction() == Direction.UNSTATED) {
            draft.remarks()
                    .assumed(edge.location(), "edge", null, "an edge with no stated direction is a two-way link");
        }
    }

    /** Swaps the ends of links that point at their source. Ids still follow the file, whichever way a link points. */
    private void reverseBackwardLinks(List<ObjectNode> links) {
        if (edges.stream().noneMatch(edge -> edge.direction() == Direction.BACKWARD)) {
            return;
        }
        Set<String> taken = new HashSet<>();
        links.forEach(link -> taken.add(link.path("id").asText("")));
        Map<String, Integer> parallels = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            ObjectNode link = links.get(i);
            String first = link.path("from").asText() + "--" + link.path("to").asText();
            while (!link.hasNonNull("id")) {
                int count = parallels.merge(first, 1, Integer::sum);
                String id = count == 1 ? first : first + "-" + count;
                link.put("id", taken.add(id) ? id : null);
            }
            if (edges.get(i).direction() == Direction.BACKWARD) {
                swap(link, "from", "to");
                swap(link, "from_interface", "to_interface");
            }
        }
    }

    private static void swap(ObjectNode link, String one, String other) {
        JsonNode value = link.get(one);
        link.set(one, link.get(other));
        link.set(other, value);
    }

    private void checkRoom(SourceLocation location) {
        if (nodes.size() + edges.size() >= Limits.ELEMENTS) {
            throw location.fault("there are more nodes and links than the limit of " + Limits.ELEMENTS);
        }
    }

    private static String required(SourceLocation location, String what, @Nullable String value) {
        if (value == null) {
            throw location.fault(what + " is missing");
        }
        try {
            Limits.checkId(what, value);
        } catch (BadInputException fault) {
            throw fault.at(location.toString());
        }
        return value;
    }
}
