package io.netrel.analysis;

import io.netrel.engine.CompiledShape;
import io.netrel.model.Budget;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.List;
import java.util.function.Consumer;

/** The join tree of a network's connectivity targets. */
record Compilation(CompiledShape shape, Budget budget) implements CompiledNetwork {
    static Compilation of(Topology topology, Budget budget, CompiledShape.Reach reach, Consumer<String> progress) {
        return new Compilation(CompiledShape.compile(forJoinTree(topology), budget, reach, progress), budget);
    }

    @Override
    public boolean covers(Topology topology) {
        return shape.covers(forJoinTree(topology));
    }

    @Override
    public CompiledNetwork recompile(Topology topology) {
        return new Compilation(shape.recompile(forJoinTree(topology)), budget);
    }

    @Override
    public Evaluator evaluator(Topology topology) {
        return new Evaluation(topology, shape.live(forJoinTree(topology)), budget);
    }

    private static Topology forJoinTree(Topology topology) {
        List<Target> targets = topology.targets().stream()
                .filter(target -> target.demand() == null
                        && Unanswerable.refusal(topology, target).isEmpty())
                .toList();
        return targets.size() == topology.targets().size() ? topology : topology.withTargets(targets);
    }
}
