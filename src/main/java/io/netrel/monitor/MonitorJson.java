package io.netrel.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Port;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.Condition;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Probability;
import io.netrel.model.Words;
import java.time.Instant;
import java.util.stream.Stream;

/** Alerts and live results, as topics and routes give them. */
public final class MonitorJson {
    private MonitorJson() {}

    public static ObjectNode write(Alert alert) {
        ObjectNode object = Json.object()
                .put("alert", alert.name().toString())
                .put("status", alert.firing() ? "firing" : "resolved")
                .put("severity", alert.name().severity())
                .put("network", alert.network())
                .put("target", alert.target())
                .put("starts_at", alert.startsAt().toString());
        Json.putText(
                object,
                "ends_at",
                alert.endsAt() == null ? null : alert.endsAt().toString());
        Json.putNumber(object, "unreliability", alert.unreliability());
        Json.putNumber(object, "baseline_unreliability", alert.baselineUnreliability());
        object.put("exact", alert.exact())
                .put("summary", alert.summary())
                .set("causes", Json.array(alert.causes(), MonitorJson::write));
        alert.labels().forEach(object.putObject("labels")::put);
        return object;
    }

    public static ObjectNode write(Port port) {
        return Json.object().put("device", port.device()).put("interface", port.name());
    }

    public static ObjectNode writeWithoutPairs(TargetStatus status) {
        ObjectNode object = status.outcome() == null
                ? ResultJson.question(status.target())
                : ResultJson.writeWithoutPairs(status.outcome());
        Json.putNumber(
                object,
                "baseline_unreliability",
                status.baseline() == null ? null : status.baseline().unreliability());
        if (status.objectiveUndecided()) {
            object.put("objective_undecided", true);
        }
        return object.put("stale", status.stale());
    }

    /** A target's key on the results topic. The network's own slashes are escaped, so no two targets share one. */
    static String key(String network, String target) {
        return network.replace("%", "%25").replace("/", "%2F") + "/" + target;
    }

    static Alert readAlert(JsonNode json) {
        Fields fields = Fields.of(json, "an alert");
        return new Alert(
                Words.parse(AlertName.class, "alert", fields.text("alert")),
                fields.text("network"),
                fields.text("target"),
                Instant.parse(fields.text("starts_at")),
                fields.has("ends_at") ? Instant.parse(fields.text("ends_at")) : null,
                fields.number("unreliability"),
                fields.number("baseline_unreliability"),
                fields.flag("exact"),
                fields.text("summary"),
                fields.objects("causes").stream().map(MonitorJson::readCause).toList(),
                fields.textMap("labels"));
    }

    private static ObjectNode write(Alert.Cause cause) {
        ObjectNode object = ResultJson.element(cause.element());
        if (cause.condition().down()) {
            return object.put("state", "down");
        }
        Json.putNumber(
                object.put("state", "degraded"),
                "probability",
                cause.condition().whenUp().working());
        return object;
    }

    private static Alert.Cause readCause(Fields cause) {
        ElementKind kind = Stream.of(ElementKind.values())
                .filter(known -> cause.has(known.toString()))
                .findFirst()
                .orElseThrow();
        Condition condition = cause.has("probability")
                ? new Condition(Probability.ofWorking(cause.ratio("probability")), false)
                : new Condition(Probability.FAILED, true);
        return new Alert.Cause(new ElementRef(kind, cause.text(kind.toString())), condition);
    }
}
