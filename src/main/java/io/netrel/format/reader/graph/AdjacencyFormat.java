package io.netrel.format.reader.graph;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.FileGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.IdRule;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the adjacency JSON of NetworkX, in which list i has the neighbours of node i. */
final class AdjacencyFormat implements TopologyFormat {
    /** One node's entry for a neighbour. Parallel links have different keys. */
    private record Listing(String node, String neighbour, String key) {}

    @Override
    public String name() {
        return "adjacency";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.isTree() && input.tree().has("adjacency") && input.tree().has("nodes");
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        FileGraph graph = new FileGraph(input, draft);
        Fields file = draft.locatingFaults(() -> Fields.of(input.tree(), "an adjacency file"));
        boolean directed = draft.locatingFaults(() -> file.flag("directed"));
        List<String> ids = NodeLinkFormat.addNodes(file, graph, draft);
        JsonNode lists = file.json().path("adjacency");
        if (!lists.isArray()
                || lists.size() != ids.size()
                || !lists.valueStream().allMatch(JsonNode::isArray)) {
            throw draft.locationOf(lists)
                    .fault("adjacency must have one list of neighbours for each of the " + ids.size() + " nodes");
        }
        Map<Listing, Deque<GraphEdge>> awaitingMirror = new HashMap<>();
        for (int i = 0; i < ids.size(); i++) {
            for (JsonNode item : lists.get(i)) {
                SourceLocation location = draft.locationOf(item);
                if (!item.isObject()) {
                    throw location.fault("a neighbour must be an object with an id");
                }
                Fields entry = Fields.of(item, "a neighbour");
                Map<String, String> attributes = new LinkedHashMap<>();
                AttributedGraph.copyAttributes(entry.json(), attributes);
                // This id is the neighbour's, and not the link's.
                attributes.remove("id");
                String node = ids.get(i);
                String neighbour = JsonElements.idIn(entry, "id", draft);
                String key = attributes.getOrDefault("key", "");
                Deque<GraphEdge> mirrors = awaitingMirror.get(new Listing(neighbour, node, key));
                if (mirrors != null && !mirrors.isEmpty()) {
                    merge(mirrors.remove(), attributes, location, draft);
                    continue;
                }
                GraphEdge edge = graph.addEdge(location, node, neighbour, Direction.of(directed));
                edge.attributes().putAll(attributes);
                if (!directed && !node.equals(neighbour)) {
                    awaitingMirror
                            .computeIfAbsent(new Listing(node, neighbour, key), any -> new ArrayDeque<>(1))
                            .add(edge);
                }
            }
        }
        graph.finish(IdRule.FILE_IDS);
    }

    private static void merge(
            GraphEdge edge, Map<String, String> mirror, SourceLocation location, TopologyDraft draft) {
        String name = edge.source() + "--" + edge.target();
        draft.remarks().merged(location, "neighbour", name, "a two-way link stands under both its ends");
        mirror.forEach(edge.attributes()::putIfAbsent);
        if (!edge.attributes().entrySet().containsAll(mirror.entrySet())) {
            draft.remarks()
                    .suspect(location, "link", name, "the two ends give different values, and the first is used");
        }
    }
}
