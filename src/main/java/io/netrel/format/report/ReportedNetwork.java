package io.netrel.format.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Json;
import io.netrel.model.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns reports into nodes and links, so that a link counts once however many reports it has. */
public final class ReportedNetwork {
    /** How the links get their ids. */
    public enum Ids {
        /** A link has the id that its first row would have if every row were a link. */
        BY_ROW,
        /** A link is named after its ports, as in {@code a:Gi0/1--b:Gi0/2}, whatever the order of the reports. */
        BY_PORTS
    }

    private final List<ReportEnd> reports = new ArrayList<>();
    private final List<ReportEnd> ends = new ArrayList<>();
    private final TopologyDraft draft;
    private final Remarks remarks;
    private final Set<String> takenIds = new HashSet<>();
    private final Map<String, Integer> repeatsById = new HashMap<>();

    public ReportedNetwork(List<LinkReport> stated, TopologyDraft draft) {
        this.draft = draft;
        remarks = draft.remarks();
        Map<String, PortName> parsedPorts = new HashMap<>();
        for (LinkReport report : stated) {
            ReportEnd local = new ReportEnd(report, reports.size(), parsedPorts);
            for (ReportEnd end : List.of(local, local.other)) {
                if (Math.max(end.spelling.length(), end.stated.chassisId().length()) > Limits.ID_LENGTH) {
                    throw report.location()
                            .fault("a device's name is longer than the limit of " + Limits.ID_LENGTH + " characters");
                }
                ends.add(end);
            }
            if (reports.size() == 2 * Limits.ELEMENTS) {
                throw report.location().fault("there are more reports than the limit of " + 2 * Limits.ELEMENTS);
            }
            reports.add(local);
            if (report.fields().has("id")) {
                takenIds.add(report.fields().get("id").asText());
            }
        }
    }

    /**
     * Returns true if rows with neutral titles are reports of neighbours: a port is given as a MAC address, half of the
     * rows have a mirror, or a mirror spells a device differently.
     */
    public boolean looksDiscovered() {
        return ReportedDevices.reportEachOther(reports);
    }

    /** Adds the rows of a list of cables. Names are taken as written. */
    public void addCables() {
        ends.forEach(end -> end.isOwnPort = end.port.kind() != PortName.Kind.NONE);
        List<String> rowIds = rowIds();
        List<ReportedLink> links = match(false);
        links.forEach(link -> addByRow(link, rowIds, links.size() < reports.size()));
    }

    /** Adds what devices report about their neighbours. */
    public void addNeighbours(Ids ids) {
        List<String> rowIds = ids == Ids.BY_ROW ? rowIds() : List.of();
        DeviceNames.resolve(ends, remarks);
        ReportedDevices.findOwnPorts(ends);
        ReportedDevices.addNodes(ends, draft);
        List<ReportedLink> links = match(true);
        for (ReportedLink link : links) {
            if (link.low().port.isManagement() || link.high().port.isManagement()) {
                remarks.suspect(
                        link.first().location(),
                        "link",
                        link.describe(),
                        "a link on a management port counts as a path for traffic; remove it if it is none");
            }
        }
        Set<ReportedLink> replaced = addSegments(links);
        links.removeIf(replaced::contains);
        if (ids == Ids.BY_ROW) {
            boolean hasChanged = links.size() < reports.size()
                    || ends.stream().anyMatch(end -> !end.device.equals(end.stated.device()));
            links.forEach(link -> addByRow(link, rowIds, hasChanged));
        } else {
            links.sort(Comparator.comparing(ReportedLink::describe));
            links.forEach(this::addByPorts);
        }
    }

