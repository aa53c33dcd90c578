package io.netrel.engine.structure;

import io.netrel.engine.graph.BreadthFirstSearch;
import io.netrel.engine.graph.Dominators;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.engine.graph.IndexedGraph;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether each target of a topology holds as built, and chooses how to find its single points of failure. */
public final class StructureSearch {
    private final Topology topology;
    private final ElementIndex index;
    private final IndexedGraph graph;
    private final Steps steps;
    private final BreadthFirstSearch search;

    /** Whether each element works. A test of one element changes its entry, and then restores it. */
    private final boolean[] up;

    /** The links that carry traffic between two nodes. */
    private final int[] workingLinks;

    private final boolean hasOneWayLink;
    private final Pieces pieces;

    public StructureSearch(Topology topology, long maxSteps) {
        this.topology = topology;
        index = new ElementIndex(topology);
        graph = index.graph;
        steps = new Steps(maxSteps);
        search = new BreadthFirstSearch(graph);
        up = ElementConditions.of(index, topology).up;
        workingLinks = IntStream.range(0, graph.linkCount)
                .filter(link -> graph.from[link] != graph.to[link] && graph.carries(link, up))
                .toArray();
        hasOneWayLink = IntStream.of(workingLinks).anyMatch(link -> graph.directed[link]);
        pieces = Pieces.of(graph, workingLinks, new boolean[graph.nodeCount]);
    }

    /** Returns one answer for each target, in the topology's order. */
    public List<Answer> answers() {
        List<Question> questions = topology.targets().stream()
                .map(target -> new Question(target, index, steps))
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
            new TwoWayCuts(index, workingLinks, twoWay, steps).find();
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
                        ? Answer.failing(question.target, failing.get(question))
                        : question.answer())
                .toList();
    }

    private List<String> unreachable(Question question) {
        TreeSet<String> ids = new TreeSet<>();
        for (boolean backwards : directionsOf(question)) {
            IntPredicate reached = search::reached;
            if (hasOneWayLink) {
                searchFromFirst(question, backwards);
            } else {
                // Where any node may be the first, those outside the largest piece are the ones that are cut off.
                int root = question.named.length == 0 ? pieces.largestRoot() : pieces.rootOf(question.first());
                reached = node -> up[graph.nodeElement(node)] && pieces.rootOf(node) == root;
            }
            IntStream.of(question.terminals()).filter(reached.negate()).forEach(node -> ids.add(index.nodeId(node)));
        }
        return List.copyOf(ids);
    }

    private void searchFromFirst(Question question, boolean backwards) {
        int goal = question.named.length == 2 ? question.named[1] : BreadthFirstSearch.NO_GOAL;
        search.run(question.first(), goal, up, link -> true, backwards);
        steps.spendOn(search);
    }

    /** All pairs are connected exactly if the first member reaches the others and they reach it. */
    private List<Boolean> directionsOf(Question question) {
        return hasOneWayLink && question.target.kind() == TargetKind.ALL_PAIRS ? List.of(false, true) : List.of(false);
    }

    private void findOverOneWayLinks(Question question) {
        int[] terminals = question.terminals();
        BitSet found = new BitSet();
        for (boolean backwards : directionsOf(question)) {
            if (steps.areSpent()) {
                question.complete = false;
                break;
            }
            steps.spend((long) Steps.PER_DOMINATED_ELEMENT * graph.elementCount());
            found.or(new Dominators(graph, up, question.first(), backwards).of(terminals));
            if (question.named.length == 0 && graph.nodeCount > 1) {
                // The target does not name the first node, and only a search from another shows whether that parts any.
                found.or(new Dominators(graph, up, 1, backwards).of(terminals));
            }
            for (int link : found.get(0, graph.linkCount).stream().toArray()) {
                IntStream.of(graph.groupsOf[link]).map(graph::groupElement).forEach(found::set);
            }
            testEach(question, element -> element >= graph.groupElement(0), found, () -> {
                searchFromFirst(question, backwards);
                return search.reachedAll(terminals) ? search.pathsTo(terminals) : null;
            });
        }
        found.stream().forEach(question::add);
    }

    /** Returns false if the links cannot carry the demand. */
    private boolean findForDemand(Question question) {
        BitSet found = new BitSet();
        Flows flows = new Flows(index, topology.links(), question, steps);
        boolean holds = testEach(question, element -> !question.names(element), found, () -> flows.route(up));
        found.stream().forEach(question::add);
        return holds;
    }

    /**
     * Adds the wanted elements without which there is no route. Every route needs such an element, so each route that
     * is found rules out all that it does not need. Returns false if there is no route to begin with.
     *
     * @param router gives the links of a route over the elements that are up, or null if there is none
     */
    private boolean testEach(
            Question question, IntPredicate isWanted, BitSet found, Supplier<@Nullable BitSet> router) {
        BitSet first = router.get();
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
            up[element] = false;
            BitSet route = router.get();
            up[element] = true;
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
        links.stream().forEach(link -> graph.requiredElements(link).forEach(elements::set));
        return elements;
    }
}
