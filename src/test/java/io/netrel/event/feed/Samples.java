package io.netrel.event.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.event.Decoded;
import io.netrel.event.Event;
import io.netrel.event.Feed;
import io.netrel.event.Incoming;
import io.netrel.event.Origin;
import io.netrel.event.Port;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Decodes telemetry records, in which single quotes stand for double ones. */
final class Samples {
    static final Instant SENT = Instant.parse("2026-03-01T10:20:00Z");

    private Samples() {}

    static Decoded decode(String format, String record) {
        return decode(format, record.replace('\'', '"').getBytes(UTF_8));
    }

    static Decoded decode(String format, byte[] value) {
        return new Feed("t", format, "n")
                .decode(new Incoming(new Origin("t", 0, 0), SENT, value, header -> Optional.empty()), SENT);
    }

    /** Returns all that came of a record, such as {@code e1 up; e2 down; skipped; refused}. */
    static String outcome(Decoded decoded) {
        List<String> parts = new ArrayList<>();
        decoded.events().forEach(dated -> {
            Event.PortState state = (Event.PortState) dated.event();
            parts.add(String.join(" ", state.port().interfaces()) + (state.down() ? " down" : " up"));
        });
        parts.addAll(Collections.nCopies(decoded.skipped(), "skipped"));
        decoded.fault().ifPresent(fault -> parts.add("refused"));
        return String.join("; ", parts);
    }

    /** Returns the names of the device of a record's first event, with spaces between them. */
    static String devices(Decoded decoded) {
        Port port = ((Event.PortState) decoded.events().get(0).event()).port();
        return String.join(" ", port.devices());
    }
}
