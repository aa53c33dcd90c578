package io.netrel.monitor;

import java.time.Duration;

/** What the daemon counts and times. Any thread may call it, and every call is cheap enough for each record. */
public interface Meters {
    /** The counters of one input topic. Ask at start-up, so that they are exported from zero. */
    Input input(String topic);

    /**
     * Counts one event.
     *
     * @param type one of a fixed set of words, never a user's text
     */
    void event(String type, Fate fate);

    void evaluation(String network, Duration took);

    /** The time from a record's timestamp until its effect was evaluated. */
    void eventLatency(String network, Duration took);

    /** Counts what came from one topic. */
    interface Input {
        void recordRead();

        /** Measurements of a telemetry feed that say nothing of a link. */
        void skipped(int measurements);

        void deadLetter();

        /** Records were lost before they were read: expired, or gone with a recreated topic. */
        void gap();
    }
}
