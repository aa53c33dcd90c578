package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.source.InputFile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds what either syntax of SNDlib says to the draft. A link's capacity is its pre-installed capacity. */
final class SndlibNetwork {
    private final InputFile input;
    private final TopologyDraft draft;
    private final AttributedGraph graph;
    private final Set<String> nodeIds = new HashSet<>();
    private final Set<List<String>> linkEnds = new HashSet<>();

    SndlibNetwork(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
        graph = new AttributedGraph(input, draft);
    }

    /** The coordinates are empty if the node has none. */
    void addNode(SourceLocation location, String id, String longitude, String latitude) {
        graph.addNode(location, id).attributes().putAll(Map.of("longitude", longitude, "latitude", latitude));
        nodeIds.add(id);
    }

    boolean hasNodes(List<String> ids) {
        return nodeIds.containsAll(ids);
    }

    /** The capacity is empty or zero if none is installed. */
    void addLink(SourceLocation location, @Nullable String id, String from, String to, String capacity) {
        ObjectNode fields = graph.addEdge(location, from, to, false).fields().put("id", id);
        if (!capacity.matches("[0.]*")) {
            fields.put("capacity", capacity);
        }
        linkEnds.add(List.of(from, to));
    }

    void skipDemand(SourceLocation location) {
        draft.remarks().skipped(location, "demand", null, "a demand is traffic and not a link");
    }

    void finish() {
        graph.finish();
        if (linkEnds.isEmpty()) {
            input.note(Remark.Kind.SUSPECT, "it has no links; SNDlib's traffic matrices are files of this kind");
        } else if (linkEnds.size() > 1
                && linkEnds.stream().allMatch(ends -> linkEnds.contains(List.of(ends.get(1), ends.get(0))))) {
            // Only the separate model file says whether links are directed.
            input.note(
                    Remark.Kind.SUSPECT,
                    "every link has an opposite one, and both count as two-way links in parallel; if they are the two"
                            + " directions of one link, remove one of each pair");
        }
    }
}
