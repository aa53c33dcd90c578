package io.netrel.kafka.stream;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.json.Durations;
import io.netrel.model.Text;
import io.netrel.monitor.Meters;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;

/**
 * Measures how far the times of events are from when they reached Kafka, by this replica's clock.
 *
 * <p>A record's timestamp is no reference, because the producer's own clock usually sets it. But a record that is being
 * read reached Kafka no later than now, and no earlier than the last moment at which the replica had read everything.
 * The skew is the distance of an event's time from that interval. A backlog widens the interval, so it can hide skew
 * but never looks like it.
 */
final class ClockSkew {
    /** A smaller difference is the ordinary delay of delivery. */
    private static final double MIN_MEASURED_SECONDS = 1;

    private static final double MIN_LOGGED_SECONDS = 30;

    private final LimitedLog log;

    ClockSkew(Consumer<String> log, InstantSource clock) {
        this.log = new LimitedLog("records with clock skew", log, clock);
    }

    /**
     * Measures the events of one record, and reports the one that is furthest off in each direction.
     *
     * @param lagNanos the longest that the record can have been in Kafka, or {@link Long#MAX_VALUE} if that is unknown
     */
    void measure(List<Dated> events, Origin origin, Instant now, long lagNanos, Meters.Input meters) {
        if (events.isEmpty()) {
            return;
        }
        Dated latest = events.get(0);
        Dated earliest = latest;
        for (Dated event : events) {
            latest = event.time().isAfter(latest.time()) ? event : latest;
            earliest = event.time().isBefore(earliest.time()) ? event : earliest;
        }
        report(latest.event(), origin, Math.max(0, secondsOff(latest.time(), now, lagNanos)), meters);
        // A watched folder dates planned work by its file's last change, which says nothing of any clock.
        if (!(earliest.event() instanceof Event.MaintenanceUpsert
                || earliest.event() instanceof Event.MaintenanceRemove)) {
            report(earliest.event(), origin, Math.min(0, secondsOff(earliest.time(), now, lagNanos)), meters);
        }
    }

    void flushLog() {
        log.endIntervalIfDue();
    }

    private void report(Event event, Origin origin, double skew, Meters.Input meters) {
        if (Math.abs(skew) >= MIN_MEASURED_SECONDS) {
            meters.clockSkew(skew);
        }
        if (Math.abs(skew) >= MIN_LOGGED_SECONDS) {
            warn(event, origin, skew);
        }
    }

    private static double secondsOff(Instant time, Instant now, long lagNanos) {
        double ahead = (time.getEpochSecond() - now.getEpochSecond()) + (time.getNano() - now.getNano()) / 1e9;
        return ahead > 0 ? ahead : Math.min(0, ahead + lagNanos / 1e9);
    }

    private void warn(Event event, Origin origin, double skew) {
        log.log(origin.topic() + (skew > 0 ? " ahead" : " behind"), () -> {
            // Durations are formatted in milliseconds, which the furthest times would overflow.
            String amount = Durations.format(Duration.ofSeconds(Math.round(Math.min(Math.abs(skew), 1e15))));
            String effect = skew > 0
                    ? " ahead of this machine's clock; such an event wins over newer ones until that time, or is"
                            + " rejected if over 5 minutes ahead"
                    : " behind this machine's clock; such an event loses to any with a later time, even one sent"
                            + " before it";
            return "clock skew in " + Journal.place(origin) + ": " + describe(event) + " is dated " + amount + effect
                    + ". Check the producer's clock and time zone";
        });
    }

    private static String describe(Event event) {
        String subject = "";
        if (event instanceof Event.PortState state) {
            subject = " from device " + Text.quote(state.port().device());
        } else if (event instanceof Event.OfElement observation) {
            subject = " of " + observation.element();
        }
        return "a " + event.type() + subject + " in network " + Text.quote(event.network());
    }
}
