package io.netrel.event.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The place where a YANG model keeps the operational status of an interface.
 *
 * @param path the {@linkplain GnmiPath#steps steps} to the status. One that ends in {@code #} stands for that word
 *     with any number
 * @param listDepth how many of the steps lead to the list of interfaces
 * @param keyTags the tags that may hold the list's key, as the collectors spell them
 * @param nameLeaves the paths in an entry of the list that may hold the interface's name
 */
record InterfaceModel(List<String> path, int listDepth, List<String> keyTags, List<String> nameLeaves) {
    /** The key of a table whose paths have the interface's name as an element. */
    private static final String NAME_IN_PATH = "";

    /** The rows give a list, its key, and the paths from an entry to its status. */
    static final List<InterfaceModel> ALL = Stream.of(
                    // OpenConfig has the first leaf, and IOS-XE and RFC 8343 the second.
                    models("interfaces/interface", "name", "state/oper-status", "oper-status", "oper-state"),
                    // SR Linux has the first leaf.
                    models("interface", "name", "oper-state", "state/oper-status", "oper-status"),
                    // RFC 7223
                    models("interfaces-state/interface", "name", "oper-status"),
                    // The line card sensor of Junos
                    models("junos/system/linecard/interface", "name", "state/oper-status", "oper-status"),
                    // Huawei
                    models("ifm/interfaces/interface", "name", "dynamic/oper-status"),
                    // SR OS
                    models("state/port", "port-id", "oper-state"),
                    models("state/lag", "lag-name", "oper-state"),
                    // IOS XR. Its leaf "state" can be up while the line protocol is down.
                    models("interfaces/interface-xr/interface", "interface-name", "line-state"),
                    models("interfaces/interface-briefs/interface-brief", "interface-name", "line-state"),
                    // NX-OS
                    models("System/intf-items/phys-items/PhysIf-list", "id", "phys-items/operSt"),
                    models("System/intf-items/aggr-items/AggrIf-list", "id", "aggrif-items/operSt"),
                    // SONiC's own model, and its database
                    models("sonic-port/PORT_TABLE/PORT_TABLE_LIST", "ifname", "oper_status"),
                    models("PORT_TABLE/Ethernet#", NAME_IN_PATH, "oper_status"),
                    models("LAG_TABLE/PortChannel#", NAME_IN_PATH, "oper_status"),
                    models("APPL_DB/localhost/PORT_TABLE/Ethernet#", NAME_IN_PATH, "oper_status"),
                    models("APPL_DB/asic#/PORT_TABLE/Ethernet#", NAME_IN_PATH, "oper_status"))
            .flatMap(List::stream)
            .toList();

    /** Returns false if a field cannot be the status of any model. It spares most fields a closer look. */
    static boolean mayBeStatus(String field) {
        return field.contains("oper") || field.contains("line");
    }

    boolean isKeyedByName() {
        return nameLeaves.contains("name");
    }

    boolean hasNameInPath() {
        return keyTags.isEmpty();
    }

    /** Returns true if the names are a part of the path to the status, starting at that depth. */
    boolean has(List<String> names, int depth) {
        if (depth < 0 || depth + names.size() > path.size()) {
            return false;
        }
        for (int i = 0; i < names.size(); i++) {
            if (!matches(path.get(depth + i), names.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean matches(String step, String name) {
        int wordLength = step.length() - 1;
        return step.endsWith("#")
                ? name.regionMatches(0, step, 0, wordLength) && TelemetrySamples.isNumber(name.substring(wordLength))
                : step.equals(name);
    }

    private static List<InterfaceModel> models(String list, String key, String... statuses) {
        List<String> keyTags = new ArrayList<>();
        List<String> nameLeaves = new ArrayList<>();
        if (!key.equals(NAME_IN_PATH)) {
            String prefixed = list.substring(list.lastIndexOf('/') + 1) + "_" + key;
            // The first is gnmic's, and the last is that of Telegraf's input for the Junos telemetry interface.
            Stream.of(prefixed, prefixed.replace('-', '_'), key.replace('-', '_'), "/" + list + "/@" + key)
                    .distinct()
                    .forEach(keyTags::add);
            nameLeaves.addAll(List.of(key, "state/" + key, "config/" + key));
        }
        return Stream.of(statuses)
                .map(status -> new InterfaceModel(
                        GnmiPath.steps(list + "/" + status),
                        GnmiPath.steps(list).size(),
                        keyTags,
                        nameLeaves))
                .toList();
    }
}
