package io.netrel.engine.structure;

import io.netrel.engine.graph.ElementIndex;
import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A target in node numbers, with the single points of failure that have been found for it so far. */
final class Question {
    final Target target;

    /** The nodes that the target names. */
    final int[] named;

    boolean complete = true;

    /** How many nodes each single point would cut off, where that is known. */
    Map<ElementRef, Integer> cutsOff = Map.of();

    private final int[] namedElements;
    private final ElementIndex index;
    private final Steps steps;
    private final List<ElementRef> points = new ArrayList<>();

    Question(Target target, ElementIndex index, Steps steps) {
        this.target = target;
        this.index = index;
        this.steps = steps;
        named = target.namedNodes().stream().mapToInt(index::nodeNumber).toArray();
        namedElements =
                IntStream.of(named).map(index.graph::nodeElement).sorted().toArray();
    }

    boolean isOfEveryNode() {
        return target.terminals().isEmpty();
    }

    /** Returns the node that must reach the others. */
    int first() {
        return named.length == 0 ? 0 : named[0];
    }

    int[] terminals() {
        return isOfEveryNode() ? IntStream.range(0, index.graph.nodeCount).toArray() : named;
    }

    boolean names(int element) {
        return Arrays.binarySearch(namedElements, element) >= 0;
    }

    /** Adds a single point of failure, unless it is a node that the target names. */
    void add(int element) {
        if (!names(element)) {
            steps.spend(Steps.PER_SINGLE_POINT);
            points.add(index.ref(element));
        }
    }

    /** Returns the answer for a target that holds. The points that cut off the most nodes come first. */
    Answer answer() {
        points.sort(Comparator.comparingInt((ElementRef point) -> -cutsOff.getOrDefault(point, 0))
                .thenComparing(Comparator.naturalOrder()));
        return new Answer(target, true, List.of(), List.copyOf(points), cutsOff, complete);
    }
}
