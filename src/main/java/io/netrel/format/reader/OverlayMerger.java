package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.json.FailureModelJson;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Merges a file in netrel's own format into a draft. An item that has the id of an item from an earlier file adds its
 * fields to that item.
 */
public final class OverlayMerger {
    private OverlayMerger() {}

    public static void merge(InputFile input, TopologyDraft draft) {
        JsonNode tree = input.tree();
        if (!tree.isObject()) {
            throw input.fault("a topology must be an object with fields such as links and targets");
        }
        draft.locatingFaults(() -> {
            Fields fields = Fields.of(tree, "a topology")
                    .allowing("inventory", "$schema")
                    .only(TopologyJson.FIELDS);
            if (fields.has("inventory")) {
                throw fields.fault("inventory", "only the first file can name an inventory");
            }
            Stream.of("network", "defaults")
                    .filter(fields::has)
                    .forEach(field -> draft.root().set(field, tree.get(field)));
            for (String list : List.of("nodes", "links", "risk_groups", "targets")) {
                mergeItems(fields.objects(list), draft.root().withArrayProperty(list), draft);
            }
            return fields;
        });
    }

    private static void mergeItems(List<Fields> items, ArrayNode earlier, TopologyDraft draft) {
        Map<String, ObjectNode> byId = new HashMap<>();
        earlier.forEach(item -> byId.put(idOf(item), (ObjectNode) item));
        for (Fields item : items) {
            ObjectNode existing = item.has("id") ? byId.remove(item.text("id")) : null;
            if (existing == null) {
                earlier.add(item.json());
                continue;
            }
            if (FailureModelJson.WAYS.stream().anyMatch(item::has)) {
                existing.remove(FailureModelJson.WAYS).remove("mttr_hours");
            }
            if (FailureModelJson.FIELDS.stream().anyMatch(item::has)) {
                existing.remove("never_fails");
            }
            ObjectNode kept = existing.deepCopy();
            existing.setAll((ObjectNode) item.json());
            // A node keeps its aliases and native interfaces from both files, and a risk group its links.
            for (String list : List.of("aliases", "links")) {
                Set<String> both =
                        new LinkedHashSet<>(Fields.of(kept, "an item").texts(list));
                if (!both.isEmpty()) {
                    both.addAll(item.texts(list));
                    existing.set(list, Json.texts(both));
                }
            }
            // A link still passes through its panels and trunks, whichever groups the later file names.
            if (item.has("risk_groups")) {
                Stream<String> fates = kept.path("risk_groups")
                        .valueStream()
                        .map(JsonNode::asText)
                        .filter(draft::isSharedFate);
                existing.set(
                        "risk_groups",
                        Json.texts(Stream.concat(fates, item.texts("risk_groups").stream())
                                .toList()));
            }
            if (kept.get("native_interfaces") instanceof ObjectNode earlierNames
                    && item.json().get("native_interfaces") instanceof ObjectNode laterNames) {
                existing.set("native_interfaces", earlierNames.setAll(laterNames));
            }
        }
    }

    private static String idOf(JsonNode item) {
        return item.hasNonNull("id")
                ? item.get("id").asText()
                : item.path("from").asText() + "--" + item.path("to").asText();
    }
}
