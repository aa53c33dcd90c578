package io.netrel.monitor.lineage;

import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.monitor.store.Rank;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Carries the identities of a network's elements over to the whole topology that replaces them. */
final class TopologyChange {
    private final Inventory before;
    private final Inventory after;
    private final Rank at;
    private final Lineage lineage;
    private final UnaryOperator<String> portName;
    private final Map<String, String> laterNodeIds = new HashMap<>();
    private final Set<String> goneNodes = new HashSet<>();
    private final Set<String> newNodes = new HashSet<>();

    /** The detached identities that live on, with their new names. Ids may swap, so all are detached first. */
    private final Map<Identity, ElementRef> moves = new HashMap<>();

    TopologyChange(Inventory before, Inventory after, Rank at, Lineage lineage, UnaryOperator<String> portName) {
        this.before = before;
        this.after = after;
        this.at = at;
        this.lineage = lineage;
        this.portName = portName;
        Pairing<Node> nodes = NodeMatcher.match(before, after);
        nodes.pairs.forEach((earlier, later) -> laterNodeIds.put(earlier.id(), later.id()));
        nodes.before.forEach(node -> goneNodes.add(node.id()));
        nodes.after.forEach(node -> newNodes.add(node.id()));
    }

    void apply(GoneLinks goneLinks) {
        Pairing<Cable> links = matchLinks();
        Map<Cable, Identity> gone = new HashMap<>();
        Map<String, @Nullable String> laterLinkIds = new HashMap<>();
        links.pairs.forEach((earlier, later) -> {
            laterLinkIds.put(earlier.id(), later.id());
            move(earlier.link().ref(), later.link().ref());
        });
        links.before.forEach(cable -> {
            laterLinkIds.put(cable.id(), null);
            gone.put(cable, end(cable.link().ref()));
        });
        before.all(Node.class).forEach(this::followNode);
        followRiskGroups(id -> laterLinkIds.getOrDefault(id, id));
        moves.forEach(lineage::attach);

        goneLinks.renameNodes(this::laterNodeId);
        goneLinks.bringBack(links.after);
        Map<Object, List<Identity>> newLinks = new HashMap<>();
        Pairing.group(links.after, Cable::nodePair)
                .forEach((pair, cables) -> newLinks.put(
                        pair,
                        cables.stream()
                                .map(cable -> lineage.identityOf(cable.link().ref()))
                                .toList()));
        gone.forEach((cable, identity) -> {
            List<Identity> candidates = newLinks.getOrDefault(cable.nodePair(), List.of());
            identity.mayHaveBecome(candidates, at);
            goneLinks.add(cable, identity, !candidates.isEmpty());
        });
        for (ElementRef name : lineage.awaitedNames()) {
            ElementRef element = name.kind() == ElementKind.NODE ? ElementRef.node(after.nodeId(name.id())) : name;
            if (after.get(element) != null) {
                lineage.defineName(name, element);
            }
        }
    }

    /** Matches only the links between nodes where something has changed, which are few in most edits. */
    private Pairing<Cable> matchLinks() {
        UnaryOperator<String> laterEnd = word -> laterNodeId(before.nodeId(word));
        Set<List<String>> changedPairs = new HashSet<>();
        for (Link link : before.all(Link.class)) {
            Link moved = link.withEnds(laterEnd.apply(link.from()), laterEnd.apply(link.to()));
            Element later = after.get(link.ref());
            if (!moved.equals(later)) {
                changedPairs.add(Cable.nodePair(moved.from(), moved.to()));
                if (later instanceof Link sameId) {
                    changedPairs.add(Cable.nodePair(sameId.from(), sameId.to()));
                }
            }
        }
        after.all(Link.class).stream()
                .filter(link -> before.get(link.ref()) == null)
                .forEach(link -> changedPairs.add(Cable.nodePair(link.from(), link.to())));
        return LinkMatcher.match(
                cables(before, changedPairs, laterEnd),
                cables(after, changedPairs, UnaryOperator.identity()),
                node -> newNodes.contains(node) || after.get(ElementRef.node(node)) == null,
                cable -> false);
    }

    private List<Cable> cables(Inventory inventory, Set<List<String>> nodePairs, UnaryOperator<String> nodeId) {
        return inventory.all(Link.class).stream()
                .filter(link -> nodePairs.contains(Cable.nodePair(nodeId.apply(link.from()), nodeId.apply(link.to()))))
                .map(link -> Cable.of(link, nodeId, portName))
                .toList();
    }

    private String laterNodeId(String id) {
        if (before.get(ElementRef.node(id)) == null) {
            return after.nodeId(id);
        }
        // If another node has taken over the id of a gone one, the gone one's links must not be taken for its own.
        boolean isTaken = goneNodes.contains(id) && after.get(ElementRef.node(id)) != null;
        return isTaken ? "\0" + id : laterNodeIds.getOrDefault(id, id);
    }

    private void followNode(Node node) {
        String laterId = goneNodes.contains(node.id()) ? null : laterNodeIds.getOrDefault(node.id(), node.id());
        List<String> words = before.wordsFor(node.id());
        for (String word : words) {
            if (laterId == null || !laterId.equals(after.ownerOf(word))) {
                lineage.endMeaning(ElementRef.node(word), node.ref(), at);
            }
        }
        if (laterId == null) {
            lineage.awaitByName(
                    lineage.detach(node.ref()),
                    node.ref(),
                    words.stream().filter(word -> after.ownerOf(word) == null).toList());
        } else if (!laterId.equals(node.id())) {
            moves.put(lineage.detach(node.ref()), ElementRef.node(laterId));
        }
    }

    /** A risk group keeps its id, or else is the one new group that has the same links. */
    private void followRiskGroups(Function<String, @Nullable String> laterLinkId) {
        Pairing<RiskGroup> groups = new Pairing<>(before.all(RiskGroup.class), after.all(RiskGroup.class));
        groups.pairBy(RiskGroup::id);
        if (groups.before.isEmpty()) {
            return;
        }
        Map<String, Set<String>> earlierMembers = membersOfGroups(before, laterLinkId);
        Map<String, Set<String>> laterMembers = membersOfGroups(after, id -> id);
        groups.pairBy(
                group -> earlierMembers.get(group.id()),
                group -> laterMembers.get(group.id()),
                (earlier, later) -> true);
        groups.pairs.forEach((earlier, later) -> move(earlier.ref(), later.ref()));
        for (Element group : groups.before) {
            lineage.awaitByName(end(group.ref()), group.ref(), List.of(group.id()));
        }
    }

    private static Map<String, Set<String>> membersOfGroups(
            Inventory inventory, Function<String, @Nullable String> linkId) {
        Map<String, Set<String>> members = new HashMap<>();
        for (Link link : inventory.all(Link.class)) {
            String id = linkId.apply(link.id());
            if (id != null) {
                link.riskGroups()
                        .forEach(group -> members.computeIfAbsent(group, unused -> new HashSet<>())
                                .add(id));
            }
        }
        return members;
    }

    private void move(ElementRef earlier, ElementRef later) {
        if (!earlier.equals(later)) {
            moves.put(end(earlier), later);
        }
    }

    private Identity end(ElementRef element) {
        lineage.endMeaning(element, element, at);
        return lineage.detach(element);
    }
}
