package io.netrel.monitor.publish;

import io.netrel.monitor.Alert;
import java.time.Duration;
import java.time.Instant;

/** An alert with its phase, and the time from which that phase's timer runs. */
record TrackedAlert(Alert alert, Phase phase, Instant since) {
    /** The names of the constants are stored, and must not change. */
    enum Phase {
        PENDING,
        FIRING,
        /** The alert is still firing, but its condition is no longer met. */
        CLEARING,
        RESOLVED
    }

    boolean isFiring() {
        return phase == Phase.FIRING || phase == Phase.CLEARING;
    }

    boolean hasLasted(Duration duration, Instant now) {
        return !now.isBefore(since.plus(duration));
    }
}
