package io.netrel.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Port;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.monitor.incident.IncidentJson;

/** Writes alerts, incidents, ports and live results in the JSON form that topics and routes share. */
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

    public static ObjectNode write(Incident incident) {
        return write(incident, Integer.MAX_VALUE);
    }

    /** Writes an incident with only its worst targets. {@code target_count} counts them all. */
    public static ObjectNode write(Incident incident, int maxTargets) {
        return IncidentJson.write(incident, maxTargets);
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
}
