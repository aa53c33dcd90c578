package io.netrel.format.reader.graph.content;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.reader.AttributedGraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the ids, names and aliases of a file's nodes, so that the word a user sees on a node means that node. */
final class NodeNaming {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d+");

    private final Map<String, GraphNode> nodes;
    private final Set<String> undeclaredEnds;
    /** The word that people call each node by, for those that have one. */
    private final Map<String, String> wordsById = new LinkedHashMap<>();

    private final Map<String, Integer> wordCounts = new HashMap<>();

    NodeNaming(Map<String, GraphNode> nodes, List<GraphEdge> edges) {
        this.nodes = nodes;
        undeclaredEnds = edges.stream()
                .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                .filter(end -> !nodes.containsKey(end))
                .collect(Collectors.toSet());
        for (GraphNode node : nodes.values()) {
            String word = Labels.firstLine(requireNonNullElse(node.label(), ""));
            if (word.isEmpty()) {
                word = Labels.firstLine(
                        requireNonNullElse(AttributedGraph.attribute(node.attributes(), "name", "label"), ""));
            }
            if (!word.isEmpty()) {
                wordsById.put(node.id(), word);
                wordCounts.merge(word, 1, Integer::sum);
            }
        }
    }

    /** Returns the new id of each node that cannot keep the file's. */
    Map<String, String> newIds(IdRule rule, Remarks remarks) {
        List<GraphNode> hidden = nodes.values().stream().filter(this::isHidden).toList();
        if (rule == IdRule.OWN_IDS || (hidden.isEmpty() && rule != IdRule.NAMES)) {
            return Map.of();
        }
        Map<String, String> newIds = rule == IdRule.FILE_IDS ? Map.of() : idsFromWords(hidden, rule);
        for (GraphNode node : hidden) {
            String word = wordOf(node.id());
            if (rule == IdRule.FILE_IDS) {
                remarks.assumed(node.location(), "name", word, "the same word as another node's id means that id");
            } else if (newIds.isEmpty()) {
                remarks.suspect(
                        node.location(),
                        "name",
                        word,
                        "the same word is another node's id, and means that node; give each node a name of its own");
            }
        }
        for (GraphNode node : nodes.values()) {
            String id = newIds.getOrDefault(node.id(), node.id());
            if (!hidden.isEmpty() && !id.equals(node.id())) {
                remarks.assumed(
                        node.location(), "node", id, "the name is the id, since the file's ids are other nodes' names");
            }
        }
        return newIds;
    }

    /** Returns true if the node's word is the id of another node. */
    private boolean isHidden(GraphNode node) {
        String word = wordOf(node.id());
        return !word.equals(node.id()) && nodes.containsKey(word);
    }

    /** Changes as few ids as frees every hidden word. The result is empty if some word would stay ambiguous. */
    private Map<String, String> idsFromWords(List<GraphNode> hidden, IdRule rule) {
        Map<String, String> newIds = new HashMap<>();
        // All names that are numbers become ids, because numbers of two kinds could not be told apart in a result.
        wordsById.forEach((id, word) -> {
            if (isUnique(word)
                    && (rule == IdRule.NAMES || WHOLE_NUMBER.matcher(word).matches())) {
                newIds.put(id, word);
            }
        });
        for (GraphNode node : hidden) {
            String word = wordOf(node.id());
            String holderWord = wordOf(word);
            if (!isUnique(word) || holderWord.isEmpty()) {
                return Map.of();
            }
            newIds.put(node.id(), word);
            newIds.put(word, isUnique(holderWord) ? holderWord : holderWord + "-" + word);
        }
        Set<String> taken = new HashSet<>(undeclaredEnds);
        return nodes.keySet().stream().allMatch(id -> taken.add(newIds.getOrDefault(id, id))) ? newIds : Map.of();
    }

    private boolean isUnique(String word) {
        return wordCounts.getOrDefault(word, 0) == 1;
    }

    private String wordOf(String id) {
        return wordsById.getOrDefault(id, "");
    }

    /**
     * Names each node that has no name by its label. A label's first line, and a label beside a name, become aliases
     * unless that would make a word ambiguous.
     *
     * @param fieldsByFileId each node in netrel's JSON form
     */
    void addLabels(Map<String, ObjectNode> fieldsByFileId) {
        Set<String> taken = new HashSet<>(undeclaredEnds);
        fieldsByFileId.forEach((id, fields) -> {
            String label = Labels.oneLine(
                    requireNonNullElse(requireNonNull(nodes.get(id)).label(), ""));
            String finalId = fields.path("id").asText();
            if (!fields.hasNonNull("name") && !label.isEmpty() && !label.equals(finalId)) {
                fields.put("name", label);
            }
            taken.add(finalId);
            taken.add(fields.path("name").asText(""));
            fields.path("aliases").valueStream().map(JsonNode::asText).forEach(taken::add);
        });
        fieldsByFileId.forEach((id, fields) -> {
            String word = wordOf(id);
            if (requireNonNull(nodes.get(id)).label() != null && isUnique(word) && taken.add(word)) {
                fields.withArrayProperty("aliases").add(word);
            }
        });
    }
}
