package io.netrel.kafka.stream;

import io.netrel.event.Feed;
import io.netrel.kafka.Topics;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.status.PartitionAssignment;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the Kafka Streams topology: input topics, {@link DecodeProcessor}, a repartition by network,
 * {@link NetworkProcessor}, and the output topics.
 */
public final class StreamTopology {
    private StreamTopology() {}

    public static Topology build(ProcessorDependencies dependencies, int partitions) {
        Topics topics = dependencies.topics();
        StreamsBuilder builder = new StreamsBuilder();
        // With the cache, a key is written to the changelog once for each commit, however often it has changed.
        builder.addStateStore(Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(StreamNames.STORE), Serdes.String(), Serdes.ByteArray())
                .withCachingEnabled());
        Consumed<byte[], byte[]> raw = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withOffsetResetPolicy(AutoOffsetReset.earliest())
                // Kafka Streams would drop a record that has no timestamp.
                .withTimestampExtractor(
                        (record, last) -> record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis());
        List<String> inputs = dependencies.feeds().stream().map(Feed::topic).toList();
        KStream<String, OutputRecord> decoded =
                builder.stream(inputs, raw).process(() -> new DecodeProcessor(dependencies));
        Produced<String, OutputRecord> written = Produced.with(Serdes.String(), OutputRecord.SERDE);
        decoded.filter((network, output) -> network == null).to(topics.deadLetters(), written);
        decoded.filter((network, output) -> network != null)
                .repartition(Repartitioned.with(Serdes.String(), OutputRecord.SERDE)
                        .withName(StreamNames.BY_NETWORK)
                        .withNumberOfPartitions(partitions)
                        .withStreamPartitioner(networkPartitioner()))
                .process(() -> new NetworkProcessor(dependencies), StreamNames.STORE)
                .to((key, output, context) -> output.topic(), written);
        return builder.build();
    }

    // The deprecated method is the only abstract one, and its replacement calls it by default.
    @SuppressWarnings("removal")
    static StreamPartitioner<String, OutputRecord> networkPartitioner() {
        return (topic, network, value, count) -> Optional.of(
                LossRecord.KEY.equals(network)
                        ? IntStream.range(0, count).boxed().collect(Collectors.toSet())
                        : Set.of(PartitionAssignment.partitionOf(network, count)));
    }
}
