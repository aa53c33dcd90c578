package io.netrel.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event's time and origin, which order it among the others whatever the order of delivery. Where two times are
 * equal, the daemon compares the timestamps of the records before it compares their stamps.
 *
 * @param index the event's position among the events of its record
 */
public record Stamp(Instant time, Origin origin, int index) implements Comparable<Stamp> {
    @Override
    public int compareTo(Stamp other) {
        // A chain of comparators would not be inlined, and every event is compared several times.
        int order = time.compareTo(other.time);
        order = order != 0 ? order : Integer.compare(origin.partition(), other.origin.partition());
        order = order != 0 ? order : Long.compare(origin.offset(), other.origin.offset());
        order = order != 0 ? order : Integer.compare(index, other.index);
        return order != 0 ? order : origin.topic().compareTo(other.origin.topic());
    }

    /** Returns true if this stamp is later than {@code other}, or if {@code other} is null. */
    public boolean isAfter(@Nullable Stamp other) {
        return other == null || compareTo(other) > 0;
    }
}
