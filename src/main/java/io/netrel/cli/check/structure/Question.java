package io.netrel.cli.check.structure;

import io.netrel.cli.check.structure.TargetStructure.SinglePoint;
import io.netrel.model.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A target in node numbers, with the single points of failure that have been found for it so far. */
final class Question {
    final Target target;

    /** The nodes that the target names. */
    final int[] named;

    boolean complete = true;

    private final int[] namedAscending;
    private final WorkingGraph graph;
    private final Steps steps;
    private final List<SinglePoint> points = new ArrayList<>();

    Question(Target target, WorkingGraph graph, Steps steps) {
        this.target = target;
        this.graph = graph;
        this.steps = steps;
        named = target.namedNodes().stream().mapToInt(graph::node).toArray();
        namedAscending = IntStream.of(named).sorted().toArray();
    }

    boolean isOfEveryNode() {
        return target.terminals().isEmpty();
    }

    /** Returns the node that must reach the others. */
    int first() {
        return named.length == 0 ? 0 : named[0];
    }

    IntStream terminals() {
        return isOfEveryNode() ? IntStream.range(0, graph.nodeCount) : IntStream.of(named);
    }

    boolean names(int element) {
        return Arrays.binarySearch(namedAscending, graph.nodeOf(element)) >= 0;
    }

    /** Adds a single point of failure, unless it is a node that the target names. */
    void add(int element, int cutsOff) {
        if (!names(element)) {
            steps.spend(Steps.PER_SINGLE_POINT);
            points.add(new SinglePoint(graph.ref(element), cutsOff));
        }
    }

    /** Returns the answer for a target that holds. The points that cut off the most nodes come first. */
    TargetStructure answer() {
        points.sort(Comparator.comparingInt(SinglePoint::cutsOff).reversed().thenComparing(SinglePoint::element));
        return new TargetStructure(target, true, List.of(), List.copyOf(points), complete);
    }
}
