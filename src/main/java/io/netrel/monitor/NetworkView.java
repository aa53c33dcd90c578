package io.netrel.monitor;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One network at one moment. Its topology, figures and alerts are immutable, so a reader on any thread sees a
 * consistent set. Only {@link #transitions}, {@link #reporters}, {@link #timeline} and {@link #lastEvent} can change
 * afterwards.
 */
public interface NetworkView {
    String network();

    /** Returns the live topology, with observed states and probabilities applied. */
    Topology topology();

    /**
     * Returns the topology as it is defined, with no observation. A view that does not keep it throws an
     * {@code UnsupportedOperationException}.
     */
    default Topology definition() {
        throw new UnsupportedOperationException("this view keeps no definition");
    }

    List<TargetStatus> targets();

    List<Alert> firingAlerts();

    /** Returns the open incidents, worst first. */
    default List<Incident> incidents() {
        return List.of();
    }

    /**
     * Returns the incidents as they would be, once all timers had run, if some elements were in other states. Those
     * that would end are included. This evaluates the network anew, on the caller's thread.
     *
     * @param down for each changed element, whether it is down
     * @throws UnsupportedOperationException if the view does not track incidents
     */
    default List<Incident> incidentsIf(Map<ElementRef, Boolean> down) {
        throw new UnsupportedOperationException("this view does not track incidents");
    }

    /** Returns the recent changes. A view that does not keep them throws an {@code UnsupportedOperationException}. */
    default Timeline timeline() {
        throw new UnsupportedOperationException("this view keeps no changes");
    }

    /** Returns how often the link has gone down or come up. */
    long transitions(String link);

    /** Returns the elements that events observe or refer to, but that have no usable definition yet. */
    List<ElementRef> held();

    /** Returns why an element of {@link #held} is held, with the nearest known name if there is one. */
    default String whyHeld(ElementRef element) {
        return "there is no " + element;
    }

    /** Returns false if the network has observations or targets, but neither a topology nor an upserted element. */
    default boolean isDefined() {
        return !topology().nodes().isEmpty();
    }

    /**
     * Returns what is down and on whose word, with the latest outage first. That includes each link of a node or risk
     * group that is down. A view that does not track reports throws an {@code UnsupportedOperationException}.
     */
    default List<DownElement> down() {
        throw new UnsupportedOperationException("this view does not track reports");
    }

    /** Returns whether an old report counts in the figures, but may not raise an alert yet. */
    default boolean hasUnconfirmedReports() {
        return false;
    }

    /** Returns what has reported the link's state. If nothing has, the link is only assumed to be as defined. */
    default Set<Reporter> reporters(String link) {
        return Set.of();
    }

    /** Returns the ports that have been reported and that match no link. */
    List<Port> unmatchedPorts();

    /** Returns the time at which the latest event was applied. */
    Optional<Instant> lastEvent();

    /**
     * Returns what the figures were computed from; empty until the first evaluation ends, and after one that failed.
     */
    Optional<Evaluated> evaluated();

    /**
     * A compiled network and the live topology that it covers. Explanations and what-ifs build their own evaluator from
     * these, so they do not change the live figures.
     */
    record Evaluated(CompiledNetwork compiled, Topology topology) {}
}
