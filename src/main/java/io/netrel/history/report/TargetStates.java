package io.netrel.history.report;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which targets are out while elements change. {@link Pieces} decides where it can. A target that depends on
 * one-way links or has a demand is searched again only when the grounds of its last answer change.
 */
final class TargetStates {
    private final Graph graph;
    private final List<Goal> goals;
    private final Failures failures;
    private final PathSearch search;
    private final Pieces pieces;
    private final IntConsumer updatePieces;
    private final int[][] goalsAt;
    private final BitSet ofEveryNode = new BitSet();
    private final int[] searched;
    private final PathSearch.@Nullable Answer[] answers;
    private final BitSet unsettled = new BitSet();
    private final boolean[] out;
    private boolean hasMovedNodes;

    TargetStates(Graph graph, List<Goal> goals) {
        this.graph = graph;
        this.goals = goals;
        failures = new Failures(graph);
        search = new PathSearch(graph, failures);
        goalsAt = Graph.invert(goals.stream().map(goal -> goal.named).toArray(int[][]::new), graph.nodeCount);
        IntStream.range(0, goals.size())
                .filter(goal -> goals.get(goal).isOfEveryNode())
                .forEach(ofEveryNode::set);
        searched = IntStream.range(0, goals.size())
                .filter(goal -> graph.hasDirectedLink || needsSearch(goals.get(goal)))
                .toArray();
        answers = new PathSearch.Answer[goals.size()];
        out = new boolean[goals.size()];
        unsettled.set(0, goals.size());
        pieces = new Pieces(graph, this::moved);
        updatePieces = link -> pieces.set(link, failures.carries(link));
    }

    void set(int element, boolean fails) {
        if (failures.failed.get(element) == fails) {
            return;
        }
        failures.set(element, fails, updatePieces);
        for (int goal : searched) {
            PathSearch.Answer answer = answers[goal];
            if (answer != null && answer.grounds().get(element)) {
                answers[goal] = null;
                unsettled.set(goal);
            }
        }
    }

    /** Takes the changes so far into account, and adds to {@code changed} each goal that went out or came back. */
    void settle(BitSet changed) {
        if (hasMovedNodes) {
            unsettled.or(ofEveryNode);
            hasMovedNodes = false;
        }
        for (int goal = unsettled.nextSetBit(0); goal >= 0; goal = unsettled.nextSetBit(goal + 1)) {
            if (works(goal) == out[goal]) {
                out[goal] = !out[goal];
                changed.set(goal);
            }
        }
        unsettled.clear();
    }

    boolean isOut(int goal) {
        return out[goal];
    }

    private boolean works(int number) {
        Goal goal = goals.get(number);
        if (!needsSearch(goal)) {
            boolean isJoined = pieces.joins(goal);
            if (isJoined || !graph.hasDirectedLink) {
                answers[number] = null;
                return isJoined;
            }
        }
        PathSearch.Answer answer = answers[number];
        if (answer == null) {
            answer = search.decide(goal);
            answers[number] = answer;
        }
        return answer.works();
    }

    /** Components show neither capacities nor the failure of a network's only node. */
    private boolean needsSearch(Goal goal) {
        return goal.target.demand() != null || graph.nodeCount == 1;
    }

    private void moved(int node) {
        hasMovedNodes = true;
        for (int goal : goalsAt[node]) {
            unsettled.set(goal);
        }
    }
}
