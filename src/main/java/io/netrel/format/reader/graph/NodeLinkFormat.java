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
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the node-link JSON of NetworkX, D3 and TopoHub. */
final class NodeLinkFormat implements TopologyFormat {
    static final String BY_IDS = "node-link";
    static final String BY_PLACES = "node-link-places";

    /** Whether the user has said that the links' ends are places in the list of nodes. */
    private final boolean placesAreStated;

    NodeLinkFormat(boolean placesAreStated) {
        this.placesAreStated = placesAreStated;
    }

    @Override
    public String name() {
        return placesAreStated ? BY_PLACES : BY_IDS;
    }

    @Override
    public boolean recognises(InputFile input) {
        if (placesAreStated || !input.isTree()) {
            return false;
        }
        JsonNode tree = input.tree();
        return !tree.has("network")
                && (tree.has("multigraph")
                        || tree.has("edges")
                        || tree.at("/links/0").has("source"));
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        FileGraph graph = new FileGraph(input, draft);
        Fields file = draft.locatingFaults(() -> Fields.of(input.tree(), "a node-link file"));
        if (file.has("edges") == file.has("links")) {
            throw input.fault(
                    file.has("edges")
                            ? "it has both links and edges; keep one list"
                            : "it has no list named links or edges; give the list of links one of these names");
        }
        List<String> ids = addNodes(file, graph, draft);
        addEdges(file, ids, graph, input, draft);
        graph.finish(IdRule.FILE_IDS);
    }

    /** Adds the list {@code nodes}, and returns their ids in its order. */
    static List<String> addNodes(Fields file, FileGraph graph, TopologyDraft draft) {
        List<String> ids = new ArrayList<>();
        for (Fields node : draft.locatingFaults(() -> file.objects("nodes"))) {
            // D3 may leave ids out, and then its links name nodes by their place in the list.
            String id = node.has("id") ? JsonElements.idIn(node, "id", draft) : String.valueOf(ids.size());
            AttributedGraph.copyAttributes(
                    node.json(),
                    graph.addNode(draft.locationOf(node.json()), id, null, GraphNode.Look.SHAPE)
                            .attributes());
            ids.add(id);
        }
        return ids;
    }

    private void addEdges(Fields file, List<String> ids, FileGraph graph, InputFile input, TopologyDraft draft) {
        List<Fields> edges = draft.locatingFaults(() -> file.objects(file.has("edges") ? "edges" : "links"));
        boolean directed = draft.locatingFaults(() -> file.flag("directed"));
        List<String> ends = new ArrayList<>();
        for (Fields edge : edges) {
            ends.add(JsonElements.idIn(edge, "source", draft));
            ends.add(JsonElements.idIn(edge, "target", draft));
        }
        if (placesAreStated || new NodeLinkEnds(input, ids, ends, directed).arePlaces()) {
            for (int i = 0; i < ends.size(); i++) {
                int place = NodeLinkEnds.placeOf(ends.get(i), ids.size());
                if (place < 0) {
                    throw draft.locationOf(edges.get(i / 2).json())
                            .fault(Text.quote(ends.get(i)) + " is no place in the list of " + ids.size()
                                    + " nodes, which counts from 0");
                }
                ends.set(i, ids.get(place));
            }
        }
        boolean allowsParallels = !file.json().path("multigraph").asText().equalsIgnoreCase("false");
        Set<List<String>> pairs = new HashSet<>();
        for (int i = 0; i < edges.size(); i++) {
            GraphEdge edge = graph.addEdge(
                    draft.locationOf(edges.get(i).json()),
                    ends.get(2 * i),
                    ends.get(2 * i + 1),
                    Direction.of(directed));
            AttributedGraph.copyAttributes(edges.get(i).json(), edge.attributes());
            if (!allowsParallels && !pairs.add(GraphEdge.pairOf(edge.source(), edge.target(), directed))) {
                draft.remarks()
                        .suspect(
                                edge.location(),
                                "link",
                                edge.source() + "--" + edge.target(),
                                "a repeated pair counts as a parallel link, although multigraph is false");
            }
        }
    }
}
