package io.netrel.kafka.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Origin;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Logs dead letters, and keeps the latest ones. It never sees their values.
 *
 * <p>The letters of one topic whose reasons differ only in quoted names and in numbers are of one kind. Each kind has
 * its own share of the log and of the list, so that a flood of one kind hides no other.
 */
final class RecentDeadLetters {
    static final int MAX_KINDS = 50;
    static final int MAX_PER_KIND = 3;

    private final LimitedLog log;
    private final InstantSource clock;

    /** In order of access, so the first kind is the one that has not come for the longest time. */
    private final Map<String, Deque<Letter>> byKind = new LinkedHashMap<>(16, 0.75f, true);

    private long count;

    private record Letter(long number, Origin origin, String reason, Instant time) {
        JsonNode toJson() {
            return origin.writeTo(Json.object().put("reason", reason)).put("time", time.toString());
        }
    }

    RecentDeadLetters(Consumer<String> log, InstantSource clock) {
        this.log = new LimitedLog("dead letters", log, clock);
        this.clock = clock;
    }

    synchronized void add(Origin origin, String fullReason) {
        String reason = withoutRecordText(fullReason);
        String kind = origin.topic() + " " + withoutNamesAndNumbers(reason);
        Deque<Letter> letters = byKind.computeIfAbsent(kind, unused -> new ArrayDeque<>());
        letters.removeIf(letter -> letter.reason().equals(reason));
        letters.addLast(new Letter(count++, origin, reason, clock.instant()));
        if (letters.size() > MAX_PER_KIND) {
            letters.removeFirst();
        }
        if (byKind.size() > MAX_KINDS) {
            byKind.remove(byKind.keySet().iterator().next());
        }
        log.log(kind, () -> "dead letter from " + Journal.place(origin) + ": " + Text.printable(reason));
    }

    /** Returns the latest letter of each reason that is kept, newest first. */
    synchronized List<JsonNode> latest() {
        return byKind.values().stream()
                .flatMap(Deque::stream)
                .sorted(Comparator.comparingLong(Letter::number).reversed())
                .map(Letter::toJson)
                .toList();
    }

    void flushLog() {
        log.endIntervalIfDue();
    }

    /** The JSON parser quotes the text that it stopped at. In a record that is no event, that may be a secret. */
    private static String withoutRecordText(String reason) {
        int fault = reason.indexOf("bad JSON");
        int explanation = fault < 0 ? -1 : reason.indexOf(':', fault);
        return explanation >= 0 && reason.indexOf('\'', explanation) >= 0 ? reason.substring(0, explanation) : reason;
    }

    private static String withoutNamesAndNumbers(String reason) {
        StringBuilder pattern = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < reason.length(); i++) {
            char c = reason.charAt(i);
            quoted ^= c == '"';
            if (!quoted && Character.isLetter(c)) {
                pattern.append(c);
            }
        }
        return pattern.toString();
    }
}
