package io.netrel;

import io.netrel.model.Defaults;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Seeded small multigraphs, with self-loops, parallel links and separate parts. */
public final class RandomNetworks {
    /** The parts of the failure model beyond two-way links that fail. */
    public enum Feature {
        DIRECTED,
        FAILING_NODES,
        RISK_GROUPS,
        DOWN
    }

    private RandomNetworks() {}

    /** A network with a seeded choice of features. */
    public static Topology any(Random random, int mostNodes, int mostLinks) {
        Set<Feature> features = EnumSet.allOf(Feature.class);
        features.removeIf(feature -> random.nextBoolean());
        return of(random, mostNodes, mostLinks, features);
    }

    /** A network with the targets {@code pair}, {@code some} and {@code all}. Every link has a capacity of 1 to 5. */
    public static Topology of(Random random, int mostNodes, int mostLinks, Set<Feature> features) {
        int nodeCount = 2 + random.nextInt(mostNodes - 1);
        List<Node> nodes = new ArrayList<>();
        for (int i = 0; i < nodeCount; i++) {
            boolean fails = has(random, features, Feature.FAILING_NODES, 3);
            nodes.add(Node.of("n" + i)
                    .withFailureModel(fails ? failureModel(random) : null)
                    .withDown(features.contains(Feature.FAILING_NODES) && has(random, features, Feature.DOWN, 20)));
        }
        List<RiskGroup> groups = new ArrayList<>();
        for (int i = features.contains(Feature.RISK_GROUPS) ? 1 + random.nextInt(3) : 0; i > 0; i--) {
            groups.add(new RiskGroup("g" + i, failureModel(random), has(random, features, Feature.DOWN, 10)));
        }
        List<Link> links = new ArrayList<>();
        for (int i = 0, count = 1 + Math.max(random.nextInt(mostLinks), random.nextInt(mostLinks)); i < count; i++) {
            // Mostly start with a spanning tree, or few targets could ever work.
            boolean spans = i + 1 < nodeCount && random.nextInt(12) > 0;
            links.add(new Link(
                    "e" + i,
                    "n" + random.nextInt(spans ? i + 1 : nodeCount),
                    "n" + (spans ? i + 1 : random.nextInt(nodeCount)),
                    has(random, features, Feature.DIRECTED, 3),
                    failureModel(random),
                    has(random, features, Feature.DOWN, 8),
                    groups.stream()
                            .filter(group -> random.nextInt(4) == 0)
                            .map(RiskGroup::id)
                            .toList(),
                    1.0 + random.nextInt(5),
                    null,
                    null,
                    null));
        }
        List<String> ids = new ArrayList<>(nodes.stream().map(Node::id).toList());
        Collections.shuffle(ids, random);
        List<Target> targets = List.of(
                Target.connecting("pair", ids.subList(nodeCount - 2, nodeCount)),
                Target.connecting("some", ids.subList(0, 2 + random.nextInt(nodeCount - 1))),
                Target.allTerminal("all", ids.get(random.nextInt(nodeCount))));
        return new Topology("random", Defaults.NONE, nodes, links, groups, targets);
    }

    /** Mostly an ordinary probability; sometimes a tiny chance of failure, or exactly 0 or 1. */
    public static FailureModel failureModel(Random random) {
        int kind = random.nextInt(24);
        return new FailureModel.Failing(
                kind < 2
                        ? BigDecimal.valueOf(kind)
                        : BigDecimal.valueOf(1 + random.nextInt(kind < 18 ? 600 : 9), kind < 18 ? 3 : 9));
    }

    private static boolean has(Random random, Set<Feature> features, Feature feature, int oneIn) {
        return features.contains(feature) && random.nextInt(oneIn) == 0;
    }
}
