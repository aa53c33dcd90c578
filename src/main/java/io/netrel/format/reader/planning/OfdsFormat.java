package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.MergingFormat;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the Open Fibre Data Standard's JSON, GeoJSON and CSV. Nodes and spans may be in separate files. */
final class OfdsFormat implements MergingFormat {
    private static final Pattern CSV_TITLE = Pattern.compile("(nodes|spans)/0/id\\b");
    private static final Pattern JSON_FIELD =
            Pattern.compile("\"(networks|spans|next|prev|FeatureCollection|Feature)\"");

    @Override
    public String name() {
        return "ofds";
    }

    /** It takes any GeoJSON, so as to say what that of other schemas lacks. */
    @Override
    public boolean recognises(InputFile input) {
        if (!input.head().startsWith("{")) {
            return input.reading().columns().isEmpty()
                    && CSV_TITLE.matcher(input.head()).find()
                    && !input.isTree()
                    && !input.isXml();
        }
        if (!JSON_FIELD.matcher(input.text()).find()) {
            return false;
        }
        JsonNode tree = input.tree();
        JsonNode first = tree.path("networks").path(0);
        return isGeoJson(tree)
                || tree.path("spans").isArray()
                || (tree.has("nodes") && isPage(tree))
                || first.has("spans")
                || (first.has("id")
                        && (first.has("nodes") || first.path("links").path(0).has("rel")));
    }

    private static boolean isPage(JsonNode tree) {
        return Stream.of("next", "prev")
                .anyMatch(page -> !tree.path("links").path(page).asText("").isEmpty());
    }

    private static boolean isGeoJson(JsonNode tree) {
        return List.of("FeatureCollection", "Feature")
                .contains(tree.path("type").asText());
    }

    @Override
    public void readAll(List<InputFile> inputs, TopologyDraft draft) {
        OfdsNetworks networks = new OfdsNetworks(draft);
        for (InputFile input : inputs) {
            if (!input.head().startsWith("{")) {
                OfdsTable.read(input, networks);
                continue;
            }
            JsonNode tree = input.tree();
            if (isPage(tree)) {
                throw input.fault("it is one page of Open Fibre Data, with links to others; download the whole"
                        + " network, or join the pages into one file without those links");
            }
            if (isGeoJson(tree)) {
                readFeatures(input, networks, draft);
            } else if (tree.has("networks") || tree.has("spans") || tree.has("nodes")) {
                List<Fields> stated = draft.locatingFaults(() -> {
                    Fields root = Fields.of(tree, "Open Fibre Data");
                    return root.has("networks") ? root.objects("networks") : List.of(root);
                });
                stated.forEach(network -> readNetwork(network, networks, draft));
            } else {
                throw input.fault("it is not Open Fibre Data: it has no networks and no features");
            }
        }
        networks.addToDraft(inputs.get(0));
    }

    private static void readNetwork(Fields network, OfdsNetworks networks, TopologyDraft draft) {
        String id = register(network.json(), networks, draft);
        for (Fields node : draft.locatingFaults(() -> network.objects("nodes"))) {
            networks.addNode(itemOf(node.json(), node.json().path("location"), id, draft), true);
        }
        for (Fields span : draft.locatingFaults(() -> network.objects("spans"))) {
            addSpan(span.json(), id, networks, draft);
        }
    }

    private static void readFeatures(InputFile input, OfdsNetworks networks, TopologyDraft draft) {
        JsonNode tree = input.tree();
        List<JsonNode> features =
                tree.has("features") ? tree.path("features").valueStream().toList() : List.of(tree);
        if (!features.isEmpty()
                && features.stream().allMatch(feature -> typeOf(feature).isEmpty())) {
            throw input.fault("it is GeoJSON but not Open Fibre Data, so its lines do not say which nodes they join;"
                    + " export the routes as CSV with the columns from and to, or as Open Fibre Data");
        }
        for (JsonNode feature : features) {
            JsonNode properties = feature.path("properties");
            String type = typeOf(feature);
            if (type.isEmpty()) {
                draft.remarks()
                        .suspect(draft.locationOf(feature), "feature", null, "it is no node or span, and is left out");
                continue;
            }
            String network = register(properties.path("network"), networks, draft);
            if (type.equals("node")) {
                networks.addNode(itemOf(properties, feature.path("geometry"), network, draft), true);
            } else {
                addSpan(properties, network, networks, draft);
            }
        }
    }

    /** Returns "node", "span" or empty text. A file may lack {@code featureType}. */
    private static String typeOf(JsonNode feature) {
        JsonNode properties = feature.path("properties");
        String stated = properties.path("featureType").asText("");
        if (stated.equals("node") || stated.equals("span")) {
            return stated;
        }
        if (properties.path("start").has("id") || properties.path("end").has("id")) {
            return "span";
        }
        boolean isPoint = feature.path("geometry").path("type").asText().equals("Point");
        return !properties.path("network").has("id") ? "" : isPoint ? "node" : "span";
    }

    private static String register(JsonNode network, OfdsNetworks networks, TopologyDraft draft) {
        String name = network.path("name").asText("").strip();
        String id = network.path("id").asText("").strip();
        return networks.addNetwork(draft.locationOf(network), id.isEmpty() ? name : id, name);
    }

    private static void addSpan(JsonNode span, String network, OfdsNetworks networks, TopologyDraft draft) {
        Stream.of(span.path("start"), span.path("end"))
                .filter(end -> end.isObject() && !end.isEmpty())
                .forEach(end -> networks.addNode(itemOf(end, end.path("location"), network, draft), false));
        networks.addSpan(itemOf(span, span.path("location"), network, draft));
    }

    private static OfdsItem itemOf(JsonNode item, JsonNode point, String network, TopologyDraft draft) {
        return OfdsItem.of(draft.locationOf(item), network, field -> {
            JsonNode value = switch (field) {
                case "longitude" -> point.path("coordinates").path(0);
                case "latitude" -> point.path("coordinates").path(1);
                case "start", "end" ->
                    item.path(field).isObject() ? item.path(field).path("id") : item.path(field);
                default -> item.path(field);
            };
            if (value.isContainerNode() && !field.endsWith("itude")) {
                throw draft.locationOf(value).fault(field + " must be a single value");
            }
            return value.asText("");
        });
    }
}
