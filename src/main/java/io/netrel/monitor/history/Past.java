package io.netrel.monitor.history;

import io.netrel.history.History;
import java.time.Instant;
import java.util.List;

/**
 * All that is known of a network's past at one moment. Any thread may read it.
 *
 * @param edits by rank
 * @param lost the times after the start whose data is lost, in no order
 */
public record Past(String network, List<Series> series, List<Edit> edits, Start start, List<History.Gap> lost) {
    /**
     * The time from which there is data. The words of the reasons are stored.
     *
     * @param time {@link Instant#MAX} if there is no data at all
     */
    public record Start(Instant time, Reason reason) {
        public static final Start NEVER = new Start(Instant.MAX, Reason.FIRST_EVENT);
    }

    /** Why there is no earlier data. */
    public enum Reason {
        FIRST_EVENT("before the first event"),
        UPGRADE("before the upgrade that began the history"),
        RETENTION("older than history.retention"),
        NO_ROOM("dropped because the history had reached its share of the heap");

        public final String text;

        Reason(String text) {
            this.text = text;
        }

        /** Returns whether data has been dropped, so that an older event cannot fill the gap. */
        public boolean isCut() {
            return this == RETENTION || this == NO_ROOM;
        }
    }
}
