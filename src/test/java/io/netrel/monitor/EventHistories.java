package io.netrel.monitor;

import static io.netrel.monitor.EventHistory.NETWORK;
import static io.netrel.testing.networks.NetworkArbitraries.integers;
import static io.netrel.testing.networks.NetworkArbitraries.lists;
import static io.netrel.testing.networks.NetworkArbitraries.oneIn;
import static net.jqwik.api.Arbitraries.frequency;
import static net.jqwik.api.Arbitraries.frequencyOf;
import static net.jqwik.api.Arbitraries.just;
import static net.jqwik.api.Combinators.combine;

import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.json.ElementDraft;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.monitor.EventHistory.Afterwards;
import io.netrel.monitor.EventHistory.Delivery;
import io.netrel.monitor.EventHistory.EventStep;
import io.netrel.monitor.EventHistory.Step;
import io.netrel.monitor.EventHistory.TopologyStep;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/**
 * Generates histories that start with a topology. Ids and aliases come from small pools, so that events often refer to
 * the same element, and sometimes to one that is not defined. A failing history shrinks towards few steps that arrive
 * once and in order.
 */
final class EventHistories {
    private static final int MAX_STEPS = 40;
    private static final int MAX_TOPOLOGY_LINKS = 9;
    private static final int LINK_IDS = 11;
    private static final int RISK_GROUP_IDS = 3;

    /** Any node may have either, so an alias can move to another node or be ambiguous. */
    private static final List<String> ALIASES = List.of("core", "edge");

    private final int maxNodes;

    /**
     * Whether an id always means the same thing. Each link then has ports and a risk group of its own, and each alias
     * belongs to one node, so that nothing can be taken for another element under a new name.
     */
    private final boolean idsAreStable;

    private EventHistories(int maxNodes, boolean idsAreStable) {
        this.maxNodes = maxNodes;
        this.idsAreStable = idsAreStable;
    }

    /** Histories of every kind of event, on up to six nodes. */
    static Arbitrary<EventHistory> ofEveryKind(boolean idsAreStable) {
        EventHistories pool = new EventHistories(6, idsAreStable);
        return pool.histories(frequencyOf(
                Tuple.of(12, states(pool.elementRefs())),
                Tuple.of(8, overrides(pool.elementRefs())),
                Tuple.of(6, upserts(pool.links())),
                Tuple.of(4, removals(linkRefs())),
                Tuple.of(3, upserts(pool.nodes())),
                Tuple.of(2, removals(pool.nodeIds().map(ElementRef::node))),
                Tuple.of(2, upserts(riskGroups())),
                Tuple.of(2, removals(riskGroupRefs())),
                Tuple.of(3, pool.targetUpserts()),
                Tuple.of(2, targetIds().map(id -> new Event.TargetRemove(NETWORK, id))),
                Tuple.of(6, pool.portStates()),
                Tuple.of(1, just(new Event.NetworkRemove(NETWORK)))));
    }

    /** Histories on two nodes, in which several reports are about the same port. */
    static Arbitrary<EventHistory> ofPorts() {
        EventHistories pool = new EventHistories(2, false);
        return pool.histories(frequencyOf(
                Tuple.of(12, pool.portStates()),
                Tuple.of(1, upserts(pool.links())),
                Tuple.of(1, upserts(pool.nodes()))));
    }

    /** Histories on three nodes, which are often removed and defined again. */
    static Arbitrary<EventHistory> ofNodes(boolean idsAreStable) {
        EventHistories pool = new EventHistories(3, idsAreStable);
        return pool.histories(frequencyOf(
                Tuple.of(3, removals(pool.nodeNames().map(ElementRef::node))),
                Tuple.of(3, upserts(pool.nodes())),
                Tuple.of(3, upserts(pool.links())),
                Tuple.of(2, states(pool.nodeNames().map(ElementRef::node))),
                Tuple.of(1, pool.targetUpserts())));
    }

    private Arbitrary<EventHistory> histories(Arbitrary<Event> events) {
        Arbitrary<Step> eventSteps = combine(events, deliveries()).as(EventStep::new);
        Arbitrary<Step> topologySteps =
                combine(topologies(), lists(deliveries(), 1, 3)).as(TopologyStep::new);
        Arbitrary<Step> steps = frequencyOf(Tuple.of(9, eventSteps), Tuple.of(1, topologySteps));
        // jqwik shrinks the arguments in order, and dropping steps makes all further shrinking cheaper.
        return combine(lists(steps, 0, MAX_STEPS - 1), topologySteps)
                .as((later, first) -> new EventHistory(
                        Stream.concat(Stream.of(first), later.stream()).toList()));
    }

