package io.netrel.kafka.stream;

import static io.netrel.kafka.stream.TestStream.ALERTS;
import static io.netrel.kafka.stream.TestStream.CHANGELOG;
import static io.netrel.kafka.stream.TestStream.DEAD_LETTERS;
import static io.netrel.kafka.stream.TestStream.EVENTS;
import static io.netrel.kafka.stream.TestStream.GNMIC;
import static io.netrel.kafka.stream.TestStream.REPARTITION;
import static io.netrel.kafka.stream.TestStream.RESULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.TopologyDescription.Subtopology;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamTopologyTest {
    private static final Header SECRET = new RecordHeader("authorization", "s3cret".getBytes(UTF_8));

    @TempDir
    Path stateDir;

    private static <T> List<T> nodesOf(Subtopology subtopology, Class<T> type) {
        return subtopology.nodes().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** A task's id starts with its sub-topology's number, which replicas of different releases must agree on. */
    @Test
    void decodingIsSubtopologyZeroAndOnlyTheMonitorsHaveAStore() {
        Map<Integer, Subtopology> subtopologies;
        try (TestStream stream = new TestStream(stateDir)) {
            subtopologies = stream.topology.describe().subtopologies().stream()
                    .collect(Collectors.toMap(Subtopology::id, subtopology -> subtopology));
        }

        assertThat(subtopologies).containsOnlyKeys(0, 1);
        assertThat(nodesOf(subtopologies.get(0), TopologyDescription.Source.class))
                .map(TopologyDescription.Source::topicSet)
                .containsExactly(Set.of(EVENTS, GNMIC));
        assertThat(nodesOf(subtopologies.get(0), TopologyDescription.Processor.class))
                .flatMap(TopologyDescription.Processor::stores)
                .isEmpty();
        assertThat(nodesOf(subtopologies.get(1), TopologyDescription.Processor.class))
                .flatMap(TopologyDescription.Processor::stores)
                .containsExactly("networks");
    }

    @Test
    void anEventReachesTheChangelogThroughTheRepartitionTopic() {
        try (TestStream stream = new TestStream(stateDir)) {
            stream.send(EVENTS, "{'type':'link.down','network':'n','link':'ab'}");

            assertThat(stream.read(REPARTITION)).map(TestRecord::key).containsExactly("n");
            assertThat(stream.read(CHANGELOG))
                    .map(TestRecord::key)
                    .containsExactly(
                            "[\"n\",\"state\",\"link\",\"ab\"]",
                            "[\"n\",\"history\",\"link ab\",\"0\"]",
                            "[\"n\",\"history\",\"start\",\"\"]");
        }
    }

    @Test
    void everyPartitionIsToldOfLostRecordsAndItsHistoriesStoreThem() {
        assertThat(StreamTopology.networkPartitioner()
                        .partitions(REPARTITION, LossRecord.KEY, null, new RecordHeaders(), 3))
                .contains(Set.of(0, 1, 2));
        try (TestStream stream = new TestStream(stateDir)) {
            stream.send(EVENTS, Rings.topology("n"));
            Instant resumed = Instant.now().plusSeconds(10).truncatedTo(ChronoUnit.SECONDS);
            stream.losses.add(new TopicPartition(EVENTS, 0), "with a record", resumed.plusSeconds(5));
            stream.send(EVENTS, "not an event", resumed);
            stream.losses.add(new TopicPartition(GNMIC, 0), "with none", resumed.plusSeconds(1));
            stream.advanceMillis(30_000);

            assertThat(stream.read(CHANGELOG))
                    .filteredOn(record -> record.key().contains("\"gap\""))
                    .map(record -> TestStream.json(record).path("to").asText())
                    .containsExactly(resumed.toString(), resumed.plusSeconds(1).toString());
        }
    }

    @Test
    void noOutputInheritsTheHeadersOrTimestampOfAnInput() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            stream.send(EVENTS, Rings.topology("n"), SECRET);
            stream.send(EVENTS, Rings.down("n", "ab"), SECRET);
            stream.send(EVENTS, "not an event", SECRET);
            stream.advanceMillis(1_000);

            for (String topic : List.of(REPARTITION, RESULTS, ALERTS, DEAD_LETTERS)) {
                assertThat(stream.read(topic)).as(topic).isNotEmpty().allSatisfy(record -> {
                    assertThat(record.headers()).isEmpty();
                    assertThat(record.getRecordTime()).isAfter(TestStream.SENT);
                });
            }
        }
    }

    @Test
    void theRepartitionStepUsesTheHashByWhichRequestsFindANetwork() {
        assertThat(StreamTopology.networkPartitioner()
                        .partitions(REPARTITION, "Backbone", null, new RecordHeaders(), 6))
                .contains(Set.of(5));
        assertThat(StreamTopology.networkPartitioner().partitions(REPARTITION, "骨干网", null, new RecordHeaders(), 6))
                .contains(Set.of(4));
    }
}
