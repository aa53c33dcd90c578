package io.netrel.monitor.incident;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.ElementRef;
import io.netrel.model.Words;
import io.netrel.monitor.Incident;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes an incident as topics and routes give it, and reads that form back. */
public final class IncidentJson {
    private IncidentJson() {}

    public static ObjectNode write(Incident incident, int maxTargets) {
        ObjectNode object = Json.object()
                .put("id", incident.id())
                .put("network", incident.network())
                .put("status", incident.firing() ? "firing" : "resolved")
                .put("severity", incident.severity().toString())
                .put("starts_at", incident.startsAt().toString());
        putTime(object, "ends_at", incident.endsAt());
        object.put("title", incident.title())
                .put("body", IncidentText.body(incident))
                .put("url", incident.url())
                .set("causes", Json.array(incident.causes(), IncidentJson::write));
        List<Incident.Service> services = incident.services();
        object.set(
                "targets", Json.array(services.subList(0, Math.min(maxTargets, services.size())), IncidentJson::write));
        object.put("target_count", services.size());
        Incident.Repair repair = incident.bestRepair();
        if (repair != null) {
            object.set(
                    "best_repair",
                    ResultJson.element(repair.element())
                            .put("name", repair.name())
                            .put("effect", repair.effect()));
        }
        Incident.Acknowledgement acknowledgement = incident.acknowledgement();
        if (acknowledgement != null) {
            object.putObject("acknowledged")
                    .put("by", acknowledgement.by())
                    .put("note", acknowledgement.note())
                    .put("time", acknowledgement.time().toString());
        }
        if (!incident.maintenance().isEmpty()) {
            object.set("maintenance", Json.array(incident.maintenance(), IncidentJson::write));
        }
        object.set("joined", Json.texts(incident.joined()));
        Json.putText(object, "joined_to", incident.joinedTo());
        return object;
    }

    /** Reads an incident that was written with all its targets. That form lacks the pages. */
    static Incident read(JsonNode json, List<Incident.Page> pages, String url) {
        JsonNode repair = json.path("best_repair");
        JsonNode acknowledged = json.path("acknowledged");
        return new Incident(
                json.path("id").asText(),
                json.path("network").asText(),
                severity(json),
                time(json, "starts_at"),
                optionalTime(json, "ends_at"),
                json.path("title").asText(),
                list(json, "causes", IncidentJson::readCause),
                list(json, "targets", IncidentJson::readService),
                repair.isMissingNode()
                        ? null
                        : new Incident.Repair(
                                element(repair),
                                repair.path("name").asText(),
                                repair.path("effect").asText()),
                acknowledged.isMissingNode()
                        ? null
                        : new Incident.Acknowledgement(
                                acknowledged.path("by").asText(),
                                acknowledged.path("note").asText(),
                                time(acknowledged, "time")),
                pages,
                list(json, "joined", JsonNode::asText),
                json.path("joined_to").textValue(),
                false,
                url,
                list(json, "maintenance", IncidentJson::readWork));
    }

    static void putTime(ObjectNode object, String field, @Nullable Instant time) {
        Json.putText(object, field, time == null ? null : time.toString());
    }

    static Instant time(JsonNode json, String field) {
        return Instant.parse(json.path(field).asText());
    }

    static @Nullable Instant optionalTime(JsonNode json, String field) {
        return json.has(field) ? time(json, field) : null;
    }

    static Incident.Severity severity(JsonNode json) {
        return Words.parse(
                Incident.Severity.class, "severity", json.path("severity").asText());
    }

    static Incident.Impact impact(JsonNode json) {
        return Words.parse(Incident.Impact.class, "impact", json.path("impact").asText());
    }

    static ElementRef element(JsonNode json) {
        return ResultJson.elementOf(json).orElseThrow();
    }

    static <T> List<T> list(JsonNode json, String field, Function<JsonNode, T> read) {
        return json.path(field).valueStream().map(read).toList();
    }

    private static ObjectNode write(Incident.Cause cause) {
        ObjectNode object = ResultJson.element(cause.element())
                .put("name", cause.name())
                .put("state", cause.probability() == null ? "down" : "degraded");
        Json.putNumber(object, "probability", cause.probability());
        return object.put("since", cause.since().toString());
    }

    private static ObjectNode write(Incident.Service service) {
        ObjectNode object = Json.object()
                .put("target", service.target())
                .put("name", service.name())
                .put("impact", service.impact().toString());
        Json.putNumber(object, "unreliability", service.unreliability());
        Json.putNumber(object, "baseline_unreliability", service.baselineUnreliability());
        return object.put("exact", service.exact());
    }

    private static ObjectNode write(Incident.Work work) {
        return Json.object()
                .put("id", work.id())
                .put("description", work.description())
                .put("start", work.start().toString())
                .put("end", work.end().toString())
                .put("role", work.role().toString())
                .put("effect", work.effect());
    }

    private static Incident.Work readWork(JsonNode json) {
        return new Incident.Work(
                json.path("id").asText(),
                json.path("description").asText(),
                time(json, "start"),
                time(json, "end"),
                Words.parse(Incident.Work.Role.class, "role", json.path("role").asText()),
                json.path("effect").asText());
    }

    private static Incident.Cause readCause(JsonNode json) {
        return new Incident.Cause(
                element(json),
                json.path("name").asText(),
                json.has("probability") ? json.path("probability").asDouble() : null,
                time(json, "since"));
    }

    private static Incident.Service readService(JsonNode json) {
        return new Incident.Service(
                json.path("target").asText(),
                json.path("name").asText(),
                impact(json),
                json.path("unreliability").asDouble(),
                json.path("baseline_unreliability").asDouble(),
                json.path("exact").asBoolean());
    }
}
