package io.netrel.engine;

import io.netrel.engine.structure.Answer;
import io.netrel.engine.structure.StructureSearch;
import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.List;

/**
 * What the graph alone says of a target. An element works unless it is down or its probability of working is 0; no
 * other use is made of probabilities. Nothing is compiled, so this takes seconds on the largest networks.
 */
public final class TargetStructure {
    /** Some seconds of work. */
    private static final long MAX_STEPS = 2_000_000_000;

    private final Answer answer;

    private TargetStructure(Answer answer) {
        this.answer = answer;
    }

    /** Returns the structure of each target, in the topology's order. A topology with targets must have a node. */
    public static List<TargetStructure> of(Topology topology) {
        return of(topology, MAX_STEPS);
    }

    static List<TargetStructure> of(Topology topology, long maxSteps) {
        return topology.targets().isEmpty()
                ? List.of()
                : new StructureSearch(topology, maxSteps)
                        .answers().stream().map(TargetStructure::new).toList();
    }

    public Target target() {
        return answer.target();
    }

    /** Returns whether the target holds while everything works that can. A family holds if all its pairs do. */
    public boolean holds() {
        return answer.holds();
    }

    /**
     * Returns the terminals that have no path from the first one or, for all-pairs, back to it. A target that does not
     * hold and has none of these lacks the capacity for its demand.
     */
    public List<String> unreachable() {
        return answer.unreachable();
    }

    /**
     * Returns the elements whose failure alone would end the target, whatever their probability, with those that cut
     * off the most nodes first. The nodes that the target names are left out. In a target of every node, a node counts
     * if its failure would part the others.
     */
    public List<ElementRef> singlePoints() {
        return answer.singlePoints();
    }

    /**
     * Returns how many nodes a single point's failure would part from the largest piece. That is known only for a
     * target of every node over two-way links, and is otherwise 0.
     */
    public int cutsOff(ElementRef singlePoint) {
        return answer.cutsOff().getOrDefault(singlePoint, 0);
    }

    /** Returns false if the search ran out of steps, so that there may be more single points. */
    public boolean complete() {
        return answer.complete();
    }
}
