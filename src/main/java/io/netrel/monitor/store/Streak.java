package io.netrel.monitor.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The unbroken series of reports that say the same as a stored one, such as the polls of a port that stays down.
 *
 * @param since the time of the first of them
 * @param confirmedAt when they start to count for alerts, if all of them were old when they arrived
 */
public record Streak(Instant since, @Nullable Instant confirmedAt) {
    /** Returns whether this is all that a lone, fresh report of that time would give. */
    boolean startsConfirmedAt(Instant time) {
        return confirmedAt == null && since.equals(time);
    }
}
