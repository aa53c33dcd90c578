package io.netrel.format.reader.discovery;

import static io.netrel.format.reader.discovery.JsonSigns.text;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.report.PortName;
import io.netrel.format.source.InputFile;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds names for LibreNMS's ids of devices and ports. A link names only its far end. */
final class LibreNmsNames {
    private static final class Device {
        final SourceLocation location;
        final ObjectNode details = Json.object();
        /** What neighbours call it, with the fullest name first. */
        final Set<String> reportedNames =
                new TreeSet<>(Comparator.comparing(String::length).reversed().thenComparing(Comparator.reverseOrder()));

        final Set<String> listedNames = new LinkedHashSet<>();
        String name = "";
        LinkReport.Naming naming = LinkReport.Naming.LISTED;
        boolean hasLink;

        Device(SourceLocation location) {
            this.location = location;
        }
    }

    private final TopologyDraft draft;
    private final Map<String, Device> devices = new LinkedHashMap<>();
    private final Map<String, String> deviceByPort = new HashMap<>();
    private final Map<String, String> listedPortNames = new HashMap<>();
    private final Map<String, String> portNames = new HashMap<>();

    LibreNmsNames(TopologyDraft draft) {
        this.draft = draft;
    }

    /** Takes the names in one answer. */
    void learn(InputFile input, JsonNode links) {
        for (JsonNode link : links) {
            for (String side : List.of("local", "remote")) {
                learnOwner(link, idOf(link, side + "_port_id"), idOf(link, side + "_device_id"));
                if (!idOf(link, side + "_device_id").isEmpty()) {
                    device(idOf(link, side + "_device_id"), link).hasLink = true;
                }
            }
            if (!idOf(link, "remote_device_id").isEmpty()) {
                device(idOf(link, "remote_device_id"), link).reportedNames.add(text(link, "remote_hostname"));
            }
            if (PortName.of(text(link, "remote_port")).kind() != PortName.Kind.NONE) {
                portNames.merge(idOf(link, "remote_port_id"), text(link, "remote_port"), LibreNmsNames::betterPortName);
            }
        }
        for (JsonNode listed : input.tree().path("devices")) {
            Device device = device(idOf(listed, "device_id"), listed);
            Stream.of("sysName", "hostname", "ip").forEach(field -> device.listedNames.add(text(listed, field)));
            if (!text(listed, "lat").isEmpty() && !text(listed, "lng").isEmpty()) {
                device.details.put("latitude", text(listed, "lat")).put("longitude", text(listed, "lng"));
            }
        }
        for (JsonNode port : input.tree().path("ports")) {
            learnOwner(port, idOf(port, "port_id"), idOf(port, "device_id"));
            if (!text(port, "ifName").isEmpty()) {
                listedPortNames.put(idOf(port, "port_id"), text(port, "ifName"));
            }
        }
        String host = input.reading().host();
        Set<String> localIds =
                links.valueStream().map(link -> deviceIdOf(link, "local")).collect(Collectors.toSet());
        if (host != null && localIds.size() > 1) {
            throw input.fault(
                    "a host is named, but these are the links of " + localIds.size() + " devices; leave it out");
        }
        if (host != null) {
            localIds.forEach(id -> device(id, links).name = host.strip());
        }
    }

