package io.netrel.event;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * An event's place in the order that decides which of two wins. It does not depend on the order of delivery.
 *
 * @param index the event's place among those of its record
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

    /** True also if there is no other. */
    public boolean isAfter(@Nullable Stamp other) {
        return other == null || compareTo(other) > 0;
    }
}
