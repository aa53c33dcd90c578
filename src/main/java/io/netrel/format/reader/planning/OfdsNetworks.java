package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects the nodes and spans of Open Fibre Data, and adds those that carry traffic to the draft. */
final class OfdsNetworks {
    /** A span that is longer than the equator has its length in metres. */
    private static final double MAX_LENGTH_KM = 40_000;

    private record Network(SourceLocation location, String name) {}

    private final TopologyDraft draft;
    private final Remarks remarks;
    private final Map<String, Network> networks = new LinkedHashMap<>();
    private final Map<List<String>, OfdsItem> nodes = new LinkedHashMap<>();
    private final Map<List<String>, OfdsItem> spans = new LinkedHashMap<>();
    private final Set<List<String>> listedNodes = new HashSet<>();

    OfdsNetworks(TopologyDraft draft) {
        this.draft = draft;
        remarks = draft.remarks();
    }

    /** Adds a network unless it has been added, and returns its id. */
    String addNetwork(SourceLocation location, String id, String name) {
        networks.putIfAbsent(id, new Network(location, name.isEmpty() ? id : name));
        return id;
    }

    /** Adds a node that is listed as such, or else is embedded in a span. */
    void addNode(OfdsItem node, boolean isListed) {
        nodes.merge(node.key(), node, (earlier, later) -> earlier.and(later, "node"));
        if (isListed && !listedNodes.add(node.key())) {
            remarks.merged(node.location(), "node", node.label(), "it is listed twice");
        }
    }

    void addSpan(OfdsItem span) {
        spans.merge(span.key(), span, (earlier, later) -> {
            remarks.merged(later.location(), "span", later.label(), "it is listed twice");
            return earlier.and(later, "span");
        });
    }

    /** Takes the first of the files, to name in what concerns them all. */
    void addToDraft(InputFile input) {
        if (spans.values().stream().noneMatch(OfdsNetworks::hasEnds)) {
            throw input.fault(
                    spans.isEmpty()
                            ? "it is Open Fibre Data with no spans; name the file that has them, or a folder with the nodes and the spans"
                            : "no span has both a start and an end, and netrel does not join routes by their coordinates; add them");
        }
        checkNetworks(input);
        Map<List<String>, String> nodeIds = idsOf(nodes.values(), OfdsItem::label);
        Function<OfdsItem, String> endsOf =
                span -> nodeIds.get(span.keyOf("start")) + "--" + nodeIds.get(span.keyOf("end"));
        List<OfdsItem> joining =
                spans.values().stream().filter(OfdsNetworks::hasEnds).toList();
        Map<List<String>, String> linkIds =
                idsOf(joining, span -> span.has("name") ? span.label() : endsOf.apply(span));
        boolean anyHasStatus = spans.values().stream().anyMatch(span -> span.has("status"));
        Set<List<String>> reached = new HashSet<>();
        for (OfdsItem span : spans.values()) {
            if (isLink(span, anyHasStatus)) {
                addLink(span, linkIds.getOrDefault(span.key(), ""), nodeIds);
                reached.addAll(List.of(span.keyOf("start"), span.keyOf("end")));
            }
        }
        if (reached.isEmpty()) {
            throw input.fault("no span is operational between two operational nodes, so nothing carries traffic");
        }
        nodes.forEach((key, node) -> addNodeToDraft(node, nodeIds.getOrDefault(key, ""), reached.contains(key)));
    }

    /** Checks that each end is a node. In a network that lists no nodes, the ends imply them. */
    private void checkNetworks(InputFile input) {
        Set<String> withNodes = nodes.values().stream().map(OfdsItem::network).collect(Collectors.toSet());
        Set<String> withSpans = new HashSet<>();
        for (OfdsItem span : spans.values()) {
            withSpans.add(span.network());
            for (String end : List.of("start", "end")) {
                if (span.has(end) && !nodes.containsKey(span.keyOf(end))) {
                    if (withNodes.contains(span.network())) {
                        throw span.location()
                                .fault("the " + end + " of the span " + Text.quote(span.label()) + " is "
                                        + Text.quote(span.get(end)) + ", but no node of its network has that id");
                    }
                    nodes.put(
                            span.keyOf(end),
                            new OfdsItem(span.location(), span.network(), Map.of("id", span.get(end))));
                }
            }
        }
        networks.forEach((id, network) -> {
            if (!withSpans.contains(id)) {
                remarks.suspect(network.location(), "network", network.name(), "its spans are not among the files");
            }
        });
        if (withSpans.size() > 1) {
            input.note(
                    Remark.Kind.ASSUMED,
                    "its " + withSpans.size() + " networks share no node, even where names are equal");
        }
    }

