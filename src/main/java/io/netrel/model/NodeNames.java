package io.netrel.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds a node by its id, or else by an alias or name that no other node has. */
public final class NodeNames {

    private final Set<String> ids = new LinkedHashSet<>();
    private final Map<String, Set<String>> idsByOtherName = new LinkedHashMap<>();

    public NodeNames(Collection<Node> nodes) {
        for (Node node : nodes) {
            ids.add(node.id());
            node.aliases().forEach(alias -> add(alias, node));
            if (node.name() != null) {
                add(node.name(), node);
            }
        }
    }

    /** Returns the node's id, name and aliases, in that order and each once. */
    public static Stream<String> wordsOf(Node node) {
        return Stream.concat(
                        Stream.concat(Stream.of(node.id()), Stream.ofNullable(node.name())), node.aliases().stream())
                .distinct();
    }

    /** Returns the ids of the nodes that the word could mean. */
    public List<String> candidates(String word) {
        return ids.contains(word) ? List.of(word) : List.copyOf(idsByOtherName.getOrDefault(word, Set.of()));
    }

    /** Returns the id of the node that the word means. It refuses a word that means no node or several. */
    public String resolve(String word) {
        List<String> candidates = candidates(word);
        if (candidates.isEmpty()) {
            List<String> known = Stream.concat(ids.stream(), idsByOtherName.keySet().stream())
                    .toList();
            throw new BadInputException("there is no node " + Text.quote(word) + Text.suggestion(word, known));
        }
        if (candidates.size() > 1) {
            throw new BadInputException(Text.quote(word) + " names " + candidates.size() + " nodes; use an id: "
                    + Text.quoteAll(candidates));
        }
        return candidates.get(0);
    }

    /** Returns the target with ids in place of names and aliases. */
    public Target resolve(Target target) {
        try {
            return new Target(
                    target.id(),
                    target.kind(),
                    target.terminals().stream().map(this::resolve).toList(),
                    target.source() == null ? null : resolve(target.source()),
                    target.demand(),
                    target.alerting());
        } catch (BadInputException fault) {
            throw fault.at("target " + Text.quote(target.id()));
        }
    }

    private void add(String otherName, Node node) {
        idsByOtherName.computeIfAbsent(otherName, name -> new LinkedHashSet<>()).add(node.id());
    }
}
