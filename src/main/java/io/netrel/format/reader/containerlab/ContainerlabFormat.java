package io.netrel.format.reader.containerlab;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.LinkField;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a containerlab topology. A link's {@code vars} and {@code labels} may state its probability. Links keep the
 * lab's names for their interfaces, and each node gets the names that its kind has for them.
 */
public final class ContainerlabFormat implements TopologyFormat {
    private static final Set<String> EXTERNAL_ENDPOINTS = Set.of("host", "mgmt-net", "macvlan");

    private record Endpoint(String node, String port) {}

    /** @param fields the node's object in the draft */
    private record LabNode(String kind, ObjectNode fields) {
        void addNativeNames(String port) {
            List<String> names = ContainerlabKinds.nativeNames(kind, port);
            if (!names.isEmpty()) {
                fields.withObjectProperty("native_interfaces").set(port, Json.texts(names));
            }
        }
    }

    private final Map<String, String> environment;

    public ContainerlabFormat() {
        this(System.getenv());
    }

    ContainerlabFormat(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public String name() {
        return "containerlab";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.isLabTemplate()
                || (input.isTree() && input.tree().path("topology").isObject());
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        AttributedGraph graph = new AttributedGraph(input, draft);
        LabFile file = new LabFile(input, environment, draft);
        draft.locatingFaults(() -> {
            Fields lab = Fields.of(file.tree(), "a containerlab file");
            file.requireKnown(lab.json().path("name"), "the lab's name");
            file.requireKnown(lab.json().path("topology"), "the topology");
            Fields topology = lab.object("topology");
            file.requireKnown(topology.json().path("nodes"), "a node's name");
            file.requireKnown(topology.json().path("links"), "the list of links");
            JsonNode nodes = topology.object("nodes").json();
            draft.root().put("network", lab.text("name"));
            if (lab.text("name").contains("__git")) {
                input.note(Remark.Kind.ASSUMED, "the lab's name is taken as written, since netrel does not ask Git");
            }
            Map<String, LabNode> byName = new LinkedHashMap<>();
            nodes.forEachEntry((name, node) -> {
                SourceLocation location = draft.locationOf(node.isNull() ? nodes : node);
                ObjectNode fields = graph.addNode(location, name).fields();
                List<String> aliases = aliases(lab, name, node);
                if (!aliases.stream().allMatch(LabFile::isKnown)) {
                    draft.remarks()
                            .skipped(location, "alternative name", name, "it depends on a variable with no value");
                }
                fields.set(
                        "aliases",
                        Json.texts(aliases.stream().filter(LabFile::isKnown).toList()));
                byName.put(name, new LabNode(kindOf(node, topology.json()), fields));
            });
            topology.objects("links").forEach(link -> addLink(link, byName, file, graph, draft));
            return lab;
        });
        graph.finish();
        file.noteVariables();
    }

    /** Returns the first kind that is stated by the node, its group, the default group or the defaults. */
    private static String kindOf(JsonNode node, JsonNode topology) {
        JsonNode defaults = topology.path("defaults");
        JsonNode groups = topology.path("groups");
        return Stream.of(
                        node,
                        groups.path(node.path("group").asText("")),
                        groups.path(defaults.path("group").asText("")),
                        defaults)
                .map(settings -> settings.path("kind").asText("").strip().toLowerCase(Locale.ROOT))
                .filter(kind -> !kind.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Returns the node's container name and management addresses, because telemetry names a node by those. */
    private static List<String> aliases(Fields lab, String name, JsonNode node) {
        String prefix = requireNonNullElse(lab.optionalText("prefix"), "clab");
        String container = (prefix.equals("__lab-name") ? "" : prefix + "-") + lab.text("name") + "-" + name;
        return Stream.of(
                        prefix.isEmpty() ? "" : container,
                        node.path("mgmt-ipv4").asText(""),
                        node.path("mgmt-ipv6").asText(""))
                .filter(alias -> !alias.isBlank())
                .toList();
    }

    private static void addLink(
            Fields link, Map<String, LabNode> nodes, LabFile file, AttributedGraph graph, TopologyDraft draft) {
        SourceLocation location = draft.locationOf(link.json());
        List<Endpoint> ends = link.json()
                .path("endpoints")
                .valueStream()
                .map(ContainerlabFormat::parseEndpoint)
                .toList();
        if (link.has("endpoint")
                || ends.stream()
                        .anyMatch(end -> EXTERNAL_ENDPOINTS.contains(end.node()) && !nodes.containsKey(end.node()))) {
            draft.remarks().skipped(location, "link", null, "an end is outside the lab");
            return;
        }
        file.requireKnown(link.json(), "a link");
        file.requireKnown(link.json().path("endpoints"), "an endpoint");
        ends.forEach(end -> file.requireKnown(end.node() + end.port(), location, "an endpoint"));
        if (ends.size() != 2) {
            throw link.fault("endpoints", "a link needs two endpoints, but has " + ends.size());
        }
        for (Endpoint end : ends) {
            LabNode node = nodes.get(end.node());
            if (node == null) {
                throw link.fault(
                        "endpoints",
                        "there is no node " + Text.quote(end.node()) + Text.suggestion(end.node(), nodes.keySet()));
            }
            node.addNativeNames(end.port());
        }
        AttributedGraph.Item edge =
                graph.addEdge(location, ends.get(0).node(), ends.get(1).node(), false);
        edge.fields()
                .put("from_interface", ends.get(0).port())
                .put("to_interface", ends.get(1).port());
        for (String field : List.of("labels", "vars")) {
            file.requireKnown(link.json().path(field), "a link's " + field);
            AttributedGraph.copyAttributes(link.json().path(field), edge.attributes());
        }
        edge.attributes().forEach((title, value) -> {
            if (isUsed(title, file.reading())) {
                file.requireKnown(value, location, "a link's " + Text.quote(title));
            }
        });
    }

    /** Returns true if an attribute with this title becomes a field of the link. */
    private static boolean isUsed(String title, Reading reading) {
        return title.equalsIgnoreCase("id")
                || reading.columns().values().stream().anyMatch(title::equalsIgnoreCase)
                || LinkField.match(title)
                        .filter(match -> match.field().compareTo(LinkField.TO) > 0)
                        .isPresent();
    }

    private static Endpoint parseEndpoint(JsonNode endpoint) {
        if (endpoint.isObject()) {
            return new Endpoint(
                    endpoint.path("node").asText(), endpoint.path("interface").asText());
        }
        String[] parts = endpoint.asText().split(":", 2);
        return new Endpoint(parts[0].strip(), parts.length < 2 ? "" : parts[1].strip());
    }
}
