package io.netrel.kafka.stream;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Logs the first message of each kind in a minute, up to {@link #MAX_KINDS} kinds. At the minute's end it logs how many
 * messages it left out.
 */
final class LimitedLog {
    static final Duration INTERVAL = Duration.ofMinutes(1);
    static final int MAX_KINDS = 10;

    private final String subject;
    private final Consumer<String> log;
    private final InstantSource clock;
    private final Set<String> loggedKinds = new HashSet<>();
    private long startMillis;
    private long leftOut;

    /** Creates a log. {@code subject} names what the messages report, in the plural. */
    LimitedLog(String subject, Consumer<String> log, InstantSource clock) {
        this.subject = subject;
        this.log = log;
        this.clock = clock;
    }

    synchronized void log(String kind, Supplier<String> message) {
        endIntervalIfDue();
        if (loggedKinds.isEmpty()) {
            startMillis = clock.millis();
        }
        if (loggedKinds.size() < MAX_KINDS && loggedKinds.add(kind)) {
            log.accept(message.get());
        } else {
            leftOut++;
        }
    }

    /** Call this regularly, so that the count is logged even if no further message comes. */
    synchronized void endIntervalIfDue() {
        // The absolute value keeps a clock that is set back from silencing the log.
        if (Math.abs(clock.millis() - startMillis) < INTERVAL.toMillis()) {
            return;
        }
        if (leftOut > 0) {
            log.accept(subject + " left out of the log since " + Instant.ofEpochMilli(startMillis) + ": " + leftOut);
        }
        leftOut = 0;
        loggedKinds.clear();
    }
}
