package io.netrel.monitor.history;

import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.monitor.store.Rank;
import java.time.Duration;
import java.time.Instant;

/**
 * What was reported under one name at one instant. Of several such reports only the highest rank can count.
 *
 * @param rank without its topic, which would decide only between records that agree in all else
 * @param spacingMillis 0, or the widest spacing of the repeats that followed until the next kept report and are folded
 *     into this one
 */
public record Report(Rank rank, boolean down, Doubt doubt, long spacingMillis) {
    /** Why a report leaves the history inexact. */
    public enum Doubt {
        NONE,
        /** A file has both states for this instant, and so the report counts for nothing. */
        CONTRADICTED,
        /** It came late and contradicts folded repeats, so the time of the repeat that followed it is an estimate. */
        AMONG_REPEATS
    }

    public Report(Rank rank, boolean down) {
        this(moved(rank, rank.time()), down, Doubt.NONE, 0);
    }

    public Instant time() {
        return rank.time();
    }

    public boolean counts() {
        return doubt != Doubt.CONTRADICTED;
    }

    public boolean isFold() {
        return spacingMillis > 0;
    }

    /** Returns the first folded repeat after a time. Repeats are taken to be evenly spaced at their widest spacing. */
    public Report repeatAfter(Instant time) {
        return repeat(Duration.between(time(), time).toMillis() / spacingMillis + 1);
    }

    /** Returns the last of this report and its repeats that is not after a time. */
    Report repeatUpTo(Instant time) {
        return isFold() ? repeat(Duration.between(time(), time).toMillis() / spacingMillis) : this;
    }

    Report withSpacing(long millis) {
        return new Report(rank, down, doubt, millis);
    }

    Report with(Doubt other) {
        return new Report(rank, down, other, spacingMillis);
    }

    private Report repeat(long number) {
        return number == 0
                ? this
                : new Report(moved(rank, time().plusMillis(number * spacingMillis)), down, Doubt.NONE, spacingMillis);
    }

    private static Rank moved(Rank rank, Instant time) {
        Origin origin = new Origin("", rank.origin().partition(), rank.origin().offset());
        return new Rank(
                new Stamp(time, origin, rank.stamp().index()),
                rank.sentMillis() + time.toEpochMilli() - rank.time().toEpochMilli());
    }
}
