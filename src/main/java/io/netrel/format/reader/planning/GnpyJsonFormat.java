package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a GNPy network in JSON, plain or in its YANG form. The ROADMs are the nodes, and two opposite chains of fibres
 * and amplifiers are one link.
 */
final class GnpyJsonFormat implements TopologyFormat {
    @Override
    public String name() {
        return "gnpy";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.head().startsWith("{")
                && input.text().contains("\"uid\"")
                && topologyOf(input).path("elements").path(0).has("uid");
    }

    private static JsonNode topologyOf(InputFile input) {
        JsonNode tree = input.tree();
        for (String wrapper : List.of("gnpy-api:api", "gnpy-network-topology:topology")) {
            tree = tree.has(wrapper) ? tree.path(wrapper) : tree;
        }
        return tree;
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        JsonNode topology = topologyOf(input);
        Collection<GnpyElement> elements =
                draft.locatingFaults(() -> readElements(Fields.of(topology, "a GNPy network"), draft));
        List<GnpyChain> chains = chainsOf(elements, draft.remarks());
        Set<GnpyElement> nodes = addNodes(elements, chains, draft);
        addLinks(
                chains.stream()
                        .filter(chain -> nodes.contains(chain.from()) && nodes.contains(chain.to()))
                        .toList(),
                draft);
    }

    private static Collection<GnpyElement> readElements(Fields topology, TopologyDraft draft) {
        if (!topology.has("elements") || !topology.has("connections")) {
            throw topology.fault(null, "a GNPy network needs both elements and connections");
        }
        Map<String, GnpyElement> byUid = new LinkedHashMap<>();
        for (Fields fields : topology.objects("elements")) {
            GnpyElement element = new GnpyElement(fields, draft.locationOf(fields.json()));
            if (byUid.putIfAbsent(element.uid, element) != null) {
                throw fields.fault("uid", "two elements have the uid " + Text.quote(element.uid));
            }
        }
        for (Fields connection : topology.objects("connections")) {
            GnpyElement from = end(connection, "from_node", byUid);
            if (!from.sendTo(end(connection, "to_node", byUid))) {
                draft.remarks()
                        .merged(draft.locationOf(connection.json()), "connection", from.uid, "it is listed twice");
            }
        }
        return byUid.values();
    }

    private static GnpyElement end(Fields connection, String field, Map<String, GnpyElement> byUid) {
        String uid = connection.text(field);
        GnpyElement element = byUid.get(uid);
        if (element == null) {
            throw connection.fault(
                    field, "there is no element " + Text.quote(uid) + Text.suggestion(uid, byUid.keySet()));
        }
        return element;
    }

    private static List<GnpyChain> chainsOf(Collection<GnpyElement> elements, Remarks remarks) {
        List<GnpyChain> chains = new ArrayList<>();
        elements.stream()
                .filter(GnpyElement::endsChains)
                .forEach(from -> from.successors.forEach(first -> GnpyChain.follow(from, first)
                        .filter(chain -> !chain.to().equals(from))
                        .ifPresent(chains::add)));
        Set<GnpyElement> passed = new HashSet<>();
        chains.forEach(chain -> passed.addAll(chain.passed()));
        for (GnpyElement element : elements) {
            if (passed.contains(element)) {
                remarks.merged(element.location, "element", null, "fibres, amplifiers and splices are parts of links");
            } else if (!element.endsChains()) {
                remarks.suspect(
                        element.location,
                        "element",
                        element.uid,
                        "it is on no chain between two nodes, and is left out");
            }
        }
        return chains;
    }

    /** Adds the elements that are nodes, and returns them. A transceiver is one only where it ends a line itself. */
    private static Set<GnpyElement> addNodes(
            Collection<GnpyElement> elements, List<GnpyChain> chains, TopologyDraft draft) {
        Map<GnpyElement, Set<GnpyElement>> neighbours = new HashMap<>();
        Set<GnpyElement> lineEnds = new HashSet<>();
        for (GnpyChain chain : chains) {
            neighbours.computeIfAbsent(chain.from(), any -> new HashSet<>()).add(chain.to());
            neighbours.computeIfAbsent(chain.to(), any -> new HashSet<>()).add(chain.from());
            if (chain.hasFibre() || !(chain.from().isRoadm() || chain.to().isRoadm())) {
                lineEnds.addAll(List.of(chain.from(), chain.to()));
            }
        }
        Map<GnpyElement, ObjectNode> nodes = new HashMap<>();
        elements.stream()
                .filter(element -> element.isTransceiver() ? lineEnds.contains(element) : element.endsChains())
                .forEach(element -> nodes.put(element, addNode(element, draft)));
        Remarks remarks = draft.remarks();
        for (GnpyElement element :
                elements.stream().filter(GnpyElement::isTransceiver).toList()) {
            Set<GnpyElement> others = neighbours.getOrDefault(element, Set.of());
            ObjectNode roadm = others.size() == 1 ? nodes.get(others.iterator().next()) : null;
            if (nodes.containsKey(element)) {
                if (others.size() > 1) {
                    remarks.assumed(element.location, "transceiver", element.uid, "traffic passes from line to line");
                }
            } else if (roadm != null) {
                roadm.withArrayProperty("aliases").add(element.uid);
                remarks.merged(element.location, "transceiver", element.uid, "a transceiver is a part of its ROADM");
            } else {
                remarks.skipped(element.location, "transceiver", element.uid, "it is at no ROADM, or at several");
            }
        }
        return nodes.keySet();
    }

    private static ObjectNode addNode(GnpyElement element, TopologyDraft draft) {
        ObjectNode node = draft.addItem("nodes", element.location).put("id", element.uid);
        Positions.set(node, element.place("latitude"), element.place("longitude"), draft);
        if (element.isRoadm() || element.isTransceiver()) {
            return node.put("name", element.place("city"));
        }
        draft.remarks()
                .suspect(element.location, "element", element.uid, "a line splits or joins there, so it is a node");
        return node;
    }

    private static void addLinks(List<GnpyChain> chains, TopologyDraft draft) {
        Remarks remarks = draft.remarks();
        List<GnpyChain.Pair> pairs = GnpyChain.pair(chains, remarks);
        boolean hasTwoWayLinks = pairs.stream().anyMatch(pair -> pair.back() != null);
        SharedCables cables = new SharedCables();
        for (GnpyChain.Pair pair : pairs) {
            GnpyChain chain = pair.forward();
            GnpyChain back = pair.back();
            ObjectNode link = draft.addItem("links", chain.location())
                    .put("from", chain.from().uid)
                    .put("to", chain.to().uid)
                    .put("directed", back == null);
            chain.lengthKm().ifPresent(length -> link.put("length_km", length.doubleValue()));
            Set<String> cableIds = new HashSet<>(chain.cableIds());
            if (back != null) {
                cableIds.addAll(back.cableIds());
                if (chain.lengthKm().isPresent() && !back.lengthKm().equals(chain.lengthKm())) {
                    remarks.assumed(chain.location(), "link", chain.name(), "the length is not that of the way back");
                }
            } else if (hasTwoWayLinks) {
                remarks.suspect(chain.location(), "link", chain.name(), "no chain leads back, so it is one-way");
            } else {
                remarks.assumed(chain.location(), "link", chain.name(), "it is one-way, as no chain leads back");
            }
            cables.add(link, cableIds);
        }
        cables.addGroups(draft);
    }
}