    static Arbitrary<List<Delivery>> deliveries() {
        Arbitrary<Afterwards> afterwards = frequency(
                Tuple.of(10, Afterwards.NOTHING), Tuple.of(9, Afterwards.TICK), Tuple.of(1, Afterwards.RESTART));
        return lists(combine(below(100), below(3), afterwards).as(Delivery::new), 1, 2);
    }

    private Arbitrary<Topology> topologies() {
        return combine(
                        lists(nodes(), 2, maxNodes),
                        lists(combine(links(), oneIn(12)).as(TopologyLink::new), 1, MAX_TOPOLOGY_LINKS),
                        lists(riskGroups(), 0, RISK_GROUP_IDS).map(EventHistories::withoutRepeatedIds),
                        nodeIds().list().ofSize(maxNodes).uniqueElements(),
                        below(maxNodes - 1))
                .as(this::topology);
    }

    /** A link before it is fitted to a topology. The first links form a spanning tree, unless they keep their ends. */
    private record TopologyLink(Link link, boolean keepsEnds) {}

    /** Numbers the nodes and links, and adds the targets {@code pair}, {@code some} and {@code all}. */
    private Topology topology(
            List<Node> unnumbered,
            List<TopologyLink> unfitted,
            List<RiskGroup> groups,
            List<String> terminalOrder,
            int extraTerminals) {
        List<Node> nodes = new ArrayList<>();
        for (Node node : unnumbered) {
            nodes.add(stable(
                    new Node("n" + nodes.size(), node.name(), null, node.aliases(), node.failureModel(), node.down())));
        }
        List<String> groupIds = groups.stream().map(RiskGroup::id).toList();
        List<Link> links = new ArrayList<>();
        for (TopologyLink next : unfitted) {
            Link link = next.link();
            int joined = links.size() + 1;
            boolean spans = joined < nodes.size() && !next.keepsEnds();
            links.add(stable(new Link(
                    "e" + links.size(),
                    amongFirst(spans ? joined : nodes.size(), link.from()),
                    spans ? "n" + joined : amongFirst(nodes.size(), link.to()),
                    link.directed(),
                    link.failureModel(),
                    link.down(),
                    link.riskGroups().stream().filter(groupIds::contains).toList(),
                    null,
                    null,
                    link.fromInterface(),
                    link.toInterface())));
        }
        List<String> terminals = terminalOrder.stream()
                .filter(nodes.stream().map(Node::id).toList()::contains)
                .toList();
        List<Target> targets = List.of(
                Target.connecting("pair", terminals.subList(terminals.size() - 2, terminals.size())),
                Target.connecting("some", terminals.subList(0, Math.min(terminals.size(), 2 + extraTerminals))),
                Target.allTerminal("all", terminals.get(0)));
        return new Topology(NETWORK, Defaults.NONE, nodes, links, groups, targets);
    }

    /** Maps a node's id or alias to the id of one of the first {@code count} nodes. */
    private static String amongFirst(int count, String name) {
        int number = ALIASES.contains(name) ? ALIASES.indexOf(name) : Integer.parseInt(name.substring(1));
        return "n" + number % count;
    }

    private static List<RiskGroup> withoutRepeatedIds(List<RiskGroup> groups) {
        List<RiskGroup> kept = new ArrayList<>();
        for (RiskGroup group : groups) {
            kept.removeIf(earlier -> earlier.id().equals(group.id()));
            kept.add(group);
        }
        return kept;
    }

    private Arbitrary<Node> nodes() {
        return combine(nodeIds(), rarely(aliases()), rarely(aliases()), rarely(failureModels()), oneIn(30))
                .as((id, name, aliases, model, down) ->
                        stable(new Node(id, onlyOrNull(name), null, aliases, onlyOrNull(model), down)));
    }

    private Arbitrary<Link> links() {
        Arbitrary<List<String>> interfaces = lists(Arbitraries.of("eth1", "eth2"), 0, 2);
        return combine(
                        linkRefs(),
                        nodeNames(),
                        nodeNames(),
                        oneIn(6),
                        failureModels(),
                        oneIn(16),
                        lists(riskGroupRefs().map(ElementRef::id), 0, 2),
                        interfaces)
                .as((ref, from, to, directed, model, down, groups, ports) -> new Link(
                        ref.id(),
                        from,
                        to,
                        directed,
                        model,
                        down,
                        groups,
                        null,
                        null,
                        ports.isEmpty() ? null : ports.get(0),
                        ports.size() < 2 ? null : ports.get(1)))
                .map(this::stable);
    }

    private Node stable(Node node) {
        if (!idsAreStable) {
            return node;
        }
        int number = Integer.parseInt(node.id().substring(1));
        List<String> own = number < ALIASES.size() ? List.of(ALIASES.get(number)) : List.of();
        return new Node(
                node.id(),
                node.name() == null ? null : onlyOrNull(own),
                null,
                node.aliases().isEmpty() ? List.of() : own,
                node.failureModel(),
                node.down());
    }