    /** Gives every device and port a name of its own. Call it after the last answer. */
    void settle() {
        Map<String, Integer> uses = new HashMap<>();
        devices.forEach((id, device) -> {
            List<String> names = Stream.of(Set.of(device.name), device.reportedNames, device.listedNames)
                    .flatMap(Set::stream)
                    .filter(name -> !name.isEmpty())
                    .toList();
            device.name = names.isEmpty() ? "device-" + id : names.get(0);
            device.details.set("aliases", Json.texts(new LinkedHashSet<>(names)));
            uses.merge(device.name.toLowerCase(Locale.ROOT), device.hasLink ? 1 : 0, Integer::sum);
            if (!device.hasLink) {
                draft.remarks().skipped(device.location, "device", device.name, "no link is listed there");
            } else if (names.isEmpty()) {
                device.naming = LinkReport.Naming.GUESSED;
                draft.remarks()
                        .assumed(
                                device.location,
                                "device",
                                device.name,
                                "the id stands for the name, which no link gives; put the answer of /api/v0/devices in"
                                        + " the same folder, or pass --host for one device's links");
            }
        });
        devices.forEach((id, device) -> {
            if (device.hasLink && uses.getOrDefault(device.name.toLowerCase(Locale.ROOT), 0) > 1) {
                device.name += " #" + id;
                draft.remarks()
                        .assumed(device.location, "device", device.name, "the id tells devices of one name apart");
            }
        });
        portNames.values().removeIf(name -> PortName.of(name).kind() == PortName.Kind.WORDS);
        portNames.putAll(listedPortNames);
        // Neighbours may give several ports one description.
        Map<List<String>, Long> portUses = portNames.keySet().stream()
                .filter(id -> !listedPortNames.containsKey(id))
                .collect(Collectors.groupingBy(this::placeOfPort, Collectors.counting()));
        portNames
                .keySet()
                .removeAll(portNames.keySet().stream()
                        .filter(id -> portUses.getOrDefault(placeOfPort(id), 0L) > 1)
                        .collect(Collectors.toSet()));
    }

    LinkReport.End localEnd(JsonNode link) {
        String id = deviceIdOf(link, "local");
        if (id.isEmpty()) {
            throw draft.locationOf(link).fault("this LibreNMS link has no local_device_id; export the links again");
        }
        return endOf(id, idOf(link, "local_port_id"), "");
    }

    /** Returns the far end. A neighbour that LibreNMS does not monitor has only a name, which may be empty. */
    LinkReport.End remoteEnd(JsonNode link) {
        String id = deviceIdOf(link, "remote");
        return id.isEmpty()
                ? LinkReport.End.of(
                        text(link, "remote_hostname"), LinkReport.Naming.REPORTED, text(link, "remote_port"))
                : endOf(id, idOf(link, "remote_port_id"), text(link, "remote_port"));
    }

    private LinkReport.End endOf(String deviceId, String portId, String statedPort) {
        Device device = requireNonNull(devices.get(deviceId));
        String port = portId.isEmpty() ? statedPort : portNames.getOrDefault(portId, PortName.textOfId(portId));
        return new LinkReport.End(device.name, device.naming, List.of(port), "", device.details);
    }

    private void learnOwner(JsonNode item, String portId, String deviceId) {
        if (!portId.isEmpty() && !deviceId.isEmpty()) {
            device(deviceId, item);
            String owner = deviceByPort.computeIfAbsent(portId, any -> deviceId);
            if (!owner.equals(deviceId)) {
                throw draft.locationOf(item)
                        .fault("the port with the id " + Text.quote(portId) + " is on the devices " + Text.quote(owner)
                                + " and " + Text.quote(deviceId) + "; use answers of one LibreNMS and one time");
            }
        }
    }

    private String deviceIdOf(JsonNode link, String side) {
        String id = idOf(link, side + "_device_id");
        return id.isEmpty() ? deviceByPort.getOrDefault(idOf(link, side + "_port_id"), "") : id;
    }

    private Device device(String id, JsonNode item) {
        return devices.computeIfAbsent(id, any -> new Device(draft.locationOf(item)));
    }

    private List<String> placeOfPort(String id) {
        return List.of(deviceByPort.getOrDefault(id, id), portNames.getOrDefault(id, ""));
    }

    private static String betterPortName(String one, String other) {
        Comparator<String> order = Comparator.<String, PortName.Kind>comparing(
                        name -> PortName.of(name).kind())
                .thenComparing(Comparator.comparing(String::length).reversed())
                .thenComparing(Comparator.naturalOrder());
        return order.compare(one, other) <= 0 ? one : other;
    }

    /** Returns an id, or empty text for 0 and null, which stand for what LibreNMS does not monitor. */
    private static String idOf(JsonNode item, String field) {
        String id = JsonSigns.wholeNumber(item, field);
        return id.equals("0") ? "" : id;
    }
}
