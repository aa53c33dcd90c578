package io.netrel.alertmanager;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A firing alert as Alertmanager lists it.
 *
 * @param updatedAt when it was last pushed, by Alertmanager's clock
 */
record StoredAlert(Map<String, String> labels, Instant startsAt, Instant updatedAt, String summary, String url) {
    static StoredAlert read(JsonNode json) {
        Map<String, String> labels = new TreeMap<>();
        json.path("labels").forEachEntry((name, value) -> labels.put(name, value.asText()));
        return new StoredAlert(
                labels,
                OffsetDateTime.parse(json.path("startsAt").asText()).toInstant(),
                OffsetDateTime.parse(json.path("updatedAt").asText()).toInstant(),
                json.at("/annotations/summary").asText(),
                json.path("generatorURL").asText());
    }

    /** Returns "" for a label that it lacks. */
    String label(String name) {
        return labels.getOrDefault(name, "");
    }

    /** Returns the push that ends it. Alertmanager refuses an end before the start. */
    PostableAlert ended(Instant end, Map<String, String> annotations) {
        return new PostableAlert(
                labels, startsAt.isAfter(end) ? end : startsAt, end, url, List.of(), () -> annotations);
    }
}
