package io.netrel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.analysis.Analysis;
import io.netrel.analysis.Evaluator;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.testing.networks.NetworkArbitraries;
import io.netrel.testing.networks.ShapedNetworks;
import io.netrel.testing.networks.SmallNetworks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class TargetStructureTest {
    @Provide
    Arbitrary<Topology> networks() {
        return NetworkArbitraries.networks(7, 16).map(TargetStructureTest::withEveryKindOfTarget);
    }

    /** An evaluator lists only what can fail, so it is given the same network with a probability for every element. */
    @Property(tries = 150)
    void theCompiledNetworkAgreesOnEveryKindOfTarget(@ForAll("networks") Topology topology) {
        Topology failing = topology.withElements(
                element -> element.withFailureModel(SmallNetworks.failing(0.1)).withDown(!works(element)));
        Evaluator engine = Analysis.compile(failing, Budget.DEFAULT).evaluator(failing);
        List<TargetStructure> found = TargetStructure.of(topology);
        for (int i = 0; i < found.size(); i++) {
            Target target = found.get(i).target();
            assertThat(found.get(i).holds())
                    .as(target.id())
                    .isEqualTo(!((Result) engine.outcomes().get(i)).figure().disconnected());
            assertThat(found.get(i).singlePoints())
                    .as(target.id())
                    .containsExactlyInAnyOrderElementsOf(engine.singlePointsOfFailure(target.id()).stream()
                            .filter(element -> element.kind() != ElementKind.NODE
                                    || (!target.namedNodes().contains(element.id())
                                            && (!target.terminals().isEmpty()
                                                    || partsTheOthers(topology, target, element.id()))))
                            .toList());
        }
    }

    @Test
    void thePointsThatCutOffMostComeFirst() {
        Topology topology = SmallNetworks.parse("a-b b-c c-a c-d d-a a-x x-y x-z")
                .withTargets(List.of(Target.allTerminal("all", null)));
        TargetStructure all = TargetStructure.of(topology).get(0);
        assertThat(all.singlePoints())
                .extracting(point -> point, all::cutsOff)
                .containsExactly(
                        tuple(ElementRef.link("a-x"), 3),
                        tuple(ElementRef.node("a"), 3),
                        tuple(ElementRef.node("x"), 2),
                        tuple(ElementRef.link("x-y"), 1),
                        tuple(ElementRef.link("x-z"), 1));
    }

    @Test
    void aDemandIsMetByCapacitiesThatAddUpToItInDecimal() {
        Topology topology = SmallNetworks.parse("s-t:0.7 s-t:0.1").withTargets(List.of(SmallNetworks.demand(0.8)));
        assertThat(TargetStructure.of(topology).get(0).singlePoints())
                .containsExactly(ElementRef.link("s-t"), ElementRef.link("s-t'"));
    }

    /** The shortest path s-a-b-t blocks both others, until a later path takes back its flow from a to b. */
    @Test
    void aDemandIsReroutedAgainstAOneWayLink() {
        Topology topology = SmallNetworks.parse("s>a:1 a>b:1 b>t:1 s>c:1 c>d:1 d>b:1 a>e:1 e>f:1 f>t:1")
                .withTargets(List.of(SmallNetworks.demand(2)));
        TargetStructure structure = TargetStructure.of(topology).get(0);
        assertThat(structure.holds()).isTrue();
        assertThat(structure.singlePoints()).hasSize(8 + 6);
    }

    @Test
    void aLongChainNeedsNoDeepStackWhicheverWayItsLinksPoint() {
        Topology chain = ShapedNetworks.chain(10_000, 0.1);
        Link first = chain.links().get(0);
        Link oneWay = new Link(
                "back", first.to(), first.from(), true, first.failureModel(), false, List.of(), null, null, null, null);
        List<Target> all = List.of(Target.allTerminal("all", first.from()));
        Topology mixed = chain.withLinks(
                Stream.concat(chain.links().stream(), Stream.of(oneWay)).toList());
        for (Topology topology : List.of(chain, mixed)) {
            assertThat(TargetStructure.of(topology.withTargets(all)).get(0).singlePoints())
                    .hasSize(9_999 + 9_998);
        }
    }

    @Test
    void aSearchThatRunsOutOfStepsSaysSo() {
        for (String links : List.of("s-a:1 a-b:1 b-t:1", "s>a:1 a>b:1 b>t:1")) {
            Topology topology =
                    SmallNetworks.parse(links).withTargets(List.of(SmallNetworks.PAIR, SmallNetworks.demand(1)));
            assertThat(TargetStructure.of(topology, 0))
                    .allMatch(target -> target.holds() && !target.complete())
                    .hasSize(2);
            assertThat(TargetStructure.of(topology))
                    .allMatch(
                            target -> target.complete() && target.singlePoints().size() == 5);
        }
    }

    private static Topology withEveryKindOfTarget(Topology topology) {
        List<String> ids = topology.nodes().stream().map(Node::id).toList();
        List<String> pair = List.of(ids.get(ids.size() - 1), ids.get(0));
        List<String> some = ids.subList(Math.max(0, ids.size() - 3), ids.size());
        List<Target> targets = new ArrayList<>(List.of(
                Target.connecting("pair", pair),
                Target.connecting("some", some),
                Target.allTerminal("all", topology.hasDirectedLink() ? ids.get(1) : null),
                new Target("one-to-all", TargetKind.ONE_TO_ALL, List.of(), ids.get(1), null, Alerting.NONE),
                new Target("all-pairs", TargetKind.ALL_PAIRS, List.of(), null, null, Alerting.NONE),
                new Target("some-pairs", TargetKind.ALL_PAIRS, some, null, null, Alerting.NONE)));
        targets.add(new Target("demand", TargetKind.TWO_TERMINAL, pair, null, 3.0, Alerting.NONE));
        return topology.withTargets(targets);
    }

    private static boolean works(Element element) {
        return element.condition().effective().working() > 0;
    }

    private static boolean partsTheOthers(Topology topology, Target target, String failed) {
        ElementIndex index = new ElementIndex(topology);
        boolean[] up = ElementConditions.of(index, topology).up;
        Graph<String, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
        topology.nodes().forEach(node -> graph.addVertex(node.id()));
        for (Link link : topology.links()) {
            if (!index.graph.carries(index.numberOf(link.ref()), up)) {
                continue;
            }
            graph.addEdge(link.from(), link.to());
            if (!link.directed()) {
                graph.addEdge(link.to(), link.from());
            }
        }
        graph.removeVertex(failed);
        Stream<String> sources = target.source() == null ? graph.vertexSet().stream() : Stream.of(target.source());
        return sources.map(new BFSShortestPath<>(graph)::getPaths)
                .anyMatch(paths -> graph.vertexSet().stream().anyMatch(node -> paths.getPath(node) == null));
    }
}
