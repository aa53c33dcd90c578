package io.netrel.monitor.store;

import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import java.time.Instant;

/**
 * An event's place in the order that decides which of two conflicting events applies: the later one does. The order is
 * by time, then by the timestamp of the record, and then by its origin, so it does not depend on the order of delivery.
 * The timestamp counts because some collectors write times in whole seconds, and spread records over partitions.
 */
public record Rank(Stamp stamp, long sentMillis) implements Comparable<Rank> {
    public static Rank of(Stamp stamp, Instant sent) {
        return new Rank(stamp, sent.toEpochMilli());
    }

    /** Returns a text that no other event's rank has, for use in a key. */
    public String id() {
        Origin origin = origin();
        return time() + " " + sentMillis + " " + origin.topic() + " " + origin.partition() + " " + origin.offset() + " "
                + stamp.index();
    }

    /** Returns the rank that the next event of the same record would have. */
    public Rank next() {
        return new Rank(new Stamp(time(), origin(), stamp.index() + 1), sentMillis);
    }

    public Instant time() {
        return stamp.time();
    }

    public Origin origin() {
        return stamp.origin();
    }

    public boolean isAfter(Rank other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Rank other) {
        return sentMillis != other.sentMillis && time().equals(other.time())
                ? Long.compare(sentMillis, other.sentMillis)
                : stamp.compareTo(other.stamp);
    }
}
