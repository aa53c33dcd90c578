package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the interfaces' statuses among the values that a collector made of a gNMI notification. */
final class GnmiSample {
    private final JsonNode sample;
    private final JsonNode tags;
    private final JsonNode values;
    private final PortReports reports;

    // Most samples need none of these three.
    private @Nullable Map<String, JsonNode> plainTags;
    private @Nullable Map<String, JsonNode> plainValues;
    private @Nullable LookAlikes lookAlikes;

    GnmiSample(JsonNode sample, JsonNode values, PortReports reports) {
        this.sample = sample;
        this.tags = sample.path("tags");
        this.values = values;
        this.reports = reports;
    }

    /** Reports the statuses among values that are named by their whole paths. */
    void readWholePaths() {
        for (Map.Entry<String, JsonNode> field : values.properties()) {
            read(StatusLeaf.at(field.getKey()), field);
        }
    }

    /** Reports the statuses among values that are named by the ends of their paths, which all have this start. */
    void readPathEnds(String start) {
        for (Map.Entry<String, JsonNode> field : values.properties()) {
            read(StatusLeaf.between(start, field.getKey()), field);
        }
    }

    /** Reports an interface as down, if its status has been deleted. */
    void readDeletion(List<StatusLeaf> readings) {
        if (!readings.isEmpty()) {
            reports.add(namesOf(firstWithName(readings)), () -> OperStatus.DOWN);
        }
    }

    private void read(List<StatusLeaf> readings, Map.Entry<String, JsonNode> field) {
        if (readings.isEmpty()) {
            return;
        }
        StatusLeaf leaf = firstWithName(readings);
        List<String> names = namesOf(leaf);
        if (leaf.place() == StatusLeaf.Place.CERTAIN || !isLookAlike(leaf, field, names)) {
            reports.add(names, () -> OperStatus.of(field.getValue()));
        }
    }

    private boolean isLookAlike(StatusLeaf leaf, Map.Entry<String, JsonNode> field, List<String> names) {
        if (lookAlikes == null) {
            lookAlikes = new LookAlikes(sample.path("name").asText(), tags, plainValues());
        }
        if (names.isEmpty() && leaf.place() == StatusLeaf.Place.ANYWHERE && !lookAlikes.isNamedForInterfaces()) {
            return true;
        }
        // An interface that lies under a key of another name belongs to something else, such as a network instance.
        String outerKey =
                leaf.place() == StatusLeaf.Place.ANYWHERE ? tags.path("name").asText("") : "";
        return (!outerKey.isBlank() && !names.contains(outerKey))
                || lookAlikes.includes(leaf, field.getKey(), field.getValue().asText());
    }

    /** Several models may fit one path. Their keys tell them apart. */
    private StatusLeaf firstWithName(List<StatusLeaf> readings) {
        if (readings.size() > 1) {
            for (StatusLeaf leaf : readings) {
                if (!namesOf(leaf).isEmpty()) {
                    return leaf;
                }
            }
        }
        return readings.get(0);
    }

    /** Returns the interface's name, or nothing. An entry of a flattened list has it in a value and never in a tag. */
    private List<String> namesOf(StatusLeaf leaf) {
        if (leaf.nameInPath() != null) {
            return List.of(leaf.nameInPath());
        }
        String key = leaf.listed() ? "" : keyOf(leaf.model());
        if (!key.isBlank()) {
            return List.of(key);
        }
        for (String nameLeaf : leaf.model().nameLeaves()) {
            JsonNode name = plainValues().get(leaf.entry() + nameLeaf);
            if (name != null && !name.asText("").isBlank()) {
                return List.of(name.asText());
            }
        }
        return List.of();
    }

    /** Returns the key that the tags have for the model's list, or the empty string. */
    private String keyOf(InterfaceModel model) {
        for (String tag : model.keyTags()) {
            if (tags.hasNonNull(tag)) {
                return tags.get(tag).asText();
            }
        }
        // Telegraf keeps the module of the list in a prefixed tag.
        if (plainTags == null) {
            plainTags = byPlainPath(tags);
        }
        JsonNode key = model.hasNameInPath()
                ? null
                : plainTags.get(GnmiPath.plain(model.keyTags().get(0)));
        return key == null ? "" : key.asText("");
    }

    private Map<String, JsonNode> plainValues() {
        if (plainValues == null) {
            plainValues = byPlainPath(values);
        }
        return plainValues;
    }

    private static Map<String, JsonNode> byPlainPath(JsonNode object) {
        Map<String, JsonNode> plain = new HashMap<>();
        object.forEachEntry((path, value) -> {
            if (path.length() <= GnmiPath.MAX_CHARS) {
                plain.put(GnmiPath.plain(path), value);
            }
        });
        return plain;
    }
}
