package io.netrel.testing.networks;

import io.netrel.model.Defaults;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * Generates small multigraphs for properties, with self-loops, parallel links and separate parts.
 *
 * <p>A network is named {@code random}. Its nodes are {@code n0, n1, ...}, its links {@code e0, e1, ...} and its risk
 * groups {@code g0, g1, ...}. It has at least two nodes and one link, and every link has a capacity of 1 to 5. Its
 * targets are, in this order, {@code pair} (two-terminal), {@code some} (two or more terminals) and {@code all}
 * (all-terminal, with a source).
 *
 * <p>Each node after the first usually has a link from an earlier node, because few targets could work without a
 * spanning tree. The other links have any ends. Sizes and choices are uniform, because jqwik's default distributions
 * and edge cases would spend most tries on trivial networks. A failure shrinks towards few nodes, and few two-way links
 * that fail with probability 0.1. {@link TopologyReportingFormat} prints it.
 */
public final class NetworkArbitraries {
    /** The parts of the failure model beyond two-way links that fail. */
    public enum Feature {
        DIRECTED,
        FAILING_NODES,
        RISK_GROUPS,
        /** Links and risk groups may be down. Nodes may be too, together with {@link #FAILING_NODES}. */
        DOWN
    }

    private static final int MAX_RISK_GROUPS = 3;

    /** A multiple of 1 to 8, so that {@link #pick} is uniform on short lists. */
    private static final int INDEX_COUNT = 840;

    private record LinkDraft(
            int from,
            int to,
            boolean directed,
            FailureModel model,
            boolean down,
            List<Boolean> inGroup,
            int capacity) {}

    /**
     * A node before it has an id.
     *
     * @param treeLink the link from an earlier node; its {@code to} is ignored
     * @param terminalRank the node's place in the order from which terminals are taken
     */
    private record NodeDraft(
            Optional<LinkDraft> treeLink, Optional<FailureModel> model, boolean down, int terminalRank) {}

    private record GroupDraft(Optional<FailureModel> model, boolean down) {
        RiskGroup build(String id) {
            return model.map(RiskGroup.of(id)::withFailureModel).orElse(RiskGroup.of(id));
        }
    }

