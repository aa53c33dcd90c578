package io.netrel.kafka.status;

import io.netrel.kafka.client.ClientProperties;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.KafkaErrors;
import io.netrel.kafka.client.Right;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Finds the time up to which this replica has applied every event, from the group's committed offsets.
 *
 * <p>It works in rounds, by netrel's own method. A round records the end offsets of the input topics, and waits until
 * the group has decoded that far, on whichever replicas. It then does the same for this replica's partitions of the
 * repartition topic. Every event that Kafka held at the round's start has then been applied.
 *
 * <p>A committed offset can stay below the end for ever, because consumers skip transaction markers and expired or
 * compacted records. So when an offset has not moved since the last step, a probe consumer checks whether any record
 * lies between it and the end.
 *
 * <p>A step costs one request for the committed offsets, one for the end offsets when a phase begins, and one poll for
 * each stalled partition.
 */
public final class CatchUpTracker implements AutoCloseable {
    private static final Duration PROBE_TIMEOUT = Duration.ofMillis(50);

    private final KafkaClients clients;
    private final Admin admin;
    private final String group;
    private final Consumer<byte[], byte[]> probe;
    private final List<TopicPartition> inputs;
    private final List<TopicPartition> repartitioned;

    /** Every record before these offsets has been processed. */
    private final Map<TopicPartition, Long> processedUpTo = new HashMap<>();

    /** The end offsets that the current phase has not reached yet. */
    private final Map<TopicPartition, Long> awaitedEnds = new HashMap<>();

    /**
     * Committed offsets that were past their partition's end. They do not show what has been read, so they count as 0.
     */
    private final Map<TopicPartition, Long> outOfRange = new HashMap<>();

    private Map<TopicPartition, Long> committed = Map.of();
    private Phase phase = Phase.IDLE;
    private long roundStartNanos;

    private enum Phase {
        IDLE,
        DECODING,
        APPLYING
    }

    /**
     * Creates a tracker for one run of the stream.
     *
     * @param probe a consumer from {@link #newProbe}, which {@link #close} closes
     * @param repartitioned every partition of the repartition topic
     */
    public CatchUpTracker(
            KafkaClients clients,
            Admin admin,
            Consumer<byte[], byte[]> probe,
            String group,
            List<TopicPartition> inputs,
            List<TopicPartition> repartitioned) {
        this.clients = clients;
        this.admin = admin;
        this.probe = probe;
        this.group = group;
        this.inputs = inputs;
        this.repartitioned = repartitioned;
    }

    /** Returns a consumer that reads one committed record at a time. */
    public static Consumer<byte[], byte[]> newProbe(KafkaClients clients) {
        Map<String, ?> defaults = Map.of("client.id", "netrel-probe", "fetch.max.wait.ms", 20, "max.poll.records", 1);
        Map<String, Object> config = ClientProperties.forClient(clients.cluster(), "consumer", defaults);
        config.putAll(Map.of(
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "allow.auto.create.topics",
                false));
        return clients.open(
                () -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** Advances the round as far as the offsets allow. If it ends, returns the {@link System#nanoTime} of its start. */
    public OptionalLong step(IntPredicate isLocal) {
        Map<TopicPartition, Long> committedBefore = committed;
        committed = clients.committedOffsets(admin, group);
        if (phase == Phase.IDLE) {
            roundStartNanos = System.nanoTime();
            recordEndOffsets(inputs, IsolationLevel.READ_COMMITTED);
            phase = Phase.DECODING;
        }
        if (phase == Phase.DECODING && hasReachedEnds(committedBefore)) {
            // The commit markers of the decoders' last transaction may not be written yet, so include open
            // transactions.
            recordEndOffsets(repartitioned, IsolationLevel.READ_UNCOMMITTED);
            phase = Phase.APPLYING;
        }
        if (phase == Phase.APPLYING) {
            awaitedEnds.keySet().removeIf(partition -> !isLocal.test(partition.partition()));
            if (hasReachedEnds(committedBefore)) {
                phase = Phase.IDLE;
                return OptionalLong.of(roundStartNanos);
            }
        }
        return OptionalLong.empty();
    }

    /** Discards the round and the processed offsets, because a restarted broker may have lost the ends of its logs. */
    public void reset() {
        phase = Phase.IDLE;
        awaitedEnds.clear();
        processedUpTo.clear();
    }

    @Override
    public void close() {
        probe.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void recordEndOffsets(List<TopicPartition> partitions, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> latest =
                partitions.stream().collect(Collectors.toMap(Function.identity(), any -> OffsetSpec.latest()));
        clients.await(admin.listOffsets(latest, new ListOffsetsOptions(isolation))
                        .all())
                .forEach((partition, end) -> {
                    awaitedEnds.put(partition, end.offset());
                    long committedOffset = committed.getOrDefault(partition, 0L);
                    if (committedOffset > end.offset()) {
                        outOfRange.put(partition, committedOffset);
                    }
                });
    }

    private boolean hasReachedEnds(Map<TopicPartition, Long> committedBefore) {
        awaitedEnds.entrySet().removeIf(end -> {
            TopicPartition partition = end.getKey();
            Long committedOffset = committed.get(partition);
            long from = Math.max(
                    processedUpTo.getOrDefault(partition, 0L),
                    committedOffset == null || committedOffset.equals(outOfRange.get(partition)) ? 0 : committedOffset);
            boolean unchanged = Objects.equals(committedOffset, committedBefore.get(partition));
            if (from < end.getValue() && unchanged) {
                from = nextRecordOffset(partition, from);
            }
            processedUpTo.put(partition, from);
            return from >= end.getValue();
        });
        return awaitedEnds.isEmpty();
    }

    /**
     * Returns the offset of the first record at or after {@code from}, or how far the probe got without finding one.
     */
    private long nextRecordOffset(TopicPartition partition, long from) {
        try {
            if (!probe.assignment().contains(partition) || probe.position(partition, PROBE_TIMEOUT) != from) {
                probe.assign(List.of(partition));
                probe.seek(partition, from);
            }
            for (ConsumerRecord<byte[], byte[]> record : probe.poll(PROBE_TIMEOUT)) {
                return record.offset();
            }
            return probe.position(partition, PROBE_TIMEOUT);
        } catch (TimeoutException notYetKnown) {
            return from;
        } catch (TopicAuthorizationException e) {
            throw KafkaErrors.denied(
                    clients.cluster(), List.of(Right.onTopic(AclOperation.READ, partition.topic())), e);
        } catch (KafkaException e) {
            throw KafkaErrors.ofRequest(clients.cluster(), e);
        }
    }
}
