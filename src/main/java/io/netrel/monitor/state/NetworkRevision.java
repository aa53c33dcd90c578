package io.netrel.monitor.state;

import io.netrel.model.BadInputException;
import io.netrel.model.Element;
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

    /**
     * Returns this revision with some elements down or up from {@code now} on, and with every report confirmed.
     *
     * @throws BadInputException if an element is not in the network
     */
    public NetworkRevision supposing(Map<ElementRef, Boolean> isDown, Instant now) {
        Map<ElementRef, ObservedElement> supposed = new HashMap<>(observedElements);
        supposed.replaceAll((ref, observed) -> new ObservedElement(
                observed.defined(), observed.live(), observed.live(), observed.since(), observed.downReports()));
        isDown.forEach((ref, wanted) -> {
            Element defined = definition.element(ref);
            if (defined == null) {
                throw new BadInputException(definition.whyUnknown(ref, true));
            }
            ObservedElement observed = supposed.get(ref);
            Element live = observed == null ? defined : observed.live();
            if (live.down() != wanted) {
                Element changed = live.withDown(wanted);
                supposed.put(ref, new ObservedElement(defined, changed, changed, now, List.of()));
            }
        });
        return new NetworkRevision(definition, supposed, version, now);
    }

    /** Returns what is down, with the latest outage first. */
    public synchronized List<DownElement> down() {
        if (down == null) {
            down = new DownElements(definition, observedElements).all();
        }
        return down;
    }
}
