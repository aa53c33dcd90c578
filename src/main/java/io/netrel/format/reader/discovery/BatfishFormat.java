package io.netrel.format.reader.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads Batfish's {@code layer1_topology.json}. */
final class BatfishFormat implements TopologyFormat {
    @Override
    public String name() {
        return "batfish";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.head().contains("\"interfaceName\"")
                && input.isTree()
                && input.tree().path("edges").path(0).path("node1").has("hostname");
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        Set<List<JsonNode>> seen = new HashSet<>();
        for (JsonNode edge : input.tree().path("edges")) {
            JsonNode from = edge.path("node1");
            JsonNode to = edge.path("node2");
            if (seen.contains(List.of(to, from)) || !seen.add(List.of(from, to))) {
                draft.remarks().merged(draft.locationOf(edge), "report", null, "another has the same two ports");
            } else {
                draft.addItem("links", draft.locationOf(edge))
                        .put("from", from.path("hostname").asText())
                        .put("from_interface", from.path("interfaceName").asText())
                        .put("to", to.path("hostname").asText())
                        .put("to_interface", to.path("interfaceName").asText());
            }
        }
    }
}