    private Link stable(Link link) {
        if (!idsAreStable) {
            return link;
        }
        int number = Integer.parseInt(link.id().substring(1));
        String port = "eth" + (number + 1);
        List<String> groups = link.riskGroups().stream()
                .filter(("g" + number % RISK_GROUP_IDS)::equals)
                .toList();
        return new Link(
                link.id(),
                link.from(),
                link.to(),
                link.directed(),
                link.failureModel(),
                link.down(),
                groups,
                null,
                null,
                port,
                port);
    }

    private static Arbitrary<RiskGroup> riskGroups() {
        return combine(riskGroupRefs().map(ElementRef::id), failureModels(), oneIn(20))
                .as(RiskGroup::new);
    }

    /** Mostly an ordinary probability of failure; sometimes a tiny one, or exactly 0 or 1. */
    private static Arbitrary<FailureModel> failureModels() {
        return frequencyOf(
                        Tuple.of(16, below(600).map(units -> BigDecimal.valueOf(600 - units, 3))),
                        Tuple.of(6, below(9).map(units -> BigDecimal.valueOf(1 + units, 9))),
                        Tuple.of(2, Arbitraries.of(BigDecimal.ZERO, BigDecimal.ONE)))
                .map(FailureModel.Failing::new);
    }

    private static Arbitrary<Event> upserts(Arbitrary<? extends Element> elements) {
        return elements.map(element -> new Event.Upsert(NETWORK, ElementDraft.of(element)));
    }

    private static Arbitrary<Event> removals(Arbitrary<ElementRef> elements) {
        return elements.map(element -> new Event.Remove(NETWORK, element));
    }

    private static Arbitrary<Event> states(Arbitrary<ElementRef> elements) {
        return combine(elements, oneIn(3)).as((element, down) -> new Event.State(NETWORK, element, down));
    }

    private static Arbitrary<Event> overrides(Arbitrary<ElementRef> elements) {
        return combine(elements, failureModels(), oneIn(4))
                .as((element, model, ends) -> new Event.Chance(NETWORK, element, ends ? null : model));
    }

    private Arbitrary<Event> targetUpserts() {
        Arbitrary<List<String>> nodes =
                nodeNames().list().ofMinSize(1).ofMaxSize(3).uniqueElements();
        return combine(targetIds(), nodes)
                .as((id, names) -> new Event.TargetUpsert(
                        NETWORK,
                        names.size() == 1 ? Target.allTerminal(id, names.get(0)) : Target.connecting(id, names)));
    }

    /** Reports that name an interface in its short or long form, by name and ifIndex, or by ifIndex alone. */
    private Arbitrary<Event> portStates() {
        Arbitrary<List<String>> interfaces = Arbitraries.of(List.of(
                List.of("eth1"),
                List.of("eth2"),
                List.of("Ethernet1"),
                List.of("eth1", "7"),
                List.of("eth2", "7"),
                List.of("eth2", "8"),
                List.of("7"),
                List.of("8")));
        return combine(nodeNames(), interfaces, oneIn(2))
                .as((device, names, down) -> new Event.PortState(NETWORK, new Port(List.of(device), names), down));
    }

    private Arbitrary<ElementRef> elementRefs() {
        return frequencyOf(
                Tuple.of(5, linkRefs()), Tuple.of(3, nodeNames().map(ElementRef::node)), Tuple.of(1, riskGroupRefs()));
    }

    private Arbitrary<String> nodeNames() {
        return frequencyOf(Tuple.of(4, nodeIds()), Tuple.of(1, aliases()));
    }

    private Arbitrary<String> nodeIds() {
        return below(maxNodes).map(number -> "n" + number);
    }

    private static Arbitrary<String> aliases() {
        return Arbitraries.of(ALIASES);
    }

    /** The low numbers, which most topologies define, are the likeliest. */
    private static Arbitrary<ElementRef> linkRefs() {
        return Arbitraries.oneOf(below(4), below(LINK_IDS)).map(number -> ElementRef.link("e" + number));
    }

    private static Arbitrary<ElementRef> riskGroupRefs() {
        return below(RISK_GROUP_IDS).map(number -> ElementRef.riskGroup("g" + number));
    }

    private static Arbitrary<String> targetIds() {
        return Arbitraries.of("pair", "some", "all", "extra");
    }

    private static Arbitrary<Integer> below(int limit) {
        return integers(0, limit - 1);
    }

    /** A list of one value in a fifth of the cases, and otherwise an empty list. */
    private static <T> Arbitrary<List<T>> rarely(Arbitrary<T> values) {
        return frequencyOf(Tuple.of(4, just(List.<T>of())), Tuple.of(1, values.map(List::of)));
    }

    private static <T> T onlyOrNull(List<T> atMostOne) {
        return atMostOne.isEmpty() ? null : atMostOne.get(0);
    }
}
