package io.netrel.engine.structure;

import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import java.util.List;
import java.util.Map;

/** What the graph alone says of a target. {@code engine.TargetStructure} describes each part. */
public record Answer(
        Target target,
        boolean holds,
        List<String> unreachable,
        List<ElementRef> singlePoints,
        Map<ElementRef, Integer> cutsOff,
        boolean complete) {
    static Answer failing(Target target, List<String> unreachable) {
        return new Answer(target, false, unreachable, List.of(), Map.of(), true);
    }
}
