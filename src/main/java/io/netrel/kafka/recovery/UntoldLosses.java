package io.netrel.kafka.recovery;

import io.netrel.history.Loss;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;

/** The losses of input records that the networks' histories have not been told of yet. Any thread may use it. */
public final class UntoldLosses {
    /** Stands for all partitions of a topic. */
    static final int WHOLE_TOPIC = -1;

    /** A partition that gives no record for this long after a loss is taken to have none left. */
    private static final Duration RECORD_TIMEOUT = Duration.ofSeconds(5);

    private final Map<TopicPartition, Loss> losses = new ConcurrentHashMap<>();

    public void add(TopicPartition partition, String id, Instant now) {
        losses.putIfAbsent(partition, new Loss(id, now, now));
    }

    /** Returns the loss that a record is the first one after. */
    public Optional<Loss> takeBefore(String topic, int partition, Instant timestamp) {
        return losses.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(losses.remove(new TopicPartition(topic, partition)))
                        .map(loss ->
                                timestamp.isBefore(loss.found()) ? new Loss(loss.id(), loss.found(), timestamp) : loss);
    }

    /** Returns the losses that no record has followed in time. */
    public List<Loss> takeOverdue(Instant now) {
        return losses.entrySet().stream()
                .filter(entry -> entry.getKey().partition() == WHOLE_TOPIC
                        || now.isAfter(entry.getValue().found().plus(RECORD_TIMEOUT)))
                .map(entry -> losses.remove(entry.getKey()))
                .filter(Objects::nonNull)
                .toList();
    }
}
