package io.netrel.monitor;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One network at one moment. Immutable, so readers on any thread see figures that belong together. */
public interface NetworkView {
    String network();

    /** The live topology, with observed states and probabilities applied. */
    Topology topology();

    List<TargetStatus> targets();

    List<Alert> firingAlerts();

    /** How often the link has gone down or come up. */
    long transitions(String link);

    /** The elements that have an observation but no definition yet. */
    List<ElementRef> held();

    /** The ports that have reported and that match no link. */
    List<Port> unmatchedPorts();

    /** When the latest event was applied. */
    Optional<Instant> lastEvent();

    /** The shape behind the figures, with the topology that it covers; empty until the first compilation ends. */
    Optional<Evaluated> evaluated();

    /** What explanations and what-ifs start from. They build their own evaluator, so they change nothing. */
    record Evaluated(CompiledNetwork compiled, Topology topology) {}
}
