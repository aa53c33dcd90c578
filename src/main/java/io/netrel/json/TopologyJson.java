package io.netrel.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.model.BadInputException;
import io.netrel.model.Defaults;
import io.netrel.model.ElementRef;
import io.netrel.model.Limits;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads and writes a whole topology in netrel's JSON form. A topology that is written reads back equal. */
public final class TopologyJson {
    public static final List<String> FIELDS =
            List.of("network", "defaults", "nodes", "links", "risk_groups", "targets");

    private TopologyJson() {}

    public static Topology read(JsonNode json) {
        return read(Fields.of(json, "a topology"));
    }

    /**
     * Reads a topology. Links may name their ends, and targets their terminals, by a name or alias that only one node
     * has.
     */
    public static Topology read(Fields fields) {
        if (fields.has("inventory")) {
            throw fields.fault(
                    "inventory", "only a file can name an inventory; send that file with netrel publish topology");
        }
        fields.allowing("$schema", "inventory").only(FIELDS);
        String network = fields.text("network");
        Defaults defaults =
                fields.has("defaults") ? FailureModelJson.readDefaults(fields.object("defaults")) : Defaults.NONE;
        List<Node> nodes = readEach(
                fields, "nodes", ElementJson.NODE_FIELDS, (id, node) -> ElementJson.readNode(id, node, defaults));
        List<RiskGroup> groups = readEach(
                fields,
                "risk_groups",
                ElementJson.RISK_GROUP_FIELDS,
                (id, group) -> ElementJson.readRiskGroup(id, group.allowing("links"), defaults));
        List<Link> links = withListingGroups(readLinks(fields, defaults, new NodeNames(nodes), groups), fields);
        List<Target> targets = readEach(fields, "targets", TargetJson.FIELDS, TargetJson::read);
        try {
            return new Topology(network, defaults, nodes, links, groups, targets);
        } catch (BadInputException fault) {
            // Check each target again, to attach the field that is at fault. Valid input does not pay for this pass.
            NodeNames names = new NodeNames(new Topology(network, defaults, nodes, links, groups, List.of()).nodes());
            Limits.checkCount("targets", targets.size(), Limits.TARGETS);
            Iterator<Fields> stated = fields.objects("targets").iterator();
            targets.forEach(target -> checkTarget(stated.next(), target, names, links));
            throw fault;
        }
    }

    public static ObjectNode write(Topology topology) {
        ObjectNode object = Json.object().put("network", topology.network());
        if (!topology.defaults().equals(Defaults.NONE)) {
            object.set("defaults", FailureModelJson.write(topology.defaults()));
        }
        object.set("nodes", Json.array(topology.nodes(), ElementJson::write));
        object.set("links", Json.array(topology.links(), ElementJson::write));
        object.set("risk_groups", Json.array(topology.riskGroups(), ElementJson::write));
        object.set("targets", Json.array(topology.targets(), TargetJson::write));
        return object;
    }

    private static <T> List<T> readEach(
            Fields topology, String list, List<String> known, BiFunction<String, Fields, T> read) {
        List<T> items = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Fields stated : topology.objects(list)) {
            Fields item = stated.allowing("id");
            String id = item.within(
                    () -> "item " + (items.size() + 1) + " of " + list,
                    () -> (item.has("id") ? item : item.only(known)).text("id"));
            reserveId(id, ids, item, list);
            items.add(read.apply(id, item));
        }
        return items;
    }

    private static List<Link> readLinks(Fields topology, Defaults defaults, NodeNames names, List<RiskGroup> groups) {
        List<Fields> stated = topology.objects("links");
        Set<String> ids = new HashSet<>();
        for (Fields link : stated) {
            if (link.has("id")) {
                reserveId(link.text("id"), ids, link, "links");
            }
        }
        Set<String> groupIds = groups.stream().map(RiskGroup::id).collect(Collectors.toCollection(LinkedHashSet::new));
        UnaryOperator<String> nodeId = word -> names.candidates(word).isEmpty() ? word : names.resolve(word);
        Map<String, Integer> parallels = new HashMap<>();
        List<Link> links = new ArrayList<>();
        for (Fields item : stated) {
            Fields fields = item.allowing("id");
            String id = fields.has("id")
                    ? fields.text("id")
                    : fields.within(
                            () -> "item " + (links.size() + 1) + " of links",
                            () -> generateLinkId(fields, nodeId, ids, parallels));
            Link link = ElementJson.readLink(id, fields, defaults, nodeId);
            for (String group : link.riskGroups()) {
                if (!groupIds.contains(group)) {
                    String hint = Text.suggestion(group, groupIds);
                    throw fields.fault(
                            "risk_groups",
                            link.ref() + ": there is no " + ElementRef.riskGroup(group)
                                    + (hint.isEmpty() ? "; define it, with its probability, under risk_groups" : hint));
                }
            }
            links.add(link);
        }
        return links;
    }

    /** Adds each risk group to the links that it lists, since an inventory often has no column for risk groups. */
    private static List<Link> withListingGroups(List<Link> links, Fields topology) {
        List<Fields> groups = topology.objects("risk_groups").stream()
                .filter(group -> group.has("links"))
                .toList();
        if (groups.isEmpty()) {
            return links;
        }
        Map<String, Integer> positions = positionsByName(links, topology.objects("links"));
        List<Link> result = new ArrayList<>(links);
        for (Fields group : groups) {
            for (String id : group.texts("links")) {
                Integer position = positions.get(id);
                if (position == null) {
                    throw group.fault(
                            "links", "there is no link " + Text.quote(id) + Text.suggestion(id, positions.keySet()));
                }
                List<String> itsGroups = new ArrayList<>(result.get(position).riskGroups());
                itsGroups.add(group.text("id"));
                result.set(position, result.get(position).withRiskGroups(itsGroups));
            }
        }
        return result;
    }

    /** A link without an id can also be called by its ends as they are written, which may be names of nodes. */
    private static Map<String, Integer> positionsByName(List<Link> links, List<Fields> stated) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        Map<String, Integer> parallels = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            positions.put(links.get(i).id(), i);
        }
        for (int i = 0; i < links.size(); i++) {
            Fields link = stated.get(i);
            String written = link.has("id") ? link.text("id") : link.text("from") + "--" + link.text("to");
            int count = parallels.merge(written, 1, Integer::sum);
            positions.putIfAbsent(count == 1 ? written : written + "-" + count, i);
            positions.putIfAbsent(written + "-" + count, i);
        }
        return positions;
    }

    /** Returns the first of FROM--TO, FROM--TO-2 and so on that no other link has, and reserves it. */
    private static String generateLinkId(
            Fields link, UnaryOperator<String> nodeId, Set<String> taken, Map<String, Integer> parallels) {
        link.only(ElementJson.LINK_FIELDS);
        String first = nodeId.apply(link.text("from")) + "--" + nodeId.apply(link.text("to"));
        String id = first;
        while (!taken.add(id)) {
            id = first + "-" + (parallels.merge(first, 1, Integer::sum) + 1);
        }
        return id;
    }

    private static void reserveId(String id, Set<String> taken, Fields item, String list) {
        if (!taken.add(id)) {
            throw item.fault("id", "two " + list.replace('_', ' ') + " have the id " + Text.quote(id));
        }
    }

    private static void checkTarget(Fields stated, Target target, NodeNames names, List<Link> links) {
        try {
            Topology.checkFits(names.resolve(target), links);
        } catch (BadInputException fault) {
            throw stated.fault(target.source() == null ? "terminals" : "source", String.valueOf(fault.getMessage()));
        }
    }
}
