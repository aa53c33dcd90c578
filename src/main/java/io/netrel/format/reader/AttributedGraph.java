package io.netrel.format.reader;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects nodes and edges with attributes of any name, and converts the attributes to netrel's fields. It matches
 * their names as it would the titles of a table's columns. The readers of graph files, SNDlib and containerlab use
 * it.
 */
public final class AttributedGraph {
    /**
     * The graph attribute in which {@code convert} keeps the network's name, defaults, risk groups and targets, as
     * JSON.
     */
    public static final String NETREL_ATTRIBUTE = "netrel";

    /**
     * A node or an edge.
     *
     * @param fields its object in the draft, in netrel's JSON form
     * @param attributes its attributes as the file has them
     */
    public record Item(SourceLocation location, ObjectNode fields, Map<String, String> attributes) {}

    private final InputFile input;
    private final TopologyDraft draft;
    private final List<Item> nodes = new ArrayList<>();
    private final List<Item> edges = new ArrayList<>();

    public AttributedGraph(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
    }

    public Item addNode(SourceLocation location, @Nullable String id) {
        nodes.add(new Item(location, draft.addItem("nodes", location).put("id", id), new LinkedHashMap<>()));
        return nodes.get(nodes.size() - 1);
    }

    public Item addEdge(SourceLocation location, @Nullable String from, @Nullable String to, boolean directed) {
        ObjectNode link =
                draft.addItem("links", location).put("from", from).put("to", to).put("directed", directed);
        edges.add(new Item(location, link, new LinkedHashMap<>()));
        return edges.get(edges.size() - 1);
    }

    /** Copies each field of a JSON object to the attributes. */
    public static void copyAttributes(JsonNode object, Map<String, String> attributes) {
        object.forEachEntry((name, value) -> attributes.put(name, textOf(value)));
    }

    /** Returns a value as the text of an attribute. An array's items are joined by commas, and an object stays JSON. */
    public static String textOf(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                : value.isObject() ? value.toString() : value.asText("");
    }

    /** Converts the attributes to fields in the draft. Call it once, after the last node and edge. */
    public void finish() {
        nodes.forEach(AttributedGraph::copyNamesAndPosition);
        noteUndeclaredEnds();
        new AttributeConverter(input, draft).convert(nodes, edges);
        // NetworkX numbers each pair's parallel edges from 0, so the ids are used only if every edge has a distinct
        // one.
        Set<String> ids = edges.stream()
                .map(edge -> attribute(edge.attributes(), "id"))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        if (ids.size() == edges.size()) {
            edges.forEach(edge -> edge.fields().put("id", attribute(edge.attributes(), "id")));
        }
        if (!nodes.stream().allMatch(AttributedGraph::hasValidOrNoPosition)) {
            nodes.forEach(node -> node.fields().remove(List.of("latitude", "longitude")));
            input.note(Remark.Kind.SKIPPED, "some positions are not latitudes and longitudes, so none is used");
        }
    }

    private static void copyNamesAndPosition(Item node) {
        node.fields().put("name", attribute(node.attributes(), "name", "label"));
        String latitude = attribute(node.attributes(), "latitude", "lat");
        String longitude = attribute(node.attributes(), "longitude", "lon", "lng", "long");
        List<String> position = List.of(
                requireNonNullElse(attribute(node.attributes(), "pos"), "").split(","));
        if (latitude != null && longitude != null) {
            node.fields().put("latitude", latitude).put("longitude", longitude);
        } else if (position.size() == 2) {
            node.fields().put("latitude", position.get(1)).put("longitude", position.get(0));
        }
        String aliases = attribute(node.attributes(), "aliases");
        if (aliases != null) {
            node.fields().set("aliases", Json.texts(List.of(aliases.split(","))));
        }
        String nativeInterfaces = attribute(node.attributes(), "native_interfaces");
        if (nativeInterfaces != null) {
            try {
                node.fields().set("native_interfaces", Json.parse(nativeInterfaces));
            } catch (BadInputException fault) {
                throw fault.at(node.location() + ": native_interfaces");
            }
        }
    }

    private static boolean hasValidOrNoPosition(Item node) {
        return !node.fields().has("latitude")
                || (Math.abs(node.fields().path("latitude").asDouble(Double.NaN)) <= 90
                        && Math.abs(node.fields().path("longitude").asDouble(Double.NaN)) <= 360);
    }

    /** Returns the first of these attributes that is not blank. Names match in any letter case. */
    public static @Nullable String attribute(Map<String, String> attributes, String... names) {
        for (String name : names) {
            for (Map.Entry<String, String> attribute : attributes.entrySet()) {
                if (attribute.getKey().equalsIgnoreCase(name)
                        && !attribute.getValue().isBlank()) {
                    return attribute.getValue().strip();
                }
            }
        }
        return null;
    }

    private void noteUndeclaredEnds() {
        Set<String> known = nodes.stream()
                .map(node -> node.fields().path("id").asText())
                .collect(Collectors.toCollection(HashSet::new));
        for (Item edge : nodes.isEmpty() ? List.<Item>of() : edges) {
            Stream.of("from", "to")
                    .map(end -> edge.fields().path(end).asText())
                    .filter(known::add)
                    .forEach(id -> draft.remarks()
                            .add(
                                    Remark.Kind.SUSPECT,
                                    edge.location() + ": the node " + Text.quote(id)
                                            + " is not declared, so it is added"));
        }
    }
}
