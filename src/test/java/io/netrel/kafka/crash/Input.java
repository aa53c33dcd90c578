package io.netrel.kafka.crash;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import java.util.List;

/** Builds the events of one network, without their times. */
record Input(String network) {
    ObjectNode event(String type) {
        return Json.object().put("type", type).put("network", network);
    }

    ObjectNode link(String link, boolean down) {
        return event(down ? "link.down" : "link.up").put("link", link);
    }

    /** Returns a report on the port of the link at the given end. */
    ObjectNode port(String link, String device, boolean down) {
        return event(down ? "port.down" : "port.up").put("device", device).put("interface", portName(link));
    }

    ObjectNode upsertLink(String link, String from, String to, double failing) {
        return event("link.upsert")
                .put("link", link)
                .put("from", from)
                .put("to", to)
                .put("from_interface", portName(link))
                .put("to_interface", portName(link))
                .put("failure_probability", failing);
    }

    ObjectNode upsertTarget(String target, List<String> terminals) {
        ObjectNode event = event("target.upsert").put("target", target);
        terminals.forEach(event.putArray("terminals")::add);
        return event.put("kind", terminals.size() > 2 ? "k-terminal" : "two-terminal");
    }

    /** Joins upserts of links and targets into one topology, which takes effect at once. */
    ObjectNode topology(List<ObjectNode> upserts) {
        ObjectNode topology = event("topology");
        for (ObjectNode upsert : upserts) {
            String kind = upsert.has("link") ? "link" : "target";
            ObjectNode element = upsert.deepCopy().put("id", upsert.path(kind).asText());
            topology.withArrayProperty(kind + "s").add(element.remove(List.of("type", "network", kind)));
        }
        return topology;
    }

    private static String portName(String link) {
        return "to-" + link;
    }
}
