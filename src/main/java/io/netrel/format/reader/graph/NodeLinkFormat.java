package io.netrel.format.reader.graph;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import java.util.List;

/** Reads the node-link JSON of NetworkX, D3 and TopoHub. */
final class NodeLinkFormat implements TopologyFormat {
    @Override
    public String name() {
        return "node-link";
    }

    @Override
    public boolean recognises(InputFile input) {
        if (!input.isTree()) {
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
        AttributedGraph graph = new AttributedGraph(input, draft);
        draft.locatingFaults(() -> {
            Fields fields = Fields.of(input.tree(), "a node-link file");
            if (fields.has("edges") && fields.has("links")) {
                throw fields.fault("edges", "it has both links and edges; keep one list");
            }
            List<Fields> nodes = fields.objects("nodes");
            for (int i = 0; i < nodes.size(); i++) {
                // D3 may leave ids out, and then its links name nodes by their index in the list.
                Fields node = nodes.get(i);
                String id = node.has("id") ? node.text("id") : String.valueOf(i);
                AttributedGraph.copyAttributes(node.json(), graph.addNode(draft.locationOf(node.json()), id));
            }
            for (Fields edge : fields.objects(fields.has("edges") ? "edges" : "links")) {
                AttributedGraph.copyAttributes(
                        edge.json(),
                        graph.addEdge(
                                draft.locationOf(edge.json()),
                                edge.text("source"),
                                edge.text("target"),
                                fields.flag("directed")));
            }
            return fields;
        });
        graph.finish();
    }
}
