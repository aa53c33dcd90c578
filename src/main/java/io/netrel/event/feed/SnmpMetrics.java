package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import java.util.List;
import java.util.Map;

/** Finds the interfaces' statuses in Telegraf's metrics of SNMP polls and traps (RFC 2863). */
final class SnmpMetrics {
    private static final String STATUS = "ifOperStatus";
    private static final String TRAP_ADDRESS = "snmpTrapAddress";
    private static final List<String> NAME_COLUMNS = List.of("ifName", "ifDescr");
    private static final List<String> INDEX_COLUMNS = List.of("ifIndex", "index");

    /** Whether each trap says that a link went down. Those of CISCO-IF-EXTENSION-MIB can replace the standard ones. */
    private static final Map<String, Boolean> LINK_TRAPS = Map.of(
            "linkDown", true,
            "1.3.6.1.6.3.1.1.5.3", true,
            "cieLinkDown", true,
            "1.3.6.1.4.1.9.9.276.0.1", true,
            "linkUp", false,
            "1.3.6.1.6.3.1.1.5.4", false,
            "cieLinkUp", false,
            "1.3.6.1.4.1.9.9.276.0.2", false);

    private static final Map<String, String> OBJECTS = Map.of(
            "1.3.6.1.2.1.2.2.1.1", "ifIndex",
            "1.3.6.1.2.1.2.2.1.2", "ifDescr",
            "1.3.6.1.2.1.2.2.1.7", "ifAdminStatus",
            "1.3.6.1.2.1.2.2.1.8", STATUS,
            "1.3.6.1.2.1.31.1.1.1.1", "ifName",
            "1.3.6.1.6.3.18.1.3", TRAP_ADDRESS);

    /** Where a MIB is not loaded, Telegraf writes an object as its nearest known ancestor, followed by numbers. */
    private static final Map<String, String> ANCESTORS = Map.of(
            "", "",
            "iso", "1.",
            "mib-2", "1.3.6.1.2.1.",
            "interfaces", "1.3.6.1.2.1.2.",
            "enterprises", "1.3.6.1.4.1.",
            "snmpModules", "1.3.6.1.6.3.",
            "snmpTraps", "1.3.6.1.6.3.1.1.5.");

    private SnmpMetrics() {}

    /** Reports the metric's statuses. It returns false if the metric is neither a trap nor a poll of a status. */
    static boolean read(JsonNode metric, PortReports reports) {
        JsonNode tags = metric.path("tags");
        JsonNode fields = metric.path("fields");
        Boolean down = LINK_TRAPS.get(oid(tags.path("oid").asText()));
        if (down == null) {
            down = LINK_TRAPS.get(oid(tags.path("name").asText()));
        }
        if (down != null) {
            JsonNode variables = variables(fields);
            reports.add(
                    interfaces(variables, tags),
                    down ? () -> OperStatus.DOWN : () -> statusAfterLinkUp(variables.path(STATUS)));
            return true;
        }
        if (fields.has(STATUS) || tags.has(STATUS)) {
            reports.add(
                    interfaces(tags, fields), () -> OperStatus.of((fields.has(STATUS) ? fields : tags).get(STATUS)));
            return true;
        }
        if (isTrap(metric)) {
            return true;
        }
        readSingleInstances(fields, reports);
        return false;
    }

    /** Returns the address of the device, which a relay adds to a trap (RFC 3584), or the empty string. */
    static String trapAddress(JsonNode metric) {
        return isTrap(metric)
                ? variables(metric.path("fields")).path(TRAP_ADDRESS).asText("")
                : "";
    }

    private static boolean isTrap(JsonNode metric) {
        return metric.path("tags").has("oid") || metric.path("name").asText().equals("snmp_trap");
    }

    /**
     * A {@code linkUp} says only that the interface has left the status down, and its variable gives the new one. If
     * that is still down, the agent has sent the status before the change.
     */
    private static OperStatus statusAfterLinkUp(JsonNode variable) {
        OperStatus status = variable.isMissingNode() ? OperStatus.UP : OperStatus.of(variable);
        return status == OperStatus.DOWN ? OperStatus.UP : status;
    }

    /** Reads a poll that asks for instances such as {@code ifOperStatus.7}, in place of a table. */
    private static void readSingleInstances(JsonNode fields, PortReports reports) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            if (field.getKey().startsWith(STATUS + ".")) {
                String index = field.getKey().substring(STATUS.length() + 1);
                ObjectNode row = Json.object().put("index", index);
                NAME_COLUMNS.forEach(column -> row.set(column, fields.get(column + "." + index)));
                reports.add(interfaces(row), () -> OperStatus.of(field.getValue()));
            }
        }
    }

    /** Returns an interface's names, and then its index, which is marked because a name may be a number too. */
    private static List<String> interfaces(JsonNode... rows) {
        List<String> interfaces = TelemetrySamples.names(NAME_COLUMNS, rows);
        for (String index : TelemetrySamples.names(INDEX_COLUMNS, rows)) {
            if (TelemetrySamples.isNumber(index)) {
                interfaces.add("ifIndex=" + index);
                break;
            }
        }
        return interfaces;
    }

    /** Renames a trap's fields such as {@code ifDescr.2} to {@code ifDescr}, and puts the 2 in {@code index}. */
    private static JsonNode variables(JsonNode fields) {
        ObjectNode variables = Json.object();
        fields.forEachEntry((field, value) -> {
            String oid = oid(field);
            int dot = oid.lastIndexOf('.');
            String object = dot < 0 || OBJECTS.containsKey(oid) ? oid : oid.substring(0, dot);
            String instance = object.equals(oid) ? "0" : oid.substring(dot + 1);
            String name = OBJECTS.getOrDefault(object, object);
            variables.set(name, value);
            if (name.startsWith("if") && name.indexOf('.') < 0 && !instance.equals("0")) {
                variables.put("index", instance);
            }
        });
        return variables;
    }

    /** Returns an object's name without its MIB, or its numbers without a leading dot if it has no name of its own. */
    private static String oid(String written) {
        String name = written.substring(written.lastIndexOf(':') + 1);
        int dot = name.indexOf('.');
        String ancestor = dot < 0 ? null : ANCESTORS.get(name.substring(0, dot));
        return ancestor == null ? name : ancestor + name.substring(dot + 1);
    }
}
