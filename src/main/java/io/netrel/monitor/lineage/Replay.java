package io.netrel.monitor.lineage;

import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.monitor.store.Rank;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Applies a network's edits in the order of their ranks, and records in a {@link Lineage} what they do to its names.
 */
final class Replay {
    final Lineage lineage = new Lineage();

    private final GoneLinks goneLinks = new GoneLinks(lineage);
    private final UnaryOperator<String> portName;
    private Inventory inventory = new Inventory(Map.of());

    /** When each link appeared that an upsert has added since the last whole topology. */
    private final Map<String, Rank> addedAt = new HashMap<>();

    Replay(UnaryOperator<String> portName) {
        this.portName = portName;
    }

    void start(Map<ElementRef, Element> content) {
        inventory = new Inventory(content);
    }

    void replace(Map<ElementRef, Element> content, Rank at) {
        Inventory next = new Inventory(content);
        new TopologyChange(inventory, next, at, lineage, portName).apply(goneLinks);
        inventory = next;
        addedAt.clear();
        lineage.removedWithNode().clear();
    }

    /** An upsert of an id that is defined edits that element, whatever it changes. */
    void upsert(Element element, Rank at) {
        lineage.removedWithNode().remove(element.ref());
        if (element instanceof Link link) {
            upsertLink(link, at);
        } else if (element instanceof Node node) {
            upsertNode(node, at);
        } else {
            inventory.put(element);
            lineage.defineName(element.ref(), element.ref());
        }
    }

    void remove(ElementRef named, Rank at) {
        lineage.noteRemoval(named, at);
        if (named.kind() == ElementKind.NODE) {
            removeNode(named, at);
        } else if (inventory.get(named) instanceof Link link) {
            removeLink(link, at);
        } else if (inventory.get(named) != null) {
            lineage.awaitByName(take(named, at), named, List.of(named.id()));
        }
    }

    private void upsertLink(Link link, Rank at) {
        if (inventory.get(link.ref()) == null) {
            addedAt.put(link.id(), at);
            goneLinks.bringBack(List.of(cableOf(link)));
        }
        inventory.put(link);
        for (String end : List.of(link.from(), link.to())) {
            if (inventory.ownerOf(end) == null) {
                lineage.implyNode(ElementRef.node(end));
            }
        }
    }

    private void upsertNode(Node node, Rank at) {
        Map<String, String> owners = new HashMap<>();
        Stream.concat(inventory.wordsFor(node.id()).stream(), NodeNames.wordsOf(node))
                .filter(word -> inventory.ownerOf(word) != null)
                .forEach(word -> owners.put(word, inventory.nodeId(word)));
        inventory.put(node);
        owners.forEach((word, owner) -> {
            if (!owner.equals(inventory.ownerOf(word))) {
                lineage.endMeaning(ElementRef.node(word), ElementRef.node(owner), at);
            }
        });
        inventory.wordsFor(node.id()).forEach(word -> lineage.defineName(ElementRef.node(word), node.ref()));
    }

    /** A link is renamed by events either way round: the upsert of its new id may come before the removal. */
    private void removeLink(Link link, Rank at) {
        Cable cable = cableOf(link);
        Rank added = addedAt.remove(link.id());
        Identity identity = take(link.ref(), at);
        List<Cable> newer = addedAt.isEmpty()
                ? List.of()
                : inventory.linksAt(cable.first().node()).stream()
                        .filter(other -> addedAt.get(other.id()) != null
                                && (added == null || addedAt.get(other.id()).isAfter(added)))
                        .map(this::cableOf)
                        .filter(other -> other.route().equals(cable.route()) && !other.contradicts(cable))
                        .toList();
        if (newer.size() == 1
                && cable.hasPort()
                && newer.get(0).first().equals(cable.first())
                && newer.get(0).second().equals(cable.second())) {
            lineage.attach(identity, newer.get(0).link().ref());
            return;
        }
        newer.stream()
                .map(other -> addedAt.get(other.id()))
                .max(Comparator.naturalOrder())
                .ifPresent(appeared -> identity.mayHaveBecome(
                        newer.stream()
                                .map(other -> lineage.identityOf(other.link().ref()))
                                .toList(),
                        appeared));
        goneLinks.add(cable, identity, false);
    }

    private void removeNode(ElementRef named, Rank at) {
        ElementRef node = ElementRef.node(inventory.nodeId(named.id()));
        for (Link link : inventory.linksAt(node.id())) {
            addedAt.remove(link.id());
            goneLinks.add(cableOf(link), take(link.ref(), at), false);
            lineage.removedWithNode().put(link.ref(), named);
        }
        if (inventory.get(node) != null) {
            List<String> words = inventory.wordsFor(node.id());
            words.forEach(word -> lineage.endMeaning(ElementRef.node(word), node, at));
            inventory.remove(node);
            lineage.awaitByName(lineage.detach(node), node, words);
            lineage.removedWithNode().put(node, named);
        }
    }

    private Identity take(ElementRef element, Rank at) {
        inventory.remove(element);
        lineage.endMeaning(element, element, at);
        return lineage.detach(element);
    }

    private Cable cableOf(Link link) {
        return Cable.of(link, inventory::nodeId, portName);
    }
}
