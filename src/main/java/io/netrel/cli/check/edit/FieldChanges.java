package io.netrel.cli.check.edit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.check.finding.AsBuilt;
import io.netrel.json.ElementJson;
import io.netrel.json.FailureModelJson;
import io.netrel.model.Element;
import io.netrel.model.Link;
import io.netrel.model.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares two versions of an item field by field, as netrel's own format writes them. */
final class FieldChanges {
    private static final Set<String> UNORDERED = Set.of("aliases", "risk_groups", "circuits");
    private static final int MAX_VALUE_CHARS = 80;

    private FieldChanges() {}

    /** Compares two elements. The same probability stated in another way is no change. */
    static List<Change.Field> between(Element before, Element after) {
        if (before.equals(after)) {
            return List.of();
        }
        boolean sameProbability = AsBuilt.lacksProbability(before) == AsBuilt.lacksProbability(after)
                && before.condition().whenUp().equals(after.condition().whenUp());
        return between(write(before), write(after)).stream()
                .filter(field -> !sameProbability
                        || !FailureModelJson.FIELDS.contains(field.name())
                        || (after instanceof Link && field.name().equals("length_km")))
                .toList();
    }

    static List<Change.Field> between(ObjectNode before, ObjectNode after) {
        Set<String> names = new LinkedHashSet<>();
        after.fieldNames().forEachRemaining(names::add);
        before.fieldNames().forEachRemaining(names::add);
        return names.stream()
                .filter(name -> !name.equals("id") && !Objects.equals(meaning(before, name), meaning(after, name)))
                .map(name -> new Change.Field(name, before.get(name), after.get(name)))
                .toList();
    }

    static String describe(Change.Field field) {
        return field.name() + " " + describe(field.before()) + " -> " + describe(field.after());
    }

    private static String describe(@Nullable JsonNode value) {
        if (value == null) {
            return "none";
        }
        String json = value.toString();
        return value.isTextual()
                ? Text.quote(value.asText())
                : json.length() > MAX_VALUE_CHARS ? json.substring(0, MAX_VALUE_CHARS) + "..." : json;
    }

    private static ObjectNode write(Element element) {
        ObjectNode json = ElementJson.write(element);
        if (AsBuilt.lacksProbability(element)) {
            json.remove("hazard");
        }
        return json;
    }

    private static @Nullable Object meaning(ObjectNode item, String field) {
        JsonNode value = item.get(field);
        return value != null && UNORDERED.contains(field) ? value.valueStream().collect(Collectors.toSet()) : value;
    }
}
