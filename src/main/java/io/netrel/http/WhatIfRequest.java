package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.NodeNames;
import io.netrel.model.Topology;
import io.netrel.model.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The body of a what-if request.
 *
 * @param down for each element that the request names, whether it is to be taken as down
 * @param explain a target to explain in that state
 * @param pages whether to work out the incidents and pages too
 */
record WhatIfRequest(
        Map<ElementRef, Boolean> down, @Nullable String explain, boolean pages) {
    private static final List<String> KINDS =
            Stream.of(ElementKind.values()).map(ElementKind::toString).toList();

    static WhatIfRequest read(byte[] body, Topology topology) {
        Fields fields = Fields.of(Json.parse(body), "a what-if").only("down", "up", "explain", "pages");
        NodeNames nodes = new NodeNames(topology.nodes());
        Map<ElementRef, Boolean> down = new LinkedHashMap<>();
        elements(fields, "down", nodes).forEach(element -> down.put(element, true));
        for (ElementRef element : elements(fields, "up", nodes)) {
            if (Boolean.TRUE.equals(down.put(element, false))) {
                throw new BadInputException(element + " is in both down and up");
            }
        }
        return new WhatIfRequest(down, fields.optionalText("explain"), fields.flag("pages"));
    }

    private static List<ElementRef> elements(Fields fields, String field, NodeNames nodes) {
        if (!fields.has(field)) {
            return List.of();
        }
        JsonNode items = fields.json().path(field);
        return fields.within(
                () -> field,
                () -> (items.isArray() ? items.valueStream() : Stream.of(items))
                        .map(item -> element(item, nodes))
                        .toList());
    }

    private static ElementRef element(JsonNode item, NodeNames nodes) {
        if (item.isTextual() || item.isIntegralNumber()) {
            return ElementRef.link(item.asText());
        }
        if (!item.isObject() || item.size() != 1) {
            throw new BadInputException(
                    "each item must be a link's id, or an object with one of " + String.join(", ", KINDS));
        }
        String word = item.fieldNames().next();
        String id = Fields.of(item, "an item").only(KINDS).text(word);
        ElementKind kind = Words.parse(ElementKind.class, "kind", word);
        return new ElementRef(kind, kind == ElementKind.NODE ? nodes.resolve(id) : id);
    }
}
