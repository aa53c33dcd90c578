package io.netrel.kafka.stream;

import io.netrel.kafka.PipelineSettings;
import io.netrel.kafka.client.AccessRights;
import io.netrel.kafka.client.ExceptionChain;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.recovery.GapReporter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DeleteRecordsOptions;
import org.apache.kafka.clients.admin.DeleteRecordsResult;
import org.apache.kafka.clients.admin.ForwardingAdmin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;

/** Gives Kafka Streams the standard clients, with the changes for which it has no setting. */
final class StreamsClientSupplier implements KafkaClientSupplier {
    private static final Duration PURGE_ERROR_INTERVAL = Duration.ofMinutes(10);

    private final PipelineSettings settings;
    private final GapReporter gaps;
    private volatile long nextPurgeErrorNanos = System.nanoTime();

    StreamsClientSupplier(PipelineSettings settings, GapReporter gaps) {
        this.settings = settings;
        this.gaps = gaps;
    }

    /** Returns a client that reports a refused purge of the repartition topic, which Kafka Streams ignores. */
    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return new ForwardingAdmin(config) {
            @Override
            @SuppressWarnings("FutureReturnValueIgnored")
            public DeleteRecordsResult deleteRecords(
                    Map<TopicPartition, RecordsToDelete> records, DeleteRecordsOptions options) {
                DeleteRecordsResult result = super.deleteRecords(records, options);
                result.all().whenComplete((done, thrown) -> reportIfDenied(thrown));
                return result;
            }
        };
    }

    /**
     * Returns a producer with a stable transactional id, where Kafka Streams would use a new one at each start. Reusing
     * the id aborts a transaction that a crash left open, which would otherwise block every reader until it timed out.
     */
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> withStableId = new HashMap<>(config);
        withStableId.put(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                StreamNames.transactionalId(settings.topics(), settings.instanceId()));
        return new KafkaProducer<>(withStableId, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Returns a consumer that reports an offset out of range as a gap before Kafka Streams resets the offset. */
    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                try {
                    return super.poll(timeout);
                } catch (OffsetOutOfRangeException e) {
                    e.offsetOutOfRangePartitions().forEach(StreamsClientSupplier.this::reportGap);
                    throw e;
                }
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return getConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getConsumer(config);
    }

    private void reportGap(TopicPartition partition, long offset) {
        if (StreamNames.internalTopics(settings.topics()).contains(partition.topic())) {
            gaps.internalOffsetOutOfRange(partition, offset);
        } else {
            gaps.offsetOutOfRange(partition, offset);
        }
    }

    private void reportIfDenied(@Nullable Throwable purgeFailure) {
        if (purgeFailure != null
                && ExceptionChain.contains(purgeFailure, AuthorizationException.class)
                && System.nanoTime() - nextPurgeErrorNanos >= 0) {
            nextPurgeErrorNanos = System.nanoTime() + PURGE_ERROR_INTERVAL.toNanos();
            AccessRights.logPurgeDenied(settings.cluster(), settings.topics());
        }
    }
}
