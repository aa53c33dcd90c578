package io.netrel.monitor.lineage;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The elements of a network at one point of its history. An edit costs time in proportion to what it touches. */
final class Inventory {
    private Map<ElementRef, Element> elements;

    /** The content is copied at the first edit, because most topologies get none. */
    private boolean isCopy;

    private final Map<String, Set<String>> nodesByOtherName = new HashMap<>();

    /** The ids of the links by the words that they have at their ends. Only removals need it. */
    private @Nullable Map<String, Set<String>> linksByEnd;

    Inventory(Map<ElementRef, Element> content) {
        elements = content;
        elements.values().forEach(this::index);
    }

    @Nullable
    Element get(ElementRef ref) {
        return elements.get(ref);
    }

    <T> List<T> all(Class<T> kind) {
        return elements.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    void put(Element element) {
        remove(element.ref());
        elements.put(element.ref(), element);
        index(element);
    }

    void remove(ElementRef ref) {
        if (!isCopy) {
            elements = new HashMap<>(elements);
            isCopy = true;
        }
        Element removed = elements.remove(ref);
        if (removed instanceof Node node) {
            otherNamesOf(node)
                    .forEach(name ->
                            Objects.requireNonNull(nodesByOtherName.get(name)).remove(node.id()));
        } else if (removed instanceof Link link && linksByEnd != null) {
            for (String end : List.of(link.from(), link.to())) {
                Objects.requireNonNull(linksByEnd.get(end)).remove(link.id());
            }
        }
    }

    /** Returns the id of the stated node that a word means: the node with that id, or the only one with that name. */
    @Nullable
    String ownerOf(String word) {
        if (elements.containsKey(ElementRef.node(word))) {
            return word;
        }
        Set<String> owners = nodesByOtherName.getOrDefault(word, Set.of());
        return owners.size() == 1 ? owners.iterator().next() : null;
    }

    /** Returns the id of the node that a word at the end of a link means. Any other word implies a node of its own. */
    String nodeId(String word) {
        return Objects.requireNonNullElse(ownerOf(word), word);
    }

    /** Returns the words that mean a node, its id first. */
    List<String> wordsFor(String nodeId) {
        return elements.get(ElementRef.node(nodeId)) instanceof Node node
                ? NodeNames.wordsOf(node)
                        .filter(word -> nodeId.equals(ownerOf(word)))
                        .toList()
                : List.of(nodeId);
    }

    List<Link> linksAt(String nodeId) {
        if (linksByEnd == null) {
            linksByEnd = new HashMap<>();
            all(Link.class).forEach(this::index);
        }
        Set<String> ids = new HashSet<>();
        for (String word : wordsFor(nodeId)) {
            ids.addAll(linksByEnd.getOrDefault(word, Set.of()));
        }
        List<Link> links = new ArrayList<>();
        ids.forEach(id -> links.add((Link) Objects.requireNonNull(elements.get(ElementRef.link(id)))));
        return links;
    }

    private static Stream<String> otherNamesOf(Node node) {
        return Stream.concat(Stream.ofNullable(node.name()), node.aliases().stream());
    }

    private void index(Element element) {
        if (element instanceof Node node) {
            otherNamesOf(node).forEach(name -> add(nodesByOtherName, name, node.id()));
        } else if (element instanceof Link link && linksByEnd != null) {
            add(linksByEnd, link.from(), link.id());
            add(linksByEnd, link.to(), link.id());
        }
    }

    private static void add(Map<String, Set<String>> index, String key, String id) {
        index.computeIfAbsent(key, unused -> new HashSet<>(2)).add(id);
    }
}
