package io.netrel.format.reader.netbox;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.netbox.cabling.Cable;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Part;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.format.reader.netbox.cabling.Route;
import io.netrel.model.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths that NetBox has traced itself, from the {@code connected_endpoints} of its interfaces. */
final class TracedInterfaces {
    /** What netrel assumes of a wireless link. */
    static final String AS_A_CABLE = "it is a link as a cable is";

    private static final int MAX_PORTS_AT_AN_END = 256;

    /** An interface's cable or wireless link. */
    private record Lead(String id, boolean isWireless, String label) {}

    /**
     * What one interface says about its path.
     *
     * @param peers the ports at the other end of its own cable
     * @param ends the interfaces at the far end, each with its cable
     */
    private record Report(
            Lead lead,
            boolean isSideB,
            List<Port> peers,
            Map<Port, Lead> ends,
            @Nullable String whyNoLink,
            SourceLocation location) {}

    private final Map<Port, Report> reports = new LinkedHashMap<>();
    private final Map<Lead, Cable> cables = new LinkedHashMap<>();
    private final ApiEquipment equipment;
    private final Remarks remarks;
    private boolean hasPaths;

    TracedInterfaces(ApiEquipment equipment, Remarks remarks) {
        this.equipment = equipment;
        this.remarks = remarks;
    }

    /** Returns true if any interface had the field that names the far end of its path. */
    boolean hasPaths() {
        return hasPaths;
    }

    void add(JsonNode object, SourceLocation location) {
        Port port = equipment.addInterface(object, location);
        // The fields are singular before NetBox 3.3.
        String endsField = object.has("connected_endpoint") ? "connected_endpoint" : "connected_endpoints";
        hasPaths |= object.has(endsField);
        List<JsonNode> endpoints = portsIn(object, endsField);
        if (endpoints.isEmpty() && !object.hasNonNull("cable") && !object.hasNonNull("wireless_link")) {
            return;
        }
        Lead lead = leadOf(object);
        Map<Port, Lead> ends = new LinkedHashMap<>(2);
        String whyNoLink = endpoints.isEmpty() ? Cabling.NO_FAR_END : null;
        for (JsonNode endpoint : endpoints) {
            ApiKind kind = kindOf(object, endsField, endpoint);
            if (kind == ApiKind.INTERFACE) {
                ends.put(
                        equipment.port(Port.Kind.INTERFACE, endpoint, location),
                        lead.isWireless() ? lead : leadOf(endpoint));
            } else {
                whyNoLink = kind == ApiKind.PROVIDER_NETWORK ? Cabling.PROVIDER_NETWORK : Cabling.NO_FAR_END;
            }
        }
        if (whyNoLink == null
                && (ApiFields.isFalse(object, endsField + "_reachable")
                        || ApiFields.isFalse(object, "connection_status"))) {
            whyNoLink = "NetBox says that its far end is not reachable";
        }
        boolean isSideB = ApiFields.text(object, "cable_end").equals("B");
        reports.put(port, new Report(lead, isSideB, peersOf(object, location), ends, whyNoLink, location));
    }

    private List<Port> peersOf(JsonNode object, SourceLocation location) {
        String field = object.has("link_peer") ? "link_peer" : object.has("cable_peer") ? "cable_peer" : "link_peers";
        List<Port> peers = new ArrayList<>(1);
        for (JsonNode peer : portsIn(object, field)) {
            Port.Kind kind = kindOf(object, field, peer).portKind();
            if (kind != null) {
                peers.add(equipment.port(kind, peer, location));
            }
        }
        return peers;
    }

    private static List<JsonNode> portsIn(JsonNode object, String field) {
        List<JsonNode> ports = ApiFields.items(object.path(field));
        Limits.checkCount("items in " + field, ports.size(), MAX_PORTS_AT_AN_END);
        return ports;
    }

    private static ApiKind kindOf(JsonNode object, String field, JsonNode item) {
        String type = ApiFields.text(object, field + "_type");
        return type.isEmpty() ? ApiKind.of(item) : ApiKind.ofType(type);
    }

