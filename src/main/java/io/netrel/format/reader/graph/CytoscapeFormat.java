package io.netrel.format.reader.graph;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.FileGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.reader.graph.content.IdRule;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the JSON of the Cytoscape desktop program, of Cytoscape.js, and of NetworkX's {@code cytoscape_data}. */
final class CytoscapeFormat implements TopologyFormat {
    private static final Pattern LIST_OF_OBJECTS = Pattern.compile("\\[\\s*+\\{\\s*+\"");

    /** The {@code data} objects of a file's elements. */
    private record Elements(List<Fields> nodes, List<Fields> edges) {
        /** Takes one list of both kinds, or an object with a list for each kind. */
        static Elements of(JsonNode holder, TopologyDraft draft) {
            Elements elements = new Elements(new ArrayList<>(), new ArrayList<>());
            if (holder.isArray()) {
                for (JsonNode element : holder) {
                    Fields data = dataOf(element, draft);
                    String group = element.path("group").asText("");
                    boolean isEdge = group.isEmpty() ? data.has("source") && data.has("target") : group.equals("edges");
                    (isEdge ? elements.edges : elements.nodes).add(data);
                }
            } else {
                holder.path("nodes").forEach(element -> elements.nodes.add(dataOf(element, draft)));
                holder.path("edges").forEach(element -> elements.edges.add(dataOf(element, draft)));
            }
            return elements;
        }

        private static Fields dataOf(JsonNode element, TopologyDraft draft) {
            if (!element.path("data").isObject()) {
                throw draft.locationOf(element).fault("an element must have an object named data");
            }
            return Fields.of(element.path("data"), "data");
        }
    }

    @Override
    public String name() {
        return "cytoscape";
    }

    @Override
    public boolean recognises(InputFile input) {
        if (!input.isTree() && !LIST_OF_OBJECTS.matcher(input.head()).lookingAt()) {
            return false;
        }
        JsonNode holder = holderIn(input.tree());
        // Other libraries' nodes have data too, but beside their id.
        return Stream.of("/0", "/nodes/0", "/edges/0")
                .map(holder::at)
                .anyMatch(element -> !element.has("id")
                        && !element.has("source")
                        && (element.path("data").has("id")
                                || element.path("data").has("source")));
    }

    private static JsonNode holderIn(JsonNode tree) {
        return tree.has("elements") ? tree.path("elements") : tree;
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        JsonNode tree = input.tree();
        Elements elements = Elements.of(holderIn(tree), draft);
        FileGraph graph = new FileGraph(input, draft);
        Map<String, String> idsByValue = addNodes(elements.nodes(), tree.has("multigraph"), graph, draft);
        // The desktop program's ids are numbers that it gives anew each time that it opens a session.
        boolean hasSessionIds = !elements.nodes().isEmpty()
                && elements.nodes().stream()
                        .allMatch(node ->
                                node.json().path("id").equals(node.json().get("SUID")));
        Direction direction = tree.hasNonNull("directed")
                ? Direction.of(
                        draft.locatingFaults(() -> Fields.of(tree, "a graph").flag("directed")))
                : Direction.UNSTATED;
        for (Fields data : elements.edges()) {
            String source = JsonElements.idIn(data, "source", draft);
            String target = JsonElements.idIn(data, "target", draft);
            GraphEdge edge = graph.addEdge(
                    draft.locationOf(data.json()),
                    idsByValue.getOrDefault(source, source),
                    idsByValue.getOrDefault(target, target),
                    direction);
            AttributedGraph.copyAttributes(data.json(), edge.attributes());
            if (hasSessionIds) {
                edge.attributes().remove("id");
            }
        }
        graph.finish(hasSessionIds ? IdRule.NAMES : IdRule.NAMES_BEFORE_IDS);
    }

    /** Returns the nodes' ids by their {@code value}, which is what the edges of NetworkX refer to. */
    private static Map<String, String> addNodes(
            List<Fields> nodes, boolean isFromNetworkX, FileGraph graph, TopologyDraft draft) {
        Set<String> parents = nodes.stream()
                .filter(data -> data.has("parent") && !isFromNetworkX)
                .map(data -> JsonElements.idIn(data, "parent", draft))
                .collect(Collectors.toSet());
        parents.forEach(graph::addParent);
        Map<String, String> idsByValue = new HashMap<>();
        for (Fields data : nodes) {
            Map<String, String> attributes = new LinkedHashMap<>();
            AttributedGraph.copyAttributes(data.json(), attributes);
            String id = JsonElements.idIn(data, "id", draft);
            GraphNode node = graph.addNode(
                    draft.locationOf(data.json()),
                    id,
                    AttributedGraph.attribute(attributes, "name", "shared_name", "label"),
                    parents.contains(id) ? GraphNode.Look.BOX : GraphNode.Look.SHAPE);
            node.attributes().putAll(attributes);
            if (isFromNetworkX && data.has("value")) {
                idsByValue.put(JsonElements.idIn(data, "value", draft), id);
            }
        }
        return idsByValue;
    }
}
