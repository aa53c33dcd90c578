package io.netrel.format.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Json;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Gathers what all the reports together say about each device. */
final class ReportedDevices {
    private ReportedDevices() {}

    /** Takes the local ends. See {@link ReportedNetwork#looksDiscovered}. */
    static boolean reportEachOther(List<ReportEnd> reports) {
        Map<List<String>, ReportEnd> rows = new HashMap<>();
        int mirrors = 0;
        for (ReportEnd row : reports) {
            if (row.other.stated.ports().stream().anyMatch(HostName::isMacAddress) && row.hasSurePort()) {
                return true;
            }
            if (row.hasSurePort() && row.other.hasSurePort() && !LinkReport.isOneWay(row.report.fields())) {
                ReportEnd mirror = rows.get(looseKeyOf(row.other));
                if (mirror != null && mayBeSame(mirror, row.other) && mayBeSame(mirror.other, row)) {
                    if (!mirror.device.equals(row.other.device) || !mirror.other.device.equals(row.device)) {
                        return true;
                    }
                    mirrors++;
                }
                rows.put(looseKeyOf(row), row);
            }
        }
        return mirrors > 0 && 4 * mirrors >= reports.size();
    }

    /** Marks the ends whose port, or its description, is one that the device itself reports. */
    static void findOwnPorts(List<ReportEnd> ends) {
        for (List<ReportEnd> onDevice : DeviceNames.group(ends, end -> end.device)) {
            Set<String> own = new HashSet<>();
            onDevice.stream().filter(end -> end.isOwnPort).forEach(end -> own.add(end.port.key()));
            for (ReportEnd end : onDevice) {
                end.possiblePorts.stream()
                        .filter(port -> own.contains(port.key()))
                        .findFirst()
                        .ifPresent(port -> {
                            end.port = port;
                            end.isOwnPort = true;
                        });
            }
        }
    }

    /** Adds the nodes that have other names or a position, or no link. */
    static void addNodes(List<ReportEnd> ends, TopologyDraft draft) {
        Map<String, Set<String>> devicesByName = new HashMap<>();
        ends.forEach(end -> namesOf(end)
                .forEach(name -> devicesByName
                        .computeIfAbsent(name, any -> new HashSet<>())
                        .add(end.device)));
        for (List<ReportEnd> onDevice : DeviceNames.group(ends, end -> end.device)) {
            ReportEnd first = onDevice.get(0);
            ObjectNode details = Json.object();
            Set<String> aliases = new TreeSet<>();
            for (ReportEnd end : onDevice) {
                namesOf(end).forEach(aliases::add);
                end.stated.details().properties().forEach(field -> details.set(field.getKey(), field.getValue()));
            }
            aliases.removeIf(name -> name.equals(first.device)
                    || devicesByName.getOrDefault(name, Set.of()).size() > 1);
            details.remove("aliases");
            if (!aliases.isEmpty()) {
                details.set("aliases", Json.texts(aliases));
            }
            if (!details.isEmpty() || onDevice.stream().anyMatch(end -> end.report.isLoneDevice())) {
                draft.addItem("nodes", first.location()).put("id", first.device).setAll(details);
            }
        }
    }

    private static Stream<String> namesOf(ReportEnd end) {
        return Stream.concat(
                Stream.of(end.device, end.spelling, HostName.withoutSerial(end.spelling)),
                end.stated.details().path("aliases").valueStream().map(JsonNode::asText));
    }

    private static List<String> looseKeyOf(ReportEnd end) {
        return List.of(
                HostName.withoutDomain(looseName(end)),
                end.port.key(),
                HostName.withoutDomain(looseName(end.other)),
                end.other.port.key());
    }

    private static boolean mayBeSame(ReportEnd end, ReportEnd other) {
        return HostName.mayBeSame(looseName(end), looseName(other));
    }

    private static String looseName(ReportEnd end) {
        return HostName.withoutSerial(HostName.fold(end.spelling));
    }
}
