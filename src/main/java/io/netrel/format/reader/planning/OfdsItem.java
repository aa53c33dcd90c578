package io.netrel.format.reader.planning;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.table.LinkField;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A node or a span of Open Fibre Data, from any of the standard's formats.
 *
 * @param network the id of its network, within which its own id is unique
 * @param values the {@link #FIELDS} that it states
 */
record OfdsItem(SourceLocation location, String network, Map<String, String> values) {
    private static final List<String> FIELDS = List.of(
            "id", "name", "status", "start", "end", "directed", "fibreLength", "capacity", "latitude", "longitude");
    private static final List<String> STATUSES =
            List.of("operational", "proposed", "planned", "underConstruction", "inactive", "decommissioned");
    /** Two statements of one item must agree in these, because they decide the graph. */
    private static final List<String> DECIDING_FIELDS = List.of("name", "status", "start", "end", "directed");

    /** Takes the function that returns a field's text, which is empty if the field is absent. */
    static OfdsItem of(SourceLocation location, String network, UnaryOperator<String> textOf) {
        Map<String, String> values = new HashMap<>();
        FIELDS.forEach(field -> values.put(field, textOf.apply(field).strip()));
        values.values().removeIf(String::isEmpty);
        if (!values.containsKey("id")) {
            throw location.fault("a node or span has no id");
        }
        values.computeIfPresent(
                "status",
                (field, status) -> STATUSES.stream()
                        .filter(LinkField.normalise(status)::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> location.fault(
                                "the status " + Text.quote(status) + " is not one of " + String.join(", ", STATUSES))));
        return new OfdsItem(location, network, values);
    }

    String get(String field) {
        return values.getOrDefault(field, "");
    }

    boolean has(String field) {
        return values.containsKey(field);
    }

    List<String> key() {
        return keyOf("id");
    }

    /** Returns the key of the item whose id is in this field. */
    List<String> keyOf(String field) {
        return List.of(network, get(field));
    }

    /** Returns its name, else its id. */
    String label() {
        return has("name") ? get("name") : get("id");
    }

    boolean mayCarryTraffic() {
        return !has("status") || get("status").equals("operational");
    }

    /** Returns this item with what a later statement of it adds. It refuses one that contradicts it. */
    OfdsItem and(OfdsItem later, String noun) {
        for (String field : DECIDING_FIELDS) {
            if (has(field) && later.has(field) && !get(field).equalsIgnoreCase(later.get(field))) {
                throw later.location.fault("two " + noun + "s have the id " + Text.quote(get("id")) + ", but the "
                        + field + " is " + Text.quote(later.get(field)) + " here and " + Text.quote(get(field)) + " at "
                        + location);
            }
        }
        Map<String, String> both = new HashMap<>(later.values);
        both.putAll(values);
        return new OfdsItem(location, network, both);
    }
}