    private record NetworkDraft(
            Set<Feature> features,
            List<NodeDraft> nodes,
            List<LinkDraft> otherLinks,
            List<GroupDraft> groups,
            int extraTerminals,
            int source) {
        Topology build(int maxLinks) {
            List<Node> built =
                    IntStream.range(0, nodes.size()).mapToObj(this::node).toList();
            List<RiskGroup> riskGroups = IntStream.range(0, groupCount())
                    .mapToObj(i -> groups.get(i)
                            .build("g" + i)
                            .withDown(has(Feature.DOWN) && groups.get(i).down()))
                    .toList();
            List<Link> links = links();
            return new Topology(
                    "random",
                    Defaults.NONE,
                    built,
                    links.subList(0, Math.min(maxLinks, links.size())),
                    riskGroups,
                    targets());
        }

        private boolean has(Feature feature) {
            return features.contains(feature);
        }

        private int groupCount() {
            return has(Feature.RISK_GROUPS) ? groups.size() : 0;
        }

        private Node node(int index) {
            NodeDraft draft = nodes.get(index);
            Node node = Node.of("n" + index);
            return has(Feature.FAILING_NODES)
                    ? node.withFailureModel(draft.model().orElse(null)).withDown(has(Feature.DOWN) && draft.down())
                    : node;
        }

        private List<Link> links() {
            List<Link> links = new ArrayList<>();
            for (int node = 1; node < nodes.size(); node++) {
                int to = node;
                nodes.get(to)
                        .treeLink()
                        .ifPresent(draft -> links.add(link(links.size(), draft.from() % to, to, draft)));
            }
            for (LinkDraft draft : otherLinks) {
                links.add(link(links.size(), draft.from() % nodes.size(), draft.to() % nodes.size(), draft));
            }
            return links;
        }

        private Link link(int index, int from, int to, LinkDraft draft) {
            return new Link(
                    "e" + index,
                    "n" + from,
                    "n" + to,
                    has(Feature.DIRECTED) && draft.directed(),
                    draft.model(),
                    has(Feature.DOWN) && draft.down(),
                    IntStream.range(0, groupCount())
                            .filter(draft.inGroup()::get)
                            .mapToObj(group -> "g" + group)
                            .toList(),
                    (double) draft.capacity(),
                    null,
                    null,
                    null);
        }

        private List<Target> targets() {
            int count = nodes.size();
            List<String> ranked = IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingInt(node -> nodes.get(node).terminalRank()))
                    .map(node -> "n" + node)
                    .toList();
            return List.of(
                    Target.connecting("pair", ranked.subList(count - 2, count)),
                    Target.connecting("some", ranked.subList(0, 2 + extraTerminals % (count - 1))),
                    Target.allTerminal("all", "n" + source % count));
        }
    }

    private NetworkArbitraries() {}

    /** Networks in which each feature is on half of the time. */
    public static Arbitrary<Topology> networks(int maxNodes, int maxLinks) {
        Feature[] all = Feature.values();
        Arbitrary<Set<Feature>> features = oneIn(2).list()
                .ofSize(all.length)
                .map(on -> IntStream.range(0, all.length)
                        .filter(on::get)
                        .mapToObj(i -> all[i])
                        .collect(Collectors.toSet()));
        return networks(maxNodes, maxLinks, features);
    }

    /** Networks that may have these features and no others. */
    public static Arbitrary<Topology> networks(int maxNodes, int maxLinks, Set<Feature> features) {
        return networks(maxNodes, maxLinks, Arbitraries.just(features));
    }

    /** Networks that may each have one generated set of features. */
    public static Arbitrary<Topology> networks(int maxNodes, int maxLinks, Arbitrary<Set<Feature>> features) {
        return Combinators.combine(
                        features,
                        lists(nodeDrafts(), 2, maxNodes),
                        lists(linkDrafts(), 0, maxLinks),
                        lists(
                                Combinators.combine(failureModels().optional(0.7), oneIn(10))
                                        .as(GroupDraft::new),
                                1,
                                MAX_RISK_GROUPS),
                        indexes(),
                        indexes())
                .as(NetworkDraft::new)
                .map(draft -> draft.build(maxLinks))
                .filter(topology -> !topology.links().isEmpty())
                .withoutEdgeCases();
    }

    /** Failure probabilities: mostly 0.001 to 0.6, one in four of a few billionths, and sometimes exactly 0 or 1. */
    public static Arbitrary<FailureModel> failureModels() {
        Arbitrary<BigDecimal> ordinary = Arbitraries.integers()
                .between(1, 600)
                .shrinkTowards(100)
                .withDistribution(RandomDistribution.uniform())
                .map(thousandths -> BigDecimal.valueOf(thousandths, 3));
        return Combinators.combine(integers(0, 23), ordinary, integers(1, 9))
                .as((kind, usual, billionths) -> kind < 16
                        ? usual
                        : kind < 22 ? BigDecimal.valueOf(billionths, 9) : BigDecimal.valueOf(kind - 22L))
                .<FailureModel>map(FailureModel.Failing::new)
                .withoutEdgeCases();
    }

    /** Indexes for {@link #pick}. They fit any list, so a choice stays valid while the network shrinks. */
    public static Arbitrary<Integer> indexes() {
        return integers(0, INDEX_COUNT - 1);
    }

    /** Returns the item at the index modulo the list's size. */
    public static <T> T pick(List<T> items, int index) {
        return items.get(index % items.size());
    }

    /** Uniform integers from {@code min} to {@code max} inclusive, which shrink towards {@code min}. */
    public static Arbitrary<Integer> integers(int min, int max) {
        return Arbitraries.integers()
                .between(min, max)
                .shrinkTowards(min)
                .withDistribution(RandomDistribution.uniform())
                .withoutEdgeCases();
    }

    /** Booleans that are true once in {@code times}, and shrink to false. */
    public static Arbitrary<Boolean> oneIn(int times) {
        return Arbitraries.frequency(Tuple.of(times - 1, false), Tuple.of(1, true))
                .withoutEdgeCases();
    }

    /** Lists whose size is uniform from {@code minSize} to {@code maxSize} inclusive. */
    public static <T> Arbitrary<List<T>> lists(Arbitrary<T> items, int minSize, int maxSize) {
        return items.list()
                .ofMinSize(minSize)
                .ofMaxSize(maxSize)
                .withSizeDistribution(RandomDistribution.uniform())
                .withoutEdgeCases();
    }

    private static Arbitrary<NodeDraft> nodeDrafts() {
        return Combinators.combine(
                        linkDrafts().optional(11.0 / 12), failureModels().optional(1.0 / 3), oneIn(20), indexes())
                .as(NodeDraft::new);
    }

    private static Arbitrary<LinkDraft> linkDrafts() {
        return Combinators.combine(
                        indexes(),
                        indexes(),
                        oneIn(3),
                        failureModels(),
                        oneIn(8),
                        oneIn(4).list().ofSize(MAX_RISK_GROUPS),
                        integers(1, 5))
                .as(LinkDraft::new);
    }
}
