package io.netrel.kafka.stream;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.netrel.kafka.PipelineSettings;
import io.netrel.kafka.client.ClientProperties;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.recovery.GapReporter;
import io.netrel.kafka.status.PartitionAssignment;
import io.netrel.monitor.DaemonState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** Configures and runs one {@link KafkaStreams} instance, from joining the consumer group to leaving it. */
public final class StreamsInstance implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);

    private final KafkaStreams streams;
    private final String repartitionTopic;
    private final DaemonState.Replica self;
    private final KafkaStreamsMetrics metrics;
    private volatile @Nullable Throwable failure;
    private boolean metricsBound;

    public StreamsInstance(PipelineSettings settings, Topology topology, GapReporter gaps) {
        repartitionTopic = StreamNames.repartitionTopic(settings.topics());
        self = settings.self();
        StreamsClientSupplier supplier = new StreamsClientSupplier(settings, gaps);
        streams =
                new KafkaClients(settings.cluster()).open(() -> new KafkaStreams(topology, config(settings), supplier));
        metrics = new KafkaStreamsMetrics(streams);
        streams.setUncaughtExceptionHandler(thrown -> {
            failure = thrown;
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.start();
    }

    /** Returns the exception that stopped the stream, or nothing while it runs. */
    public Optional<Throwable> failure() {
        Throwable thrown = failure;
        return thrown == null && streams.state().hasStartedOrFinishedShuttingDown()
                ? Optional.of(ClusterException.retriable("Kafka Streams has shut itself down", null))
                : Optional.ofNullable(thrown);
    }

    /** Returns the group's assignment, or nothing while the stream is starting, rebalancing or stopped. */
    public Optional<PartitionAssignment.Owners> owners(int partitions) {
        Map<Integer, DaemonState.Replica> remote = new HashMap<>();
        List<DaemonState.Replica> others = new ArrayList<>();
        if (streams.state() != KafkaStreams.State.RUNNING) {
            return Optional.empty();
        }
        try {
            for (StreamsMetadata member : streams.metadataForAllStreamsClients()) {
                DaemonState.Replica replica = new DaemonState.Replica(member.host(), member.port());
                if (!replica.equals(self)) {
                    others.add(replica);
                }
                repartitionedIn(member.topicPartitions()).forEach(partition -> remote.put(partition, replica));
            }
            // Find this replica's partitions by its tasks, not by its address. Replicas on different machines have the
            // same address if they listen on loopback.
            streams.metadataForLocalThreads().stream()
                    .flatMap(thread -> thread.activeTasks().stream())
                    .flatMap(task -> repartitionedIn(task.topicPartitions()))
                    .forEach(remote::remove);
        } catch (IllegalStateException justStopped) {
            return Optional.empty();
        }
        return Optional.of(new PartitionAssignment.Owners(partitions, remote, others));
    }

    /**
     * Registers the clients' meters once. Call it after partitions are assigned, because most meters appear only then.
     */
    public void bindMetrics(MeterRegistry registry) {
        if (!metricsBound) {
            metricsBound = true;
            metrics.bindTo(registry);
        }
    }

    @Override
    public void close() {
        metrics.close();
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    private Stream<Integer> repartitionedIn(Set<TopicPartition> partitions) {
        return partitions.stream()
                .filter(partition -> partition.topic().equals(repartitionTopic))
                .map(TopicPartition::partition);
    }

    private static StreamsConfig config(PipelineSettings settings) {
        Map<String, Object> defaults = new HashMap<>();
        defaults.put("client.id", settings.topics().applicationId());
        // An event passes through two transactions before its result is visible, so this interval counts twice.
        defaults.put("commit.interval.ms", 40);
        defaults.put("poll.ms", NetworkProcessor.FAST_TICK_INTERVAL.toMillis());
        defaults.put("producer.linger.ms", 10);
        defaults.put("producer.batch.size", 128 << 10);
        // The broker tells the producer to retry a transaction that starts while the previous one is still ending.
        defaults.put("producer.retry.backoff.ms", 10);
        // A partition that is paused in a burst waits this long for its next fetch.
        defaults.put("consumer.fetch.max.wait.ms", 100);
        // These timeouts bound how long a dead replica blocks the others.
        defaults.put("producer.transaction.timeout.ms", 15_000);
        defaults.put("producer.max.block.ms", 15_000);
        defaults.put("consumer.session.timeout.ms", 10_000);
        defaults.put("consumer.heartbeat.interval.ms", 1_000);
        // The partitions need no merging by timestamp, because the latest event wins in any order of arrival.
        defaults.put("max.task.idle.ms", -1);
        // The store is small, so restoring it is quicker than waiting for a warm-up replica.
        defaults.put("acceptable.recovery.lag", 1_000_000);
        defaults.put("probing.rebalance.interval.ms", 60_000);
        defaults.put("restore.consumer.fetch.max.wait.ms", 100);
        // G1 starts marking the whole heap when a buffer takes half a region, which is 512 KiB in a small heap.
        defaults.put("consumer.fetch.max.bytes", 448 << 10);
        defaults.put("statestore.cache.max.bytes", 16 << 20);

        Map<String, Object> config = ClientProperties.forStreams(settings.cluster(), defaults);
        config.put("application.id", settings.topics().applicationId());
        config.putIfAbsent("state.dir", settings.scratch().toString());
        config.put("application.server", settings.self().toString());
        config.put("processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2);
        config.put("num.standby.replicas", settings.standbyReplicas());
        config.put(
                "replication.factor",
                Objects.requireNonNullElse(settings.topics().replicationFactor(), -1));
        // As a static member, a restarted replica rejoins at once and does not wait for its old session to expire.
        config.put("main.consumer.group.instance.id", settings.instanceId());
        return new StreamsConfig(config);
    }
}
