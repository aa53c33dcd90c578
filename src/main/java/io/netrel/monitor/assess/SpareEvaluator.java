package io.netrel.monitor.assess;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.analysis.Evaluator;
import io.netrel.model.Topology;
import io.netrel.task.CostedTask.Cost;

/** Makes a further evaluator of a live network, for work that matters less than the live figures. */
public final class SpareEvaluator {
    private SpareEvaluator() {}

    /** Returns the cost of making or using one. It compiles nothing, so that is never large. */
    public static Cost cost(Topology topology) {
        return CompileCost.of(topology) == Cost.SMALL ? Cost.SMALL : Cost.MEDIUM;
    }

    /** Throws an {@code OutOfMemoryError} if the evaluator would leave too little of the heap. */
    public static Evaluator create(CompiledNetwork compiled, Topology topology) {
        Cost cost = cost(topology);
        HeapGuard.PROCESS.checkRoomToCompile(cost);
        Evaluator evaluator = compiled.evaluator(topology);
        evaluator.outcomes();
        HeapGuard.PROCESS.checkRoomLeft(cost);
        return evaluator;
    }
}
