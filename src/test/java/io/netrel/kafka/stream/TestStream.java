package io.netrel.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Feed;
import io.netrel.json.Json;
import io.netrel.kafka.RecordingMeters;
import io.netrel.kafka.Topics;
import io.netrel.kafka.recovery.UntoldLosses;
import io.netrel.kafka.status.LagPolicy;
import io.netrel.kafka.status.PartitionAssignment;
import io.netrel.monitor.MonitorSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** Runs a stream topology without a broker. Networks are evaluated on the caller's thread. */
final class TestStream implements AutoCloseable {
    static final String EVENTS = "events";
    static final String GNMIC = "gnmic";
    static final String RESULTS = "results";
    static final String ALERTS = "alerts";
    static final String DEAD_LETTERS = "dead-letters";
    static final String REPARTITION = "app-by-network-repartition";
    static final String CHANGELOG = "app-networks-changelog";

    /** The timestamp of every input record. Of two events with one time, the later record wins. */
    static final Instant SENT = Instant.parse("2020-03-01T10:00:00Z");

    final RecordingMeters meters = new RecordingMeters();
    final PartitionAssignment assignment = new PartitionAssignment();
    final LagPolicy lagPolicy = new LagPolicy();
    final List<String> log = new ArrayList<>();
    final UntoldLosses losses = new UntoldLosses();
    final Topology topology;

    /** The time by which the log is limited. */
    Instant logTime = SENT;

    final Journal journal = new Journal(log::add, () -> logTime);

    private final TopologyTestDriver driver;

    /** Runs the daemon's whole topology. */
    TestStream(Path stateDir) {
        this(stateDir, dependencies -> StreamTopology.build(dependencies, 1));
    }

    TestStream(Path stateDir, Function<ProcessorDependencies, Topology> build) {
        topology = build.apply(new ProcessorDependencies(
                new Topics("app", EVENTS, RESULTS, ALERTS, DEAD_LETTERS, 1, null),
                List.of(Feed.ofEvents(EVENTS), new Feed(GNMIC, "gnmic", "fabric")),
                MonitorSettings.DEFAULT,
                assignment,
                lagPolicy,
                meters,
                Runnable::run,
                journal,
                losses,
                "",
                true));
        driver = new TopologyTestDriver(topology, config(stateDir));
    }

    static JsonNode json(TestRecord<String, byte[]> record) {
        return Json.parse(record.value());
    }

    /** Ends the backlog. A time in the future keeps the stream current however slowly the test runs. */
    TestStream catchUp() {
        lagPolicy.recordProgress(System.nanoTime() + Duration.ofDays(1).toNanos(), System.nanoTime());
        return this;
    }

    /** Sends a record whose key names no network. Single quotes in the value stand for double ones. */
    void send(String topic, String value, Header... headers) {
        send(topic, value, SENT, headers);
    }

    void send(String topic, String value, Instant timestamp, Header... headers) {
        byte[] bytes = value == null ? null : value.replace('\'', '"').getBytes(UTF_8);
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>("input key", bytes, new RecordHeaders(headers), timestamp));
    }

    /** Moves the clock that schedules the punctuations. */
    void advanceMillis(long millis) {
        driver.advanceWallClockTime(Duration.ofMillis(millis));
    }

    /** Returns the records that the topic has got since the last call. */
    List<TestRecord<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    @Override
    public void close() {
        driver.close();
    }

    private static Properties config(Path stateDir) {
        Properties config = new Properties();
        config.putAll(Map.of("application.id", "app", "state.dir", stateDir.toString()));
        return config;
    }
}
