package io.netrel.monitor.state;

import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.DownElement;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One version of a network's definition and observations, for workers and readers. Any thread may use it. */
public final class NetworkRevision {
    public final NetworkDefinition definition;
    public final Map<ElementRef, ObservedElement> observedElements;

    /** A counter that increases with each change to the network. */
    public final long version;

    /** The time of the latest event that changed the network. */
    public final Instant changedAt;

    private @Nullable Topology liveTopology;
    private @Nullable List<DownElement> down;

    NetworkRevision(
            NetworkDefinition definition,
            Map<ElementRef, ObservedElement> observedElements,
            long version,
            Instant changedAt) {
        this.definition = definition;
        this.observedElements = new HashMap<>(observedElements);
        this.version = version;
        this.changedAt = changedAt;
    }

    /**
     * Returns the topology with the observations applied. It is built on first use, because that costs far more than
     * evaluating an event.
     */
    public synchronized Topology liveTopology() {
        if (liveTopology == null) {
            liveTopology = observedElements.isEmpty()
                    ? definition.baseline
                    : definition.baseline.withElements(element -> {
                        ObservedElement observed = observedElements.get(element.ref());
                        return observed == null ? element : observed.live();
                    });
        }
        return liveTopology;
    }

    /** Returns what is down, with the latest outage first. */
    public synchronized List<DownElement> down() {
        if (down == null) {
            down = new DownElements(definition, observedElements).all();
        }
        return down;
    }
}