    private boolean isLink(OfdsItem span, boolean anyHasStatus) {
        SourceLocation location = span.location();
        if (!span.mayCarryTraffic()) {
            remarks.skipped(location, "span", span.label(), "the status is " + Text.quote(span.get("status")));
            return false;
        }
        if (!hasEnds(span)) {
            remarks.suspect(location, "span", span.label(), "it lacks a start or an end, and is left out");
            return false;
        }
        if (!Stream.of("start", "end").map(end -> nodes.get(span.keyOf(end))).allMatch(OfdsItem::mayCarryTraffic)) {
            remarks.skipped(location, "span", span.label(), "a node at its end is not operational");
            return false;
        }
        if (!span.has("status") && anyHasStatus) {
            remarks.suspect(
                    location, "span", span.label(), "it has no status though others have, and counts as operational");
        } else if (!span.has("status")) {
            remarks.assumed(location, "span", span.label(), "no status means operational");
        }
        return true;
    }

    private void addLink(OfdsItem span, String id, Map<List<String>, String> nodeIds) {
        ObjectNode link = draft.addItem("links", span.location())
                .put("id", id)
                .put("from", nodeIds.get(span.keyOf("start")))
                .put("to", nodeIds.get(span.keyOf("end")))
                .put("directed", span.values().get("directed"))
                .put("length_km", span.values().get("fibreLength"))
                .put("capacity", span.values().get("capacity"));
        if (link.path("length_km").asDouble() > MAX_LENGTH_KM) {
            remarks.suspect(span.location(), "span", span.label(), "fibreLength is in kilometres, but is over 40,000");
        }
    }

    private void addNodeToDraft(OfdsItem node, String id, boolean isReached) {
        if (!node.mayCarryTraffic()) {
            remarks.skipped(node.location(), "node", node.label(), "the status is " + Text.quote(node.get("status")));
        } else if (!isReached && !node.has("status") && !listedNodes.contains(node.key())) {
            remarks.skipped(node.location(), "node", node.label(), "only spans that are left out name it");
        } else {
            if (!node.has("status")) {
                remarks.assumed(node.location(), "node", node.label(), "no status means operational");
            }
            ObjectNode fields = draft.addItem("nodes", node.location()).put("id", id);
            if (!id.equals(node.label())) {
                fields.put("name", node.label());
                remarks.assumed(
                        node.location(), "node", id, "nodes of one name with different ids are different nodes");
            }
            if (node.has("name")) {
                fields.withArrayProperty("aliases").add(node.get("id"));
            }
            Positions.set(fields, node.get("latitude"), node.get("longitude"), draft);
        }
    }

    /** Gives each item its label as its id. Where labels are equal, it adds the item's own id, and then its network. */
    private Map<List<String>, String> idsOf(Collection<OfdsItem> items, Function<OfdsItem, String> labelOf) {
        Map<List<String>, String> ids = new HashMap<>();
        items.forEach(item -> ids.put(item.key(), labelOf.apply(item)));
        List<Function<OfdsItem, String>> qualifiers = List.of(
                item -> item.get("id"),
                item -> networks.getOrDefault(item.network(), new Network(item.location(), ""))
                                .name() + " " + item.get("id"),
                item -> item.network() + " " + item.get("id"));
        for (Function<OfdsItem, String> qualifier : qualifiers) {
            Map<String, Long> counts =
                    ids.values().stream().collect(Collectors.groupingBy(id -> id, Collectors.counting()));
            items.stream()
                    .filter(item -> counts.getOrDefault(ids.get(item.key()), 0L) > 1)
                    .forEach(item -> ids.put(item.key(), labelOf.apply(item) + " (" + qualifier.apply(item) + ")"));
        }
        return ids;
    }

    private static boolean hasEnds(OfdsItem span) {
        return span.has("start") && span.has("end");
    }
}
