package io.netrel.monitor.replay;

import io.netrel.history.History;
import io.netrel.history.Loss;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.history.StoredHistory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Gives a history a gap for each loss of input records. Kafka does not say when they were written. But that was after
 * the network's events were last known to have been read, and before the first record that is left.
 */
final class LostRecords {
    private static final String REASON = "Kafka lost records before they were read";

    /** Word of a loss may come after the backlog has been read, so a backlog counts for this much longer. */
    private static final Duration NOTICE_DELAY = Duration.ofMinutes(1);

    private final Loss.Source source;
    private int seen;

    /** The last time in which the replica was not current. */
    private Instant behindSince;

    private Instant behindUntil;

    LostRecords(Outbox outbox, Instant now) {
        source = outbox instanceof Loss.Source given ? given : List::of;
        seen = source.losses().size();
        behindSince = now;
        behindUntil = now;
    }

    /** Takes note that at {@code now} the events are known to have been read only up to a time. */
    void noteBehind(Instant readUpTo, Instant now) {
        if (now.isAfter(behindUntil.plus(NOTICE_DELAY))) {
            behindSince = readUpTo;
        }
        behindUntil = now;
    }

    void noteRestore(Instant lastEvent) {
        behindSince = lastEvent;
    }

    /** Adds the losses that have become known since the last call. */
    void addTo(StoredHistory history) {
        for (List<Loss> losses = source.losses(); seen < losses.size(); seen++) {
            Loss loss = losses.get(seen);
            Instant recently = loss.found().minus(NOTICE_DELAY);
            Instant from = behindUntil.isAfter(recently) ? behindSince : recently;
            // The records that are left are older if the end of the log was lost.
            Instant to = loss.resumed().isAfter(from) ? loss.resumed() : loss.found();
            if (!history.isEmpty() && from.isBefore(to)) {
                history.add(loss.id(), new History.Gap(from, to, REASON));
            }
        }
    }
}
