package io.netrel.analysis;

import static java.util.Objects.requireNonNull;

import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.Outcome;
import io.netrel.model.Refusal;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.model.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A design that adds links to a network one at a time, each time the one with the best gain in reliability for its
 * cost.
 *
 * <p>The greedy search is netrel's own. A cheaper design may exist, and two links that help only together are never
 * found. Each added link costs one evaluation of the network for each affordable candidate. To connect sites that have
 * no links yet, start with {@link Backbone}.
 *
 * @param topology the network with the added links
 * @param steps the first step has no link, and gives the unreliability at the start
 */
public record Augmentation(Topology topology, List<Step> steps, End end) {
    /** Why no more links were added. */
    public enum End {
        OBJECTIVE_MET,
        LIMIT_REACHED,
        NOTHING_HELPS;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /**
     * One added link.
     *
     * @param unreliability the target's unreliability with this link added; for a family, the mean over its pairs
     * @param exact false if that unreliability is an upper bound
     */
    public record Step(@Nullable Link link, double cost, double unreliability, boolean exact) {}

    /**
     * The most that a design may add.
     *
     * @param byLength whether a link costs its length in kilometres; otherwise each costs 1
     */
    public record Limit(boolean byLength, double mostCost, int mostLinks) {}

    /** Adds links for the topology's only target, and stops early if that target has an objective and meets it. */
    public static Augmentation of(
            Topology start, List<Link> candidates, Limit limit, Budget budget, Consumer<String> progress) {
        Map<String, Node> nodes = Candidates.nodesById(start);
        NodeNames names = new NodeNames(start.nodes());
        Set<String> ids = start.links().stream().map(Link::id).collect(Collectors.toCollection(HashSet::new));
        Map<Link, Double> costs = new LinkedHashMap<>();
        for (Link candidate : candidates) {
            Link link =
                    withFreeId(candidate.withEnds(names.resolve(candidate.from()), names.resolve(candidate.to())), ids);
            costs.put(link, limit.byLength() ? Candidates.lengthKm(link, nodes) : 1);
        }
        Double allowed = start.targets().get(0).alerting().allowedUnreliability();
        Topology topology = start;
        List<Step> steps = new ArrayList<>(List.of(measure(start, null, 0, budget)));
        for (double remainingCost = limit.mostCost(); ; ) {
            double now = steps.get(steps.size() - 1).unreliability();
            if (allowed != null && now <= allowed * Alerting.ROUNDING) {
                return new Augmentation(topology, steps, End.OBJECTIVE_MET);
            }
            double affordable = remainingCost;
            if (steps.size() > limit.mostLinks()
                    || (!costs.isEmpty() && costs.values().stream().allMatch(cost -> cost > affordable))) {
                return new Augmentation(topology, steps, End.LIMIT_REACHED);
            }
            progress.accept("choosing link " + steps.size() + " from " + costs.size());
            Topology present = topology;
            Step best = costs.entrySet().parallelStream()
                    .filter(candidate -> candidate.getValue() <= affordable)
                    .map(candidate -> measure(
                            withLink(present, candidate.getKey()), candidate.getKey(), candidate.getValue(), budget))
                    .filter(step -> step.unreliability() * Alerting.ROUNDING < now)
                    .max(Comparator.comparingDouble(step -> (now - step.unreliability()) / step.cost()))
                    .orElse(null);
            if (best == null) {
                return new Augmentation(topology, steps, End.NOTHING_HELPS);
            }
            topology = withLink(topology, requireNonNull(best.link()));
            costs.remove(best.link());
            remainingCost -= best.cost();
            steps.add(best);
        }
    }

    private static Step measure(Topology topology, @Nullable Link added, double cost, Budget budget) {
        Evaluator evaluator = Analysis.compile(topology, budget).evaluator(topology);
        evaluator.tightenBounds();
        Outcome outcome = evaluator.outcomes().get(0);
        if (!(outcome instanceof Result result)) {
            throw new RefusedException(((Refusal) outcome).reason());
        }
        double mean = result.pairs().stream()
                .mapToDouble(pair -> pair.figure().unreliability())
                .average()
                .orElse(result.figure().unreliability());
        return new Step(added, cost, mean, result.figure().isExact());
    }

    private static Topology withLink(Topology topology, Link link) {
        return topology.withLinks(
                Stream.concat(topology.links().stream(), Stream.of(link)).toList());
    }

    /** Returns the link with an id that is not taken yet, by adding a number if needed, and marks that id as taken. */
    private static Link withFreeId(Link link, Set<String> taken) {
        String id = link.id();
        for (int number = 2; !taken.add(id); number++) {
            id = link.id() + "-" + number;
        }
        return new Link(
                id,
                link.from(),
                link.to(),
                link.directed(),
                link.failureModel(),
                link.down(),
                link.riskGroups(),
                link.capacity(),
                link.lengthKm(),
                link.fromInterface(),
                link.toInterface(),
                link.circuits());
    }
}
