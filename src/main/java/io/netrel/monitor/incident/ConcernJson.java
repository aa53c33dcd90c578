package io.netrel.monitor.incident;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.maintenance.Window;
import io.netrel.monitor.maintenance.Concern;
import io.netrel.monitor.maintenance.Threat;
import java.time.Instant;
import java.util.List;

/** Writes and reads the stored form of a concern. */
final class ConcernJson {
    private ConcernJson() {}

    static ObjectNode write(Concern concern) {
        ObjectNode object = Json.object();
        object.set("windows", Json.array(concern.windows(), ConcernJson::write));
        IncidentJson.putTime(object, "clear_since", concern.clearSince());
        if (concern instanceof Concern.OfElement ofElement) {
            IncidentJson.putTime(object, "overrun_since", ofElement.overrunSince());
            return object.set("element", ResultJson.element(ofElement.element()));
        }
        Threat threat = ((Concern.OfThreat) concern).threat();
        object.put("pages", concern.pages()).put("saved", threat.saved());
        object.set("faults", Json.array(threat.faults(), ResultJson::element));
        object.set("out", Json.texts(threat.out()));
        object.set("below_objective", Json.texts(threat.belowObjective()));
        if (threat.bestRepair() != null) {
            object.set("best_repair", ResultJson.element(threat.bestRepair()));
        }
        return object;
    }

    static Concern read(JsonNode json) {
        List<Window> windows = IncidentJson.list(json, "windows", ConcernJson::readWindow);
        Instant clearSince = IncidentJson.optionalTime(json, "clear_since");
        if (json.has("element")) {
            return new Concern.OfElement(
                    IncidentJson.element(json.path("element")),
                    windows.get(0),
                    IncidentJson.optionalTime(json, "overrun_since"),
                    clearSince);
        }
        Threat threat = new Threat(
                windows,
                IncidentJson.list(json, "faults", IncidentJson::element),
                IncidentJson.list(json, "out", JsonNode::asText),
                IncidentJson.list(json, "below_objective", JsonNode::asText),
                ResultJson.elementOf(json.path("best_repair")).orElse(null),
                json.path("saved").asInt());
        return new Concern.OfThreat(threat, json.path("pages").asBoolean(), clearSince);
    }

    private static ObjectNode write(Window window) {
        return Json.object()
                .put("id", window.id())
                .put("description", window.description())
                .put("start", window.start().toString())
                .put("end", window.end().toString());
    }

    private static Window readWindow(JsonNode json) {
        return new Window(
                json.path("id").asText(),
                "",
                json.path("description").asText(),
                IncidentJson.time(json, "start"),
                IncidentJson.time(json, "end"),
                List.of());
    }
}
