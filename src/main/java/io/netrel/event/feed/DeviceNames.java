package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Lists the names that a sample has for its device, the most trusted first.
 *
 * <p>The sender of a sample may be a gateway or a relay, and may itself be a node. Where the sample shows that it was
 * passed on, the sender is left out, or a device that is no node would report for the sender's ports.
 */
final class DeviceNames {
    private static final List<String> GNMIC_TAGS = List.of("source");
    private static final List<String> TELEGRAF_TAGS = List.of("source", "agent_host", "hostname", "sysName");
    private static final List<String> JUNOS_TELEMETRY_TAGS = List.of("device", "system_id");

    /** The targets with which a client chooses among a device's data, beside SONiC's databases. */
    private static final Set<String> DATA_TARGETS = Set.of("*", "OTHERS", "EVENTS", "SHOW", "OC-YANG", "OC_YANG");

    private DeviceNames() {}

    static List<String> ofGnmic(JsonNode sample) {
        JsonNode tags = sample.path("tags");
        List<String> senders = TelemetrySamples.names(GNMIC_TAGS, tags);
        String target = tags.path("target").asText("");
        if (!isDevice(target) || tags.path("source").asText("").startsWith(target + ":")) {
            return senders;
        }
        // A server echoes the target that a subscription asks for, which may be any label. Only a gateway adds one.
        boolean echoed = target.equals(tags.path("subscription-target").asText());
        return echoed ? startingWith(target, senders) : List.of(target);
    }

    static List<String> ofTelegraf(JsonNode metric) {
        JsonNode tags = metric.path("tags");
        List<String> senders = TelemetrySamples.names(TELEGRAF_TAGS, tags);
        String relayed = SnmpMetrics.trapAddress(metric);
        if (isAddress(relayed) && !senders.contains(relayed)) {
            return List.of(relayed);
        }
        // Every version 1 trap has this tag, and a device may put any of its addresses there. So it proves no relay.
        String agent = tags.path("agent_address").asText("");
        String target = tags.path("target").asText("");
        if (isAddress(agent) || isDevice(target)) {
            return startingWith(isAddress(agent) ? agent : target, senders);
        }
        return senders.isEmpty() ? TelemetrySamples.names(JUNOS_TELEMETRY_TAGS, tags) : senders;
    }

    private static boolean isDevice(String target) {
        return !target.isBlank()
                && !DATA_TARGETS.contains(target)
                && !target.endsWith("_DB")
                && !target.contains("_DB/");
    }

    /** An agent that does not know its address gives zeros or the loopback's. */
    private static boolean isAddress(String address) {
        return !address.isBlank() && !address.equals("0.0.0.0") && !address.equals("127.0.0.1");
    }

    private static List<String> startingWith(String first, List<String> others) {
        List<String> names = new ArrayList<>(others);
        names.remove(first);
        names.add(0, first);
        return names;
    }
}
