package io.netrel.cli.learn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What was learnt, from a file or from the daemon, with the figures that the user has chosen in each element. */
record Answer(ObjectNode json) {
    /** The endings of the three fields of an estimate. */
    static final List<String> ESTIMATE_FIELDS = List.of("_hours", "_low_hours", "_high_hours");

    /** Takes over the JSON of {@link io.netrel.history.Learning}, which has the figures for every choice. */
    static Answer choose(ObjectNode learnt, boolean pooled, boolean withRiskGroups) {
        Map<ElementRef, JsonNode> besideGroups = new HashMap<>();
        if (withRiskGroups) {
            learnt.path("links_with_risk_groups").forEach(link -> besideGroups.put(ref(link), link));
        }
        learnt.remove("links_with_risk_groups");
        List<JsonNode> chosen = learnt.path("elements")
                .valueStream()
                .map(element -> besideGroups.getOrDefault(ref(element), element))
                .toList();
        learnt.set("elements", Json.array(chosen, element -> pooled ? element : alone((ObjectNode) element)));
        return new Answer(learnt.put("pooled", pooled).put("with_risk_groups", withRiskGroups));
    }

    /** An element that has had no repair of its own keeps the pool's MTTR, as it could have no figure otherwise. */
    private static ObjectNode alone(ObjectNode element) {
        ESTIMATE_FIELDS.forEach(ending -> element.remove("mtbf" + ending));
        element.setAll(element.withObjectProperty("own"));
        return element.path("basis").asText().equals("never-failed")
                ? element
                : element.put("basis", element.has("mtbf_hours") ? "own" : "no-data");
    }

    static ElementRef ref(JsonNode element) {
        ElementKind kind = Stream.of(ElementKind.values())
                .filter(each -> element.has(each.toString()))
                .findFirst()
                .orElse(ElementKind.LINK);
        return new ElementRef(kind, element.path(kind.toString()).asText());
    }

    static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    List<JsonNode> elements() {
        return list("elements");
    }

    List<JsonNode> candidates() {
        return list("candidate_risk_groups");
    }

    List<JsonNode> list(String field) {
        return json.path(field).valueStream().toList();
    }

    boolean withRiskGroups() {
        return json.path("with_risk_groups").asBoolean();
    }

    String text(String field) {
        return json.path(field).asText();
    }
}