    /** An interface that does not name its cable gets one of its own. */
    private static Lead leadOf(JsonNode port) {
        boolean isWireless = port.hasNonNull("wireless_link");
        JsonNode link = port.path(isWireless ? "wireless_link" : "cable");
        String id = ApiFields.idOf(link);
        return new Lead(id.isEmpty() ? "of " + ApiFields.idOf(port) : id, isWireless, ApiFields.text(link, "label"));
    }

    /** Counts the wireless links that only interfaces tell of, for when the cables give the links. */
    void noteWirelessLinks(Predicate<String> isKnown) {
        Set<Lead> counted = new HashSet<>();
        reports.forEach((port, report) -> {
            if (report.lead().isWireless() && !isKnown.test(report.lead().id()) && counted.add(report.lead())) {
                remarks.skipped(
                        report.location(),
                        "wireless link",
                        "#" + report.lead().id(),
                        "cables give the links; add the API's wireless-links");
            }
        });
    }

    void addTo(TopologyDraft draft) {
        List<Port> ports = new ArrayList<>(reports.keySet());
        ports.sort(Comparator.comparing(port -> reportOf(port).lead().id(), ApiCables.ID_ORDER));
        ports.forEach(port -> attach(
                port,
                reportOf(port).lead(),
                !reportOf(port).isSideB(),
                reportOf(port).location()));
        List<Route> routes = new ArrayList<>();
        Set<Set<Port>> pairs = new HashSet<>();
        for (Port port : ports) {
            Report report = reportOf(port);
            if (report.ends().isEmpty()) {
                remarks.skipped(report.location(), "path", port.title(), String.valueOf(report.whyNoLink()));
            }
            report.ends().forEach((end, lead) -> {
                attach(end, lead, report.isSideB(), report.location());
                Report far = reports.get(end);
                String whyNoLink =
                        report.whyNoLink() != null || far == null || far.ends().isEmpty()
                                ? report.whyNoLink()
                                : far.whyNoLink();
                boolean isFirst = pairs.add(Set.copyOf(List.of(port, end)));
                String title = port.title() + " to " + end.title();
                if (whyNoLink != null && isFirst) {
                    remarks.skipped(report.location(), "path", title, whyNoLink);
                } else if (whyNoLink == null && !isFirst) {
                    remarks.merged(report.location(), "path", title, "both its ends list it");
                } else if (whyNoLink == null && !port.equals(end)) {
                    routes.add(routeOf(port, report, end, far));
                }
            });
        }
        Cabling.addTraced(routes, List.copyOf(cables.values()), draft);
    }

    private Report reportOf(Port port) {
        return requireNonNull(reports.get(port));
    }

    private void attach(Port port, Lead lead, boolean isSideA, SourceLocation location) {
        ApiEquipment.checkOwner(port, location);
        if (port.cable() == null) {
            cables.computeIfAbsent(lead, any -> new Cable(lead.label(), location))
                    .attach(port, isSideA);
        }
    }

    /** The interfaces show only the first and the last cable of a path, and what those lead to. */
    private Route routeOf(Port port, Report report, Port end, @Nullable Report far) {
        Set<Part> parts = new LinkedHashSet<>();
        parts.add(requireNonNull(port.cable()));
        if (!report.peers().contains(end)) {
            for (Port peer : Stream.concat(report.peers().stream(), far == null ? Stream.empty() : far.peers().stream())
                    .toList()) {
                if (peer.kind != Port.Kind.INTERFACE && peer.owner != null) {
                    parts.add(peer.owner);
                }
            }
            parts.add(requireNonNull(end.cable()));
        }
        if (report.lead().isWireless()) {
            remarks.assumed(report.location(), "wireless link", port.title(), AS_A_CABLE);
        } else if (parts.size() > 1) {
            remarks.assumed(
                    report.location(),
                    "path",
                    port.title(),
                    "it shares only what its first and last cables lead to, since interfaces show no more; add the API's cables to see trunks");
        }
        boolean isUnpaired =
                report.ends().size() > 1 && far != null && far.ends().size() > 1;
        return new Route(port, end, List.copyOf(parts), isUnpaired);
    }
}
