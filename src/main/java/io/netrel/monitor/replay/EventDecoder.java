package io.netrel.monitor.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.event.Dated;
import io.netrel.event.Decoded;
import io.netrel.event.Event;
import io.netrel.event.Feed;
import io.netrel.event.Incoming;
import io.netrel.event.Origin;
import io.netrel.event.Times;
import io.netrel.model.BadInputException;
import io.netrel.monitor.history.Subject;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decodes the events of a file as the daemon would. Most differ from an earlier one only in their time, so the text
 * around the time is remembered with its meaning, and then only the time is parsed.
 */
final class EventDecoder {
    private static final String TIME_KEY = "\"time\"";
    private static final int MAX_KNOWN = 50_000;
    private static final int MAX_KNOWN_CHARS = 300;

    /** Stands in for a missing time. No event can state it. */
    private static final Instant NO_TIME = Instant.EPOCH.minusSeconds(1);

    private static final Instant LATEST = ReplayedHistory.FAR_FUTURE.minus(Duration.ofDays(1));

    private final Feed feed;
    private final Map<String, Event> known = new HashMap<>();

    /** Takes the network of the events that name none. */
    EventDecoder(String network) {
        feed = new Feed("file", "netrel", network);
    }

    /** Returns the event, or the parts of a topology, or throws {@link BadInputException}. */
    List<Dated> decode(String text, long line) {
        int start = startOfTime(text);
        int end = start < 0 ? -1 : text.indexOf('"', start);
        if (end < 0) {
            return decodeWhole(text, line);
        }
        String around = text.substring(0, start) + text.substring(end);
        Event event = known.get(around);
        Instant time = event == null ? Instant.MAX : Times.parse(text.substring(start, end));
        if (event != null && time.isBefore(LATEST)) {
            return List.of(new Dated(event, time));
        }
        List<Dated> events = decodeWhole(text, line);
        if (known.size() < MAX_KNOWN && Subject.of(events.get(0).event()) != null) {
            known.put(around, events.get(0).event());
        }
        return events;
    }

    private List<Dated> decodeWhole(String text, long line) {
        Origin origin = new Origin(feed.topic(), 0, line);
        Decoded decoded =
                feed.decode(new Incoming(origin, NO_TIME, text.getBytes(UTF_8), header -> Optional.empty()), LATEST);
        if (decoded.fault().isPresent()) {
            throw new BadInputException(decoded.fault().get().replace("bad JSON at line 1, ", "bad JSON at "));
        }
        if (decoded.events().get(0).time().equals(NO_TIME)) {
            throw new BadInputException(
                    "time is missing; a past event needs one, such as \"time\": \"2026-03-01T10:15:00Z\"");
        }
        return decoded.events();
    }

    /** Returns where the quoted time of a short, flat event without escapes begins, or -1. */
    private static int startOfTime(String text) {
        int key = text.indexOf(TIME_KEY);
        if (key < 0
                || text.length() > MAX_KNOWN_CHARS
                || text.indexOf('\\') >= 0
                || text.indexOf('{', 1) >= 0
                || text.contains("specversion")) {
            return -1;
        }
        int afterKey = key + TIME_KEY.length();
        return text.startsWith(":\"", afterKey) ? afterKey + 2 : text.startsWith(": \"", afterKey) ? afterKey + 3 : -1;
    }
}
