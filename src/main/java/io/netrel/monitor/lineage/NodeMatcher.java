package io.netrel.monitor.lineage;

import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides which node of a topology is which node of the one before. A name counts before an id, because graph tools
 * number their nodes again when one is deleted.
 */
final class NodeMatcher {
    private NodeMatcher() {}

    /** Returns the later id of each earlier node that is still there. */
    static Map<String, String> match(Inventory before, Inventory after) {
        Pairing<Node> pairing = new Pairing<>(before.all(Node.class), after.all(Node.class));
        pairing.pairBy(node -> Arrays.asList(node.id(), node.name()));
        pairing.pairBy(Node::name);
        pairing.pairBy(Node::id);
        // What is left has a new id. It is the same node if its words, old or new, lead to exactly one other.
        Set<String> unpaired = pairing.after.stream().map(Node::id).collect(Collectors.toSet());
        pairing.pairBy(
                node -> {
                    List<String> owners = NodeNames.wordsOf(node)
                            .map(after::ownerOf)
                            .filter(Objects::nonNull)
                            .filter(unpaired::contains)
                            .distinct()
                            .toList();
                    return owners.size() == 1 ? owners.get(0) : null;
                },
                Node::id,
                (earlier, later) -> true);
        Map<String, String> ids = new HashMap<>();
        pairing.pairs.forEach((earlier, later) -> ids.put(earlier.id(), later.id()));
        return ids;
    }
}
