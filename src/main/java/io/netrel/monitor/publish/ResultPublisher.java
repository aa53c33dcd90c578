package io.netrel.monitor.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Envelope;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.Result;
import io.netrel.monitor.MonitorJson;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.store.StateKey;
import io.netrel.monitor.store.TopicKeys;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a network's changed results, and a tombstone for each target that has been removed. After a restart, it writes
 * only the results that differ from those which were last committed.
 */
public final class ResultPublisher {
    private static final int MAX_PAIRS_PER_RESULT = 5_000;

    private final String network;
    private final Outbox outbox;
    private final ResultDigests digests;

    /** The targets that have a record on the topic. Each has a stored marker. */
    private final Set<String> markedTargets = new HashSet<>();

    /** The digests that an earlier monitor stored, until the first results have been compared with them. */
    private Set<Long> restoredDigests = new HashSet<>();

    /** Sorted, so that the same results give the same stored digests in every run. */
    private final Map<String, Published> published = new TreeMap<>();

    /**
     * What the topic holds for a target.
     *
     * @param inherited whether an earlier monitor wrote the record, whose figures are then known only by their digest
     */
    private record Published(TargetStatus status, long digest, boolean inherited) {}

    public ResultPublisher(String network, Outbox outbox) {
        this.network = network;
        this.outbox = outbox;
        digests = new ResultDigests(network, outbox);
    }

    public void restore(StateKey key, JsonNode value) {
        if (ResultDigests.owns(key)) {
            Arrays.stream(digests.restore(key, value)).forEach(restoredDigests::add);
        } else {
            markedTargets.add(key.id());
        }
    }

    public boolean isEmpty() {
        return markedTargets.isEmpty();
    }

    public void publish(Map<String, TargetStatus> latest, Instant now) {
        String time = now.toString();
        latest.forEach((id, status) -> {
            if (markedTargets.add(id)) {
                outbox.store(markerKey(id), Json.bytes(Stored.record()));
            }
            published.compute(id, (same, last) -> writeIfChanged(id, status, last, time));
        });
        for (String removed :
                markedTargets.stream().filter(id -> !latest.containsKey(id)).toList()) {
            markedTargets.remove(removed);
            published.remove(removed);
            outbox.store(markerKey(removed), null);
            outbox.result(TopicKeys.of(network, removed), null);
        }
        digests.store(published.values().stream().mapToLong(Published::digest).toArray());
        restoredDigests = Set.of();
    }

    private Published writeIfChanged(String id, TargetStatus status, @Nullable Published last, String time) {
        if (last != null && status.equals(last.status())) {
            return new Published(status, last.digest(), last.inherited());
        }
        ObjectNode content = contentOf(status);
        long digest = digests.of(content);
        boolean inherited = last == null || last.inherited();
        // A status has parts that its record lacks, such as the target's labels.
        boolean unchanged = last == null
                ? restoredDigests.contains(digest)
                : digest == last.digest() && (inherited || content.equals(contentOf(last.status())));
        if (!unchanged) {
            outbox.result(TopicKeys.of(network, id), serialize(content, time));
        }
        return new Published(status, digest, inherited && unchanged);
    }

    /** Returns a result without its network and time, abridged if it has too many pairs. */
    private static ObjectNode contentOf(TargetStatus status) {
        ObjectNode content = MonitorJson.writeWithoutPairs(status);
        if (status.outcome() instanceof Result result && status.target().kind().isFamily()) {
            if (result.pairs().size() <= MAX_PAIRS_PER_RESULT) {
                content.set("pairs", Json.array(result.pairs(), ResultJson::pair));
            } else {
                content.put("abridged", true);
            }
        }
        return content;
    }

    /** Returns the record of a result, abridged if it would be too large for Kafka. */
    private byte[] serialize(ObjectNode content, String time) {
        ObjectNode object =
                Json.object().put("network", network).put("time", time).setAll(content);
        byte[] bytes = Json.bytes(object);
        return bytes.length <= Envelope.LARGEST_BYTES
                ? bytes
                : Json.bytes(object.remove(List.of("pairs", "terminals")).put("abridged", true));
    }

    private String markerKey(String target) {
        return new StateKey(StateKey.Kind.RESULT, "", target).encode(network);
    }
}
