package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNull;

import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.task.CostedTask.Cost;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Estimates what it costs to compile a network, before doing so. The number of links says little: a ring of 1,000 is
 * quick, and a full mesh of 100 is not.
 *
 * <p>It eliminates the node of least degree again and again, and takes the work at each to be exponential in that
 * degree, as the size of a join tree's table is. It stops once the sum is large, so it costs little for each link.
 */
final class CompileCost {
    /** The factor by which a table grows with each further node. */
    private static final double GROWTH = 4;

    /** A demand's tables hold flows as well as connections. */
    private static final double GROWTH_WITH_DEMAND = 16;

    private static final double MAX_SMALL_WORK = 1e6;
    private static final double MAX_MEDIUM_WORK = 2e7;

    /** The work for a node or link that does not depend on the width. */
    private static final double WORK_PER_ELEMENT = 100;

    private record Candidate(ElementRef vertex, int degree) {}

    private CompileCost() {}

    static Cost of(Topology topology) {
        double work = work(topology);
        return work <= MAX_SMALL_WORK ? Cost.SMALL : work <= MAX_MEDIUM_WORK ? Cost.MEDIUM : Cost.LARGE;
    }

    private static double work(Topology topology) {
        double work =
                WORK_PER_ELEMENT * (topology.nodes().size() + topology.links().size());
        if (work > MAX_MEDIUM_WORK) {
            return work;
        }
        // Targets share much of their work.
        double passes = Math.sqrt(topology.targets().stream()
                .mapToDouble(target -> figures(target, topology.nodes().size()))
                .sum());
        double growth =
                topology.targets().stream().anyMatch(target -> target.demand() != null) ? GROWTH_WITH_DEMAND : GROWTH;
        Map<ElementRef, Set<ElementRef>> graph = graphOf(topology);
        Queue<Candidate> candidates = new PriorityQueue<>(Comparator.comparingInt(Candidate::degree));
        graph.forEach((vertex, neighbours) -> candidates.add(new Candidate(vertex, neighbours.size())));
        while (!candidates.isEmpty() && passes > 0) {
            Candidate next = candidates.remove();
            Set<ElementRef> neighbours = graph.get(next.vertex());
            if (neighbours == null || neighbours.size() != next.degree()) {
                continue;
            }
            work += passes * Math.pow(growth, next.degree());
            if (work > MAX_MEDIUM_WORK) {
                break;
            }
            graph.remove(next.vertex());
            for (ElementRef neighbour : neighbours) {
                Set<ElementRef> around = requireNonNull(graph.get(neighbour));
                around.addAll(neighbours);
                around.remove(neighbour);
                around.remove(next.vertex());
                candidates.add(new Candidate(neighbour, around.size()));
            }
        }
        return work;
    }

    private static double figures(Target target, double nodes) {
        if (target.kind() != TargetKind.ALL_PAIRS) {
            return 1;
        }
        double ends = target.terminals().isEmpty() ? nodes : target.terminals().size();
        return ends * ends;
    }

    /** A risk group ties its links together, so it counts as a neighbour of their ends. */
    private static Map<ElementRef, Set<ElementRef>> graphOf(Topology topology) {
        Map<ElementRef, Set<ElementRef>> graph = new HashMap<>();
        for (Link link : topology.links()) {
            ElementRef from = ElementRef.node(link.from());
            ElementRef to = ElementRef.node(link.to());
            connect(graph, from, to);
            for (String group : link.riskGroups()) {
                connect(graph, from, ElementRef.riskGroup(group));
                connect(graph, to, ElementRef.riskGroup(group));
            }
        }
        return graph;
    }

    private static void connect(Map<ElementRef, Set<ElementRef>> graph, ElementRef one, ElementRef other) {
        if (!one.equals(other)) {
            graph.computeIfAbsent(one, unused -> new HashSet<>()).add(other);
            graph.computeIfAbsent(other, unused -> new HashSet<>()).add(one);
        }
    }
}
