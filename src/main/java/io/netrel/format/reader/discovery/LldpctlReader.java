package io.netrel.format.reader.discovery;

import static io.netrel.format.reader.discovery.JsonSigns.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.ReportingHost;
import io.netrel.format.reader.discovery.LldpctlNeighbour.Part;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
import io.netrel.format.source.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads what lldpd's {@code lldpctl} prints about one host's neighbours, in any of its formats. */
final class LldpctlReader implements ReportReader {
    private static final Pattern JSON_START = Pattern.compile("\\{\\s*\"(?:lldp|local-chassis)\"\\s*:\\s*[\\[{]");
    private static final Pattern XML_START = Pattern.compile("(?:<\\?xml[^>]*>\\s*)?<(?:lldp|local-chassis)[\\s/>]");

    @Override
    public String name() {
        return "lldpctl";
    }

    @Override
    public boolean recognises(InputFile input) {
        return JSON_START.matcher(input.head()).lookingAt()
                || XML_START.matcher(input.head()).lookingAt()
                || LldpctlText.recognises(input);
    }

    @Override
    public List<LinkReport> read(List<InputFile> inputs, TopologyDraft draft) {
        List<LinkReport> reports = new ArrayList<>();
        for (InputFile input : inputs) {
            List<LldpctlNeighbour> neighbours = LldpctlText.recognises(input)
                    ? LldpctlText.read(input)
                    : input.isXml() ? readXml(input) : readJson(input, draft);
            ReportingHost host = ReportingHost.of(input, draft, "lldpctl output");
            neighbours.forEach(neighbour -> reports.add(neighbour.reportOf(host)));
            if (neighbours.isEmpty()) {
                draft.remarks().suspect(input.locationOf(1), "host", host.name(), "lldpctl lists no neighbour there");
                reports.add(LinkReport.ofLoneDevice(input.locationOf(1), host.name(), host.naming()));
            }
        }
        return reports;
    }

    private static List<LldpctlNeighbour> readJson(InputFile input, TopologyDraft draft) {
        JsonNode lldp = first(input.tree().path("lldp"));
        if (!lldp.isObject() && !input.tree().path("lldp").isArray()) {
            throw input.fault(LldpctlNeighbour.NO_NEIGHBOURS);
        }
        List<LldpctlNeighbour> neighbours = new ArrayList<>();
        JsonNode interfaces = lldp.path("interface");
        for (JsonNode item : interfaces.isArray() || interfaces.isMissingNode() ? interfaces : List.of(interfaces)) {
            if (!item.isObject()) {
                throw input.fault("each interface of lldpctl's output must be an object");
            }
            // The format json makes a name the key of its object. The format json0 keeps it as a field.
            if (item.path("name").isTextual()) {
                neighbours.add(neighbourOf(text(item, "name"), item, draft));
            } else {
                item.properties()
                        .forEach(named -> neighbours.add(neighbourOf(named.getKey(), named.getValue(), draft)));
            }
        }
        return neighbours;
    }

    private static LldpctlNeighbour neighbourOf(String localPort, JsonNode item, TopologyDraft draft) {
        JsonNode chassis = first(item.path("chassis"));
        String name = valueOf(chassis.path("name"));
        if (chassis.size() == 1 && name.isEmpty() && valueOf(chassis.path("id")).isEmpty()) {
            for (Map.Entry<String, JsonNode> named : chassis.properties()) {
                name = named.getKey().strip();
            }
            chassis = chassis.iterator().next();
        }
        JsonNode port = first(item.path("port"));
        return new LldpctlNeighbour(
                draft.locationOf(item),
                Map.of(
                        Part.LOCAL_PORT, localPort,
                        Part.PROTOCOL, text(item, "via"),
                        Part.NAME, name,
                        Part.CHASSIS_ID, valueOf(chassis.path("id")),
                        Part.ADDRESS, valueOf(chassis.path("mgmt-ip")),
                        Part.PORT, valueOf(port.path("id")),
                        Part.DESCRIPTION, valueOf(port.path("descr"))));
    }

    private static JsonNode first(JsonNode node) {
        return node.isArray() ? node.path(0) : node;
    }

    /** Returns text that stands alone or under {@code value}, or the first of a list of such. */
    private static String valueOf(JsonNode node) {
        return first(node).isTextual() ? first(node).asText().strip() : text(first(node), "value");
    }

    private static List<LldpctlNeighbour> readXml(InputFile input) {
        if (!input.xml().name().equals("lldp")) {
            throw input.fault(LldpctlNeighbour.NO_NEIGHBOURS);
        }
        return input.xml()
                .children("interface")
                .map(item -> new LldpctlNeighbour(
                        item.location(),
                        Map.of(
                                Part.LOCAL_PORT, item.attribute("name", ""),
                                Part.PROTOCOL, item.attribute("via", ""),
                                Part.NAME, textOf(item, "chassis", "name"),
                                Part.CHASSIS_ID, textOf(item, "chassis", "id"),
                                Part.ADDRESS, textOf(item, "chassis", "mgmt-ip"),
                                Part.PORT, textOf(item, "port", "id"),
                                Part.DESCRIPTION, textOf(item, "port", "descr"))))
                .toList();
    }

    private static String textOf(XmlElement item, String child, String grandchild) {
        return item.child(child)
                .flatMap(found -> found.child(grandchild))
                .map(found -> found.text().strip())
                .orElse("");
    }
}
