package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Lists the names that a sample has for its device, the most trusted first.
 *
 * <p>The sender may be a gateway or a relay, so it comes after a name that the sample has for the device. It still comes,
 * because that name may be a mere label, or an address of the sender that no inventory has.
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
        // A device echoes the target that a subscription asks for. Only a gateway answers with another.
        boolean throughGateway =
                !tags.path("subscription-target").asText(target).equals(target);
        return throughGateway ? List.of(target) : startingWith(target, senders);
    }

    static List<String> ofTelegraf(JsonNode metric) {
        JsonNode tags = metric.path("tags");
        List<String> senders = TelemetrySamples.names(TELEGRAF_TAGS, tags);
        for (String address : List.of(
                SnmpMetrics.trapAddress(metric), tags.path("agent_address").asText(""))) {
            if (isAddress(address)) {
                return startingWith(address, senders);
            }
        }
        String target = tags.path("target").asText("");
        if (isDevice(target)) {
            return startingWith(target, senders);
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
