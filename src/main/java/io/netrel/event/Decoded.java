package io.netrel.event;

import io.netrel.model.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one record held. A record of many samples may have both events and a fault. */
public final class Decoded {
    private static final Duration MOST_AHEAD = Duration.ofMinutes(5);

    private final Instant latest;
    private final List<Dated> events = new ArrayList<>(1);
    private int skipped;
    private @Nullable String fault;
    private String type = "unknown";

    Decoded(Instant now) {
        latest = now.plus(MOST_AHEAD);
    }

    /** All of one network. */
    public List<Dated> events() {
        return events;
    }

    /** How many measurements said nothing of a link. */
    public int skipped() {
        return skipped;
    }

    /** Why the record, or the first of its samples that was bad, cannot be used. */
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** The type that the record states, if it is a known one. */
    public String type() {
        return type;
    }

    void type(String known) {
        type = known;
    }

    void add(Event event, Instant time) {
        // It would win over everything that happens until then.
        if (time.isAfter(latest)) {
            throw new BadInputException("its time, " + time
                    + ", is over 5 minutes ahead; check the sender's clock, and note that a time with no zone is UTC");
        }
        events.add(new Dated(event, time));
    }

    void skip() {
        skipped++;
    }

    /** Reads a record or one of its samples, and notes a fault instead of passing it on. */
    void attempt(Runnable read) {
        try {
            read.run();
        } catch (BadInputException bad) {
            fault = fault == null ? bad.getMessage() : fault;
        }
    }
}
