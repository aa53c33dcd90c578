package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.monitor.Incident;
import io.netrel.monitor.MonitorJson;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Timeline;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the JSON that the routes return for a network's incidents, their changes, and those of a what-if. */
final class IncidentsJson {
    /** By severity, then those that no one has acknowledged, then those of more services, then the newer. */
    static final Comparator<JsonNode> WORST_FIRST = Comparator.comparing(
                    (JsonNode incident) -> !incident.path("severity").asText().equals("critical"))
            .thenComparing(incident -> incident.path("severity").asText().equals("info"))
            .thenComparing(incident -> incident.has("acknowledged"))
            .thenComparing(incident -> -incident.path("target_count").asInt())
            .thenComparing(incident -> Instant.parse(incident.path("starts_at").asText()), Comparator.reverseOrder());

    private IncidentsJson() {}

    static Stream<JsonNode> open(NetworkView view, int maxTargets) {
        List<Incident> incidents = view.incidents();
        boolean stale = !incidents.isEmpty()
                && view.targets().stream().anyMatch(status -> status.stale() || status.outcome() == null);
        return incidents.stream()
                .map(incident -> MonitorJson.write(incident, maxTargets)
                        .put("recovering", incident.recovering())
                        .put("stale", stale));
    }

    static ObjectNode changes(NetworkView view, int limit) {
        Timeline timeline = view.timeline();
        return Json.object()
                .put("network", view.network())
                .put("since", timeline.since().toString())
                .set(
                        "changes",
                        Json.array(timeline.changes().stream().limit(limit).toList(), IncidentsJson::change));
    }

    /** Returns the incidents that would be open, and what Alertmanager would be told that it does not know now. */
    static ObjectNode whatIf(List<Incident> live, List<Incident> supposed) {
        Set<Incident.Page> paging = live.stream()
                .flatMap(incident -> incident.pages().stream())
                .filter(IncidentsJson::isPaging)
                .collect(Collectors.toSet());
        ObjectNode json = Json.object();
        ArrayNode incidents = json.putArray("incidents");
        ArrayNode pages = json.putArray("pages");
        for (Incident incident : supposed) {
            if (incident.firing()) {
                incidents.add(MonitorJson.write(incident));
            }
            action(incident, paging)
                    .ifPresent(action -> pages.addObject()
                            .put("action", action)
                            .put("severity", incident.severity().toString())
                            .put("incident", incident.id())
                            .put("title", incident.title()));
        }
        return json;
    }

    private static Optional<String> action(Incident supposed, Set<Incident.Page> paging) {
        List<Incident.Page> after =
                supposed.pages().stream().filter(IncidentsJson::isPaging).toList();
        Predicate<Incident.Page> isKnown = page -> paging.stream()
                .anyMatch(known -> known.incident().equals(page.incident()) && known.number() == page.number());
        if (after.isEmpty()) {
            return supposed.pages().stream().anyMatch(isKnown) ? Optional.of("resolve") : Optional.empty();
        }
        if (paging.containsAll(after)) {
            return Optional.empty();
        }
        return Optional.of(after.stream().allMatch(isKnown) ? "update" : "page");
    }

    private static boolean isPaging(Incident.Page page) {
        return page.firing() && page.severity() != Incident.Severity.INFO;
    }

    private static ObjectNode change(Timeline.Change change) {
        ObjectNode json = Json.object()
                .put("time", change.time().toString())
                .put("change", change.kind().toString());
        if (change instanceof Timeline.OfElement ofElement) {
            json.setAll(ResultJson.element(ofElement.element()));
        } else if (change instanceof Timeline.OfIncident ofIncident) {
            json.put("incident", ofIncident.incident())
                    .put("severity", ofIncident.severity().toString());
        }
        return json.put("summary", change.summary());
    }
}
