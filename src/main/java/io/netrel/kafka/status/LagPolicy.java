package io.netrel.kafka.status;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether this replica lags little enough to raise alerts and publish results. All times are values of
 * {@link System#nanoTime}. One thread records progress, and any thread may read.
 */
public final class LagPolicy {
    /** A replica that lags by this much or more is reading a backlog. */
    static final Duration MAX_LAG = Duration.ofSeconds(5);

    /** A replica that keeps lagging alerts again after this time, because late alerts are better than none. */
    static final Duration MAX_ALERT_SUPPRESSION = Duration.ofMinutes(1);

    /** Null until a round of {@link CatchUpTracker} has ended, and again after each {@link #reset}. */
    private volatile @Nullable Progress progress;

    /**
     * The result of the latest round.
     *
     * @param suppressedSince when a round last ended with the replica current, or else when the first round ended
     */
    private record Progress(long appliedUpTo, long suppressedSince) {}

    /** Records that every event which Kafka held at {@code appliedUpTo} has been applied by {@code now}. */
    public void recordProgress(long appliedUpTo, long now) {
        Progress last = progress;
        boolean restartsSuppression = last == null || now - appliedUpTo < MAX_LAG.toNanos();
        progress = new Progress(appliedUpTo, last == null || restartsSuppression ? now : last.suppressedSince());
    }

    /** Discards all progress, when the stream stops or Kafka is unreachable. */
    public void reset() {
        progress = null;
    }

    /**
     * Returns the longest that a record which is still unread can have been in Kafka, or {@link Long#MAX_VALUE} if that
     * is unknown.
     */
    public long lagNanos(long now) {
        Progress last = progress;
        return last == null ? Long.MAX_VALUE : now - last.appliedUpTo();
    }

    /** Returns true if a round that began after the partition was taken over has ended, and the lag is small. */
    public boolean isCurrent(long ownedSince, long now) {
        Progress last = progress;
        return last != null && last.appliedUpTo() - ownedSince >= 0 && now - last.appliedUpTo() < MAX_LAG.toNanos();
    }

    /**
     * Returns true if the partition is current, or if it has caught up once and alerts were suppressed for too long.
     */
    public boolean mayAlert(long ownedSince, long now) {
        Progress last = progress;
        return isCurrent(ownedSince, now)
                || (last != null
                        && last.appliedUpTo() - ownedSince >= 0
                        && now - last.suppressedSince() > MAX_ALERT_SUPPRESSION.toNanos());
    }
}
