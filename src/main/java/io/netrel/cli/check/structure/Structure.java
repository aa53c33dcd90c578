package io.netrel.cli.check.structure;

import static io.netrel.cli.check.structure.WorkingGraph.NONE;

import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether each target of a topology holds as built, and chooses how to find its single points of failure. */
public final class Structure {
    private final WorkingGraph graph;
    private final Steps steps;
    private final Search search;
    private final boolean hasOneWayLink;
    private final Pieces pieces;

    private Structure(Topology topology, long maxSteps) {
        graph = new WorkingGraph(topology);
        steps = new Steps(maxSteps);
        search = new Search(graph, steps);
        hasOneWayLink = IntStream.range(0, graph.links.size()).anyMatch(link -> graph.directed[link]);
        pieces = TwoWayCuts.wholePieces(graph, new boolean[graph.nodeCount]);
    }

    /** Returns one answer for each target, in the topology's order. The topology must have a node. */
    public static List<TargetStructure> of(Topology topology) {
        return of(topology, Steps.DEFAULT);
    }

    static List<TargetStructure> of(Topology topology, long maxSteps) {
        return topology.targets().isEmpty() ? List.of() : new Structure(topology, maxSteps).answer(topology.targets());
    }

    private List<TargetStructure> answer(List<Target> targets) {
        List<Question> questions = targets.stream()
                .map(target -> new Question(target, graph, steps))
                .toList();
        Map<Question, List<String>> failing = new HashMap<>();
        List<Question> twoWay = new ArrayList<>();
        List<Question> others = new ArrayList<>();
        for (Question question : questions) {
            List<String> unreachable = unreachable(question);
            if (!unreachable.isEmpty()) {
                failing.put(question, unreachable);
            } else {
                (hasOneWayLink || question.target.demand() != null ? others : twoWay).add(question);
            }
        }
        if (!twoWay.isEmpty()) {
            new TwoWayCuts(graph, twoWay, steps).find();
        }
        for (Question question : others) {
            if (question.target.demand() == null) {
                findOverOneWayLinks(question);
            } else if (!findForDemand(question)) {
                failing.put(question, List.of());
            }
        }
        return questions.stream()
                .map(question -> failing.containsKey(question)
                        ? new TargetStructure(question.target, false, failing.get(question), List.of(), true)
                        : question.answer())
                .toList();
    }

    private List<String> unreachable(Question question) {
        TreeSet<String> ids = new TreeSet<>();
        for (boolean backwards : directionsOf(question)) {
            IntPredicate reached = search::reached;
            if (hasOneWayLink) {
                search.run(question, backwards, NONE);
            } else {
                // Where any node may be the first, those outside the largest piece are the ones that are cut off.
                int root = question.named.length == 0 ? pieces.largestRoot() : pieces.rootOf(question.first());
                reached = node -> graph.nodeWorks[node] && pieces.rootOf(node) == root;
            }
            question.terminals()
                    .filter(reached.negate())
                    .forEach(node -> ids.add(graph.ref(graph.nodeElement(node)).id()));
        }
        return List.copyOf(ids);
    }

    /** All pairs are connected exactly if the first member reaches the others and they reach it. */
    private List<Boolean> directionsOf(Question question) {
        return hasOneWayLink && question.target.kind() == TargetKind.ALL_PAIRS ? List.of(false, true) : List.of(false);
    }

    private void findOverOneWayLinks(Question question) {
        int[] terminals = question.terminals().toArray();
        BitSet found = new BitSet();
        for (boolean backwards : directionsOf(question)) {
            if (steps.areSpent()) {
                question.complete = false;
                break;
            }
            steps.spend((long) Steps.PER_DOMINATED_ELEMENT * graph.elementCount());
            found.or(new Dominators(graph, question.first(), backwards).of(terminals));
            if (question.named.length == 0 && graph.nodeCount > 1) {
                // The target does not name the first node, and only a search from another shows whether that parts any.
                found.or(new Dominators(graph, 1, backwards).of(terminals));
            }
            for (int link : found.get(0, graph.links.size()).stream().toArray()) {
                IntStream.of(graph.needs[link]).filter(graph::isRiskGroup).forEach(found::set);
            }
            testEach(question, graph::isRiskGroup, found, without -> {
                search.run(question, backwards, without);
                return search.pathsTo(question.terminals());
            });
        }
        found.stream().forEach(element -> question.add(element, 0));
    }

    /** Returns false if the links cannot carry the demand. */
    private boolean findForDemand(Question question) {
        BitSet found = new BitSet();
        boolean holds = testEach(
                question, element -> !question.names(element), found, new Flows(graph, search, question)::route);
        found.stream().forEach(element -> question.add(element, 0));
        return holds;
    }

    /**
     * Adds the wanted elements without which there is no route. Every route needs such an element, so each route that
     * is found rules out all that it does not need. Returns false if there is no route to begin with.
     *
     * @param routeWithout gives the links of a route while an element has failed, or null if there is none
     */
    private boolean testEach(
            Question question, IntPredicate isWanted, BitSet found, IntFunction<@Nullable BitSet> routeWithout) {
        BitSet first = routeWithout.apply(NONE);
        if (first == null) {
            return false;
        }
        BitSet candidates = neededBy(first);
        for (int element = candidates.nextSetBit(0); element >= 0; element = candidates.nextSetBit(element + 1)) {
            if (found.get(element) || !isWanted.test(element)) {
                continue;
            }
            if (steps.areSpent()) {
                question.complete = false;
                break;
            }
            steps.spend(graph.nodeCount);
            BitSet route = routeWithout.apply(element);
            if (route == null) {
                found.set(element);
            } else {
                candidates.and(neededBy(route));
            }
        }
        return true;
    }

    private BitSet neededBy(BitSet links) {
        BitSet elements = new BitSet();
        links.stream().forEach(link -> {
            for (int element : graph.needs[link]) {
                elements.set(element);
            }
        });
        return elements;
    }
}
