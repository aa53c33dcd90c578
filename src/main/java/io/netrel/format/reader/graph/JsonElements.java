package io.netrel.format.reader.graph;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Fields;
import java.util.stream.Collectors;

/** Reads the ids in the nodes and edges of the JSON formats. */
final class JsonElements {
    private JsonElements() {}

    /**
     * Reads a node's id. A tuple of NetworkX is a list here, and its items are joined by underscores, because commas
     * separate terminals. After a layout, D3 holds the whole node where its id was.
     */
    static String idIn(Fields element, String field, TopologyDraft draft) {
        JsonNode value = element.json().path(field);
        if (value.isArray()) {
            return joined(value);
        }
        return draft.locatingFaults(() ->
                value.isObject() ? element.object(field).text(value.has("id") ? "id" : "index") : element.text(field));
    }

    private static String joined(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonElements::joined).collect(Collectors.joining("_"))
                : value.asText();
    }
}
