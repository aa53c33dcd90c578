package io.netrel.kafka.crash;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the committed changes of incidents against each other, and the open ones against the firing alerts. */
final class IncidentAudit {
    /** The last record of each incident, without its time. */
    private final Map<String, JsonNode> latest = new HashMap<>();

    private final List<Audit.Finding> unexpected = new ArrayList<>();
    private int count;

    void accept(String key, JsonNode record) {
        count++;
        JsonNode incident = ((ObjectNode) record).without("time");
        JsonNode last = latest.put(key, incident);
        if (incident.equals(last)) {
            unexpected.add(new Audit.Finding("incident repeated", incident));
        } else if (!isOpen(incident) && (last == null || !isOpen(last))) {
            unexpected.add(new Audit.Finding("incident resolved without being open", incident));
        } else if (last != null && isOpen(last) && !last.path("starts_at").equals(incident.path("starts_at"))) {
            unexpected.add(new Audit.Finding("incident opened twice", incident));
        }
    }

    List<Audit.Finding> unexpected() {
        return unexpected;
    }

    /** Each target that has a firing alert must be in one open incident, and no other target in any. */
    List<Audit.Finding> missing(Set<String> firingAlertKeys) {
        List<String> grouped = latest.values().stream()
                .filter(IncidentAudit::isOpen)
                .flatMap(incident -> incident.path("targets").findValuesAsText("target").stream()
                        .map(target -> incident.path("network").asText() + "/" + target))
                .sorted()
                .toList();
        List<String> alerting = firingAlertKeys.stream()
                .map(key -> key.substring(0, key.lastIndexOf('/')))
                .distinct()
                .sorted()
                .toList();
        return grouped.equals(alerting)
                ? List.of()
                : List.of(new Audit.Finding("change of an incident lost", grouped + " are not " + alerting));
    }

    String summary() {
        return count + " changes of " + latest.size() + " incidents";
    }

    private static boolean isOpen(JsonNode incident) {
        return incident.path("status").asText().equals("firing");
    }
}
