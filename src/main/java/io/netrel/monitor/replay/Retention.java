package io.netrel.monitor.replay;

import io.netrel.history.History;
import io.netrel.model.Text;
import io.netrel.monitor.history.Past;
import io.netrel.monitor.history.Room;
import io.netrel.monitor.history.StoredHistory;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a history within its age and its share of the heap. Only the stream thread may use it. */
final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    /** A cut takes time in proportion to the network, so data may outlive the retention by a 24th of it, or a day. */
    private static final int SLACK_PARTS = 24;

    private static final Duration MAX_SLACK = Duration.ofDays(1);
    private static final Duration MIN_TIME_BETWEEN_CUTS = Duration.ofMinutes(1);

    /** The use of the heap is compared with the others' after this much growth, and at this interval if it is larger. */
    private static final long WEIGHT_STEP = 16 << 10;

    private static final Duration WEIGHING_INTERVAL = Duration.ofSeconds(2);

    /** A history that has no room drops one of this many parts. */
    private static final int PARTS = 8;

    private final String network;
    private final StoredHistory history;
    private final Duration retention;
    private final Room.Share share;
    private Instant horizon = Instant.MIN;

    /** The time of the oldest data that a cut may drop. */
    private Instant oldest = Instant.MAX;

    private Instant nextCut = Instant.MIN;
    private Instant nextWeighing = Instant.MIN;
    private long weighed;

    /** The weight up to which the history is left alone, because the last cut has freed next to nothing. */
    private long tolerated;

    Retention(String network, StoredHistory history, Duration retention, Room room, Instant now) {
        this.network = network;
        this.history = history;
        this.retention = retention;
        share = room.shareOf(network);
        moveHorizon(now);
    }

    /** Returns whether a time is older than what is kept. */
    boolean isTooOld(Instant time) {
        Past.Start start = history.start();
        return time.isBefore(horizon) || (start.reason().isCut() && !time.isAfter(start.time()));
    }

    /** Takes note that the history has data of this time. */
    void note(Instant time) {
        oldest = time.isBefore(oldest) ? time : oldest;
    }

    /** Makes room if the history has grown much since the last call. */
    void afterGrowth(InstantSource clock) {
        if (Math.abs(history.weight() - weighed) >= WEIGHT_STEP) {
            makeRoom(clock.instant());
        }
    }

    /** Drops what is too old or too much. Nothing ages in a backlog, which may still hold edits from before the cut. */
    void run(Instant now, boolean caughtUp) {
        moveHorizon(now);
        if (caughtUp && oldest.isBefore(horizon) && !now.isBefore(nextCut)) {
            Duration overdue = Duration.between(oldest, horizon);
            if (overdue.compareTo(MAX_SLACK) > 0
                    || overdue.multipliedBy(SLACK_PARTS).compareTo(retention) > 0) {
                Cut.apply(history, horizon, Past.Reason.RETENTION);
                oldest = horizon;
                nextCut = now.plus(MIN_TIME_BETWEEN_CUTS);
            }
        }
        if (weighed >= WEIGHT_STEP && !now.isBefore(nextWeighing)) {
            makeRoom(now);
        }
    }

    private void moveHorizon(Instant now) {
        horizon = retention.toSeconds() < now.getEpochSecond() ? now.minus(retention) : Instant.EPOCH;
    }

    private void makeRoom(Instant now) {
        nextWeighing = now.plus(WEIGHING_INTERVAL);
        weighed = history.weight();
        long limit = share.use(weighed, history.hasDefinition());
        if (limit == 0 || weighed <= tolerated) {
            return;
        }
        Instant end = history.endOfOldest(weighed / PARTS);
        Instant cut = end.isAfter(now) ? now : end;
        Instant start = history.start().time();
        Optional<History.Gap> storm = Storms.find(
                history.weightsOfReports(),
                weighed / PARTS,
                start.isBefore(cut) ? Duration.between(start, cut) : Duration.ZERO);
        storm.ifPresent(history::thin);
        String lost =
                storm.map(time -> "from " + time.from() + " to " + time.to()).orElse("");
        if (hasFreedLittle()) {
            Cut.apply(history, cut, Past.Reason.NO_ROOM);
            lost = "up to " + cut;
        }
        long left = history.weight();
        tolerated = hasFreedLittle() ? left + left / PARTS : 0;
        weighed = left;
        share.use(left, history.hasDefinition());
        LOG.warn(
                "network {} has lost its history {}, because the histories of {} networks had reached their limit"
                        + " of {} MB; give Java more heap, or shorten history.retention",
                Text.quote(network),
                lost,
                history.hasDefinition() ? "all" : "undefined",
                limit >> 20);
    }

    private boolean hasFreedLittle() {
        return weighed - history.weight() < weighed / (2 * PARTS);
    }
}
