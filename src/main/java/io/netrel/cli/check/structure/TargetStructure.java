package io.netrel.cli.check.structure;

import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import java.util.List;

/**
 * What the graph alone says of a target.
 *
 * @param holds whether the target holds while everything works that can. A family holds if all its pairs do
 * @param unreachable the terminals that have no path from the first one or, for all-pairs, back to it. A target that
 *     does not hold and has none of these lacks the capacity for its demand
 * @param singlePoints the elements whose failure alone would end the target, whatever their probability. The nodes
 *     that it names are left out. In a target of every node, a node counts if its failure would part the others
 * @param complete false if the search ran out of steps, so that there may be more single points
 */
public record TargetStructure(
        Target target, boolean holds, List<String> unreachable, List<SinglePoint> singlePoints, boolean complete) {
    /**
     * A single point of failure.
     *
     * @param cutsOff how many nodes its failure would part from the largest piece. It is known only for a target of
     *     every node over two-way links, and is otherwise 0
     */
    public record SinglePoint(ElementRef element, int cutsOff) {}

    public List<ElementRef> singleElements() {
        return singlePoints.stream().map(SinglePoint::element).toList();
    }
}
