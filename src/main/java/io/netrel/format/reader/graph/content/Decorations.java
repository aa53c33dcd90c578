package io.netrel.format.reader.graph.content;

import io.netrel.format.draft.Remarks;
import io.netrel.format.reader.graph.content.GraphNode.Look;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes what a drawing has besides devices and links: boxes, captions and notes. */
final class Decorations {
    private final Map<String, GraphEdge> firstEdgeByEnd = new HashMap<>();
    private final Set<String> parents;
    private final Remarks remarks;
    private boolean devicesAreText;

    private Decorations(Set<String> parents, Remarks remarks) {
        this.parents = parents;
        this.remarks = remarks;
    }

    /** Removes them from the nodes and edges. {@code parents} has the ids of the nodes that hold others. */
    static void remove(Map<String, GraphNode> nodes, List<GraphEdge> edges, Set<String> parents, Remarks remarks) {
        Decorations decorations = new Decorations(parents, remarks);
        edges.removeIf(edge -> decorations.skipsEdge(edge, nodes));
        List<GraphNode> linked = nodes.values().stream()
                .filter(node -> decorations.firstEdgeByEnd.containsKey(node.id()))
                .toList();
        // Where the devices are drawn as bare text, text with no line is a device that has no link.
        decorations.devicesAreText =
                2 * linked.stream().filter(node -> node.look() == Look.TEXT).count() >= linked.size();
        nodes.values().removeIf(decorations::skipsNode);
    }

    private boolean skipsEdge(GraphEdge edge, Map<String, GraphNode> nodes) {
        List<String> ends = List.of(edge.source(), edge.target());
        for (String end : ends) {
            GraphNode node = nodes.get(end);
            if (node != null && node.look() == Look.NOTE) {
                remarks.skipped(edge.location(), "line", node.shownName(), "one end is a note");
                return true;
            }
        }
        ends.forEach(end -> firstEdgeByEnd.putIfAbsent(end, edge));
        return false;
    }

    private boolean skipsNode(GraphNode node) {
        GraphEdge edge = firstEdgeByEnd.get(node.id());
        if (edge != null) {
            checkLinkedNode(node, edge);
            return false;
        }
        if (node.look() == Look.BOX || parents.contains(node.id())) {
            remarks.skipped(node.location(), "group", node.shownName(), "a box around nodes is not a node");
        } else if (node.look() == Look.NOTE || (node.look() == Look.TEXT && !devicesAreText)) {
            remarks.skipped(node.location(), "caption", node.shownName(), "text with no link is not a node");
        } else if (node.look() == Look.INVISIBLE) {
            remarks.skipped(node.location(), "invisible node", node.shownName(), "no link ends there");
        } else {
            return false;
        }
        return true;
    }

    private void checkLinkedNode(GraphNode node, GraphEdge edge) {
        boolean isParent = parents.contains(node.id());
        if (isParent && node.look() == Look.BOX) {
            // A box as a node would join lines that may not meet, and leaving the line out would lose a link.
            throw edge.location()
                    .fault("this line ends at the group " + Text.quote(node.shownName())
                            + ", so it does not say which device it reaches; attach it to a node inside the group,"
                            + " or delete it");
        } else if (isParent) {
            remarks.suspect(
                    node.location(),
                    "node",
                    node.shownName(),
                    "a node that has both links and nodes inside it is not joined to those nodes");
        } else if (node.look() == Look.BOX) {
            remarks.assumed(node.location(), "group", node.shownName(), "an empty box with lines is a node");
        } else if (node.look() == Look.INVISIBLE || (node.look() == Look.TEXT && !devicesAreText)) {
            remarks.assumed(node.location(), "node", node.shownName(), "what has lines is a node, even with no shape");
        }
    }
}
