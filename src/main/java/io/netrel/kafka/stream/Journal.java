package io.netrel.kafka.stream;

import io.netrel.event.Origin;
import java.time.InstantSource;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Keeps and logs what became of the records that this replica has read. It is in memory, and outlives a restart of the
 * stream. Any thread may use it.
 */
public final class Journal {
    final ClockSkew clockSkew;

    public Journal() {
        this(LoggerFactory.getLogger(Journal.class)::warn, InstantSource.system());
    }

    Journal(Consumer<String> log, InstantSource clock) {
        clockSkew = new ClockSkew(log, clock);
    }

    static String place(Origin origin) {
        return origin.topic() + ", partition " + origin.partition() + ", offset " + origin.offset();
    }
}
