package io.netrel.analysis;

import io.netrel.model.Topology;

/** The shape of a network and its targets, compiled for evaluation. Immutable, so any thread may use it. */
public interface CompiledNetwork {
    /**
     * Whether this shape serves the topology as it is: only probabilities, states, descriptions or alerting differ, or
     * links or targets were removed. Takes time linear in the topology's size.
     */
    boolean covers(Topology topology);

    /** Compiles a changed topology, reusing every biconnected block that is unchanged. May take seconds. */
    CompiledNetwork recompile(Topology topology);

    /** A fresh evaluator of a topology that this {@link #covers}, with its elements in the conditions that it states. */
    Evaluator evaluator(Topology topology);
}
