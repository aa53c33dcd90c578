package io.netrel.monitor.publish;

import io.netrel.model.ElementRef;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.time.Instant;

/**
 * The present state of a network whose latest assessment has been outdated by newer events.
 *
 * @param assessedUntil the last time at which the state was known to be the assessed one
 */
public record NewerState(NetworkRevision revision, Instant assessedUntil) {
    boolean hasGoneDown(ElementRef element, NetworkRevision assessed) {
        return isDown(element, revision) && !isDown(element, assessed);
    }

    private static boolean isDown(ElementRef element, NetworkRevision revision) {
        ObservedElement observed = revision.observedElements.get(element);
        return observed != null && observed.live().down();
    }
}
