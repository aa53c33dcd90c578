package io.netrel.monitor;

import java.time.Duration;

/**
 * The daemon's counters and timers. Any thread may call them, and every call is cheap enough to make for each record.
 */
public interface Meters {
    /** Returns the counters of one input topic. Call this at start-up, so that they are exported from zero. */
    Input input(String topic);

    /**
     * Counts one event.
     *
     * @param type one of a fixed set of words, never a user's text
     */
    void event(String type, Fate fate);

    void evaluation(String network, Duration took);

    /** Records the time from a record's timestamp until its effect was evaluated. */
    void eventLatency(String network, Duration took);

    /** The counters of one input topic. */
    interface Input {
        void recordRead();

        /** Counts the measurements of a telemetry feed that are not about the state of a link. */
        void skipped(int measurements);

        void deadLetter();

        /** Counts one loss of unread records, such as by expiry or by the recreation of the topic. */
        void gap();

        /** Records how far an event's time is from its arrival; positive if the producer's clock is ahead. */
        default void clockSkew(double seconds) {}
    }
}