    private List<ReportedLink> match(boolean areNeighbours) {
        List<ReportedLink> links = new ArrayList<>();
        List<ReportEnd> twoWay = new ArrayList<>();
        for (ReportEnd report : reports) {
            if (LinkReport.isOneWay(report.report.fields())) {
                links.add(new ReportedLink(report));
            } else if (!report.report.isLoneDevice()) {
                twoWay.add(report);
            }
        }
        for (List<ReportEnd> pair : DeviceNames.group(twoWay, ReportedNetwork::devicesOf)) {
            ReportMatcher matcher = new ReportMatcher(pair, remarks);
            links.addAll(areNeighbours ? matcher.matchNeighbours() : matcher.matchCables());
        }
        links.sort(Comparator.comparingInt(link -> link.first().index));
        for (ReportedLink link : links) {
            link.reports().stream()
                    .filter(report -> !report.equals(link.first()))
                    .forEach(report ->
                            remarks.merged(report.location(), "report", null, "another report is about the same link"));
        }
        return links;
    }

    /** Adds each segment as a node with one link to each device, and returns the links that this replaces. */
    private Set<ReportedLink> addSegments(List<ReportedLink> links) {
        Set<ReportedLink> replaced = new HashSet<>();
        List<ReportedLink> twoWay = links.stream()
                .filter(link -> !LinkReport.isOneWay(link.first().report.fields()))
                .toList();
        for (SharedSegment segment : SharedSegment.find(twoWay)) {
            ReportEnd shared = segment.sharedPort();
            boolean isReplaced = segment.hasEqualFields();
            remarks.suspect(
                    shared.location(),
                    "port",
                    shared.describe(),
                    "one port has several neighbours, as on a hub, after a cable was moved, or if devices share a name; "
                            + (isReplaced
                                    ? "a node \"segment\" joins them, with one link to each"
                                    : "each row stays a link, because the rows have values of their own"));
            if (isReplaced) {
                replaced.addAll(segment.links());
                String node = unusedId("segment " + shared.describe());
                for (ReportEnd end : segment.ports()) {
                    ObjectNode link = draft.addItem("links", end.location());
                    link.setAll(end.report.fields());
                    putEnd(
                            link.put("id", unusedId(end.describe() + "--segment")),
                            "from",
                            end.device,
                            end.interfaceName());
                    link.put("to", node);
                }
            }
        }
        return replaced;
    }

    /** An id that netrel would generate anyway is left out, so that a later file can still give a node another id. */
    private void addByRow(ReportedLink link, List<String> rowIds, boolean hasChanged) {
        ReportEnd first = link.first();
        ObjectNode added = add(link, link.bestEndAt(first), link.bestEndAt(first.other));
        String id = rowIds.get(first.index);
        if (hasChanged && !added.has("id") && !id.equals(first.device + "--" + first.other.device)) {
            added.put("id", id);
        }
    }

    private void addByPorts(ReportedLink link) {
        boolean isOneWay = LinkReport.isOneWay(link.first().report.fields());
        ReportEnd from = isOneWay ? link.first() : link.low();
        ReportEnd to = isOneWay ? link.first().other : link.high();
        ObjectNode added = add(link, from, to);
        if (link.reports().stream().allMatch(report -> report.report.label().isEmpty()) || !added.has("id")) {
            added.put("id", unusedId(from.describe() + "--" + to.describe()));
        }
    }

    private ObjectNode add(ReportedLink link, ReportEnd from, ReportEnd to) {
        ObjectNode added = draft.addItem("links", link.first().location());
        added.setAll(link.fields(remarks));
        putEnd(added, "from", from.device, from.interfaceName());
        putEnd(added, "to", to.device, to.interfaceName());
        return added;
    }

    private static void putEnd(ObjectNode link, String field, String device, String port) {
        link.put(field, device);
        Json.putText(link, field + "_interface", port.isEmpty() ? null : port);
    }

    private List<String> rowIds() {
        return reports.stream()
                .map(row -> row.report.fields().has("id")
                        ? row.report.fields().get("id").asText()
                        : unusedId(row.spelling + "--" + row.other.spelling))
                .toList();
    }

    /** Returns the first of ID, ID-2 and so on that is free, and takes it. */
    private String unusedId(String base) {
        String id = base;
        while (!takenIds.add(id)) {
            id = base + "-" + (repeatsById.merge(base, 1, Integer::sum) + 1);
        }
        return id;
    }

    private static List<String> devicesOf(ReportEnd report) {
        return Stream.of(report.device, report.other.device).sorted().toList();
    }
}
