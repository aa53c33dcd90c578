package io.netrel.monitor.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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

    /** Reads what {@link #writeTo} wrote. Version 1 has no timestamp, and the event's time stands in for it. */
    static Rank read(JsonNode json) {
        Instant time = Instant.ofEpochSecond(
                json.path("second").asLong(), json.path("nano").asLong());
        return new Rank(
                new Stamp(time, Origin.read(json), json.path("index").asInt()),
                json.path("sent").asLong(time.toEpochMilli()));
    }

    ObjectNode writeTo(ObjectNode object) {
        Instant time = time();
        return origin().writeTo(object)
                .put("second", time.getEpochSecond())
                .put("nano", time.getNano())
                .put("index", stamp.index())
                .put("sent", sentMillis);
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
