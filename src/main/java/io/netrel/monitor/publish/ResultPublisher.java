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
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a network's changed results, and a tombstone for each target that has been removed. */
public final class ResultPublisher {
    private static final int MAX_PAIRS_PER_RESULT = 5_000;

    private final String network;
    private final Outbox outbox;

    /** Only these ids are stored, not the results, so after a restart each result is written once more. */
    private final Set<String> publishedTargets = new HashSet<>();

    private Map<String, TargetStatus> lastPublished = Map.of();

    public ResultPublisher(String network, Outbox outbox) {
        this.network = network;
        this.outbox = outbox;
    }

    public void restore(StateKey key, JsonNode value) {
        publishedTargets.add(key.id());
    }

    public boolean isEmpty() {
        return publishedTargets.isEmpty();
    }

    public void publish(Map<String, TargetStatus> latest, Instant now) {
        String time = now.toString();
        latest.forEach((id, status) -> {
            if (publishedTargets.add(id)) {
                outbox.store(markerKey(id), Json.bytes(Stored.record()));
            }
            if (!status.equals(lastPublished.get(id))) {
                outbox.result(TopicKeys.ofResult(network, id), serialize(status, time));
            }
        });
        for (String removed :
                publishedTargets.stream().filter(id -> !latest.containsKey(id)).toList()) {
            publishedTargets.remove(removed);
            outbox.store(markerKey(removed), null);
            outbox.result(TopicKeys.ofResult(network, removed), null);
        }
        lastPublished = latest;
    }

    /** Returns the record of a result, abridged if it has too many pairs or would be too large for Kafka. */
    private byte[] serialize(TargetStatus status, String time) {
        ObjectNode object =
                Json.object().put("network", network).put("time", time).setAll(MonitorJson.writeWithoutPairs(status));
        if (status.outcome() instanceof Result result && status.target().kind().isFamily()) {
            if (result.pairs().size() <= MAX_PAIRS_PER_RESULT) {
                object.set("pairs", Json.array(result.pairs(), ResultJson::pair));
            } else {
                object.put("abridged", true);
            }
        }
        byte[] bytes = Json.bytes(object);
        return bytes.length <= Envelope.LARGEST_BYTES
                ? bytes
                : Json.bytes(object.remove(List.of("pairs", "terminals")).put("abridged", true));
    }

    private String markerKey(String target) {
        return new StateKey(StateKey.Kind.RESULT, "", target).encode(network);
    }
}
