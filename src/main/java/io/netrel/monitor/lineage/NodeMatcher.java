package io.netrel.monitor.lineage;

import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides which node of a topology is which node of the one before. A name counts before an id, because graph tools
 * number their nodes again when one is deleted.
 */
final class NodeMatcher {
    private NodeMatcher() {}

    /** Pairs the nodes, leaving out those that have the same id and name on both sides. */
    static Pairing<Node> match(Inventory before, Inventory after) {
        Pairing<Node> pairing = new Pairing<>(changed(before, after), changed(after, before));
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
        return pairing;
    }

    private static List<Node> changed(Inventory inventory, Inventory other) {
        return inventory.all(Node.class).stream()
                .filter(node ->
                        !(other.get(node.ref()) instanceof Node same && Objects.equals(same.name(), node.name())))
                .toList();
    }
}
