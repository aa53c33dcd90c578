package io.netrel.event;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * An event's time and origin, which order it among the others whatever the order of delivery. Where two times are
 * equal, the daemon compares the timestamps of the records before it compares their stamps.
 *
 * @param index the event's position among the events of its record
 */
public record Stamp(Instant time, Origin origin, int index) implements Comparable<Stamp> {
    private static final Comparator<Stamp> ORDER = Comparator.comparing(Stamp::time)
            .thenComparingInt(stamp -> stamp.origin.partition())
            .thenComparingLong(stamp -> stamp.origin.offset())
            .thenComparingInt(Stamp::index)
            .thenComparing(stamp -> stamp.origin.topic());

    @Override
    public int compareTo(Stamp other) {
        return ORDER.compare(this, other);
    }

    /** Returns true if this stamp is later than {@code other}, or if {@code other} is null. */
    public boolean isAfter(@Nullable Stamp other) {
        return other == null || compareTo(other) > 0;
    }
}
