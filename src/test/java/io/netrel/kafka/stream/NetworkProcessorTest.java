package io.netrel.kafka.stream;

import static io.netrel.kafka.stream.TestStream.ALERTS;
import static io.netrel.kafka.stream.TestStream.CHANGELOG;
import static io.netrel.kafka.stream.TestStream.DEAD_LETTERS;
import static io.netrel.kafka.stream.TestStream.EVENTS;
import static io.netrel.kafka.stream.TestStream.RESULTS;
import static io.netrel.kafka.stream.TestStream.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.cli.Rings;
import io.netrel.kafka.client.StreamNames;
import io.netrel.model.ElementRef;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.monitor.Alert;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Ring;
import io.netrel.monitor.TargetStatus;
import io.netrel.testing.networks.Cases;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkProcessorTest {
    private static final int FAST_TICK_MILLIS = 15;
    private static final int IDLE_TICK_MILLIS = 500;

    @TempDir
    Path stateDir;

    /** Sends the events, and lets the next tick evaluate them as one batch. */
    private static void apply(TestStream stream, String... events) {
        List.of(events).forEach(event -> stream.send(EVENTS, event));
        stream.advanceMillis(FAST_TICK_MILLIS);
    }

    private static void assertPublished(TestStream stream, double unreliability) {
        assertThat(stream.read(RESULTS))
                .filteredOn(result -> result.key().equals("n/a-c"))
                .singleElement()
                .satisfies(result -> Cases.assertMatches(
                        "a-c", json(result).path("unreliability").asDouble(), unreliability));
    }

    private static List<TargetStatus> targets(TestStream stream) {
        return stream.assignment.views().get(0).targets();
    }

    /** Runs the processor alone. The driver restores nothing, so this fills the store before the processor reads it. */
    private TestStream restoredFrom(List<TestRecord<String, byte[]>> changelog) {
        return new TestStream(stateDir, dependencies -> restoringTopology(dependencies, changelog));
    }

    private static Topology restoringTopology(
            ProcessorDependencies dependencies, List<TestRecord<String, byte[]>> changelog) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(StreamNames.STORE), Serdes.String(), Serdes.ByteArray()));
        builder.stream("envelopes", Consumed.with(Serdes.String(), OutputRecord.SERDE))
                .process(() -> new StoreLoader(changelog), StreamNames.STORE)
                .process(() -> new NetworkProcessor(dependencies), StreamNames.STORE)
                .to((key, output, context) -> output.topic(), Produced.with(Serdes.String(), OutputRecord.SERDE));
        return builder.build();
    }

    private record StoreLoader(List<TestRecord<String, byte[]>> changelog)
            implements Processor<String, OutputRecord, String, OutputRecord> {
        @Override
        public void init(ProcessorContext<String, OutputRecord> context) {
            KeyValueStore<String, byte[]> store = context.getStateStore(StreamNames.STORE);
            changelog.forEach(record -> store.put(record.key(), record.value()));
        }

        @Override
        public void process(Record<String, OutputRecord> record) {
            throw new AssertionError("a restored stream takes no input");
        }
    }

    @Test
    void resultsAreKeyedByNetworkAndTargetAndComeWithTheNextTick() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            stream.send(EVENTS, Rings.topology("east/1"));
            stream.advanceMillis(FAST_TICK_MILLIS - 1);
            assertThat(stream.read(RESULTS)).isEmpty();

            stream.advanceMillis(1);
            assertThat(stream.read(RESULTS))
                    .map(TestRecord::key)
                    .containsExactlyInAnyOrder("east%2F1/a-c", "east%2F1/d-e", "east%2F1/from-a");
        }
    }

    @Test
    void aCutChangesTheResultAndFiresAnAlertUnderItsOwnKey() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            apply(stream, Rings.topology("n"));
            assertPublished(stream, Ring.TWO_PATHS);
            assertThat(stream.read(ALERTS)).map(TestRecord::key).doesNotContain("n/a-c/ReliabilityDrop");

            apply(stream, Rings.down("n", "ab"));
            assertPublished(stream, Ring.ONE_PATH);
            assertThat(stream.read(ALERTS))
                    .filteredOn(alert -> alert.key().equals("n/a-c/ReliabilityDrop"))
                    .map(alert -> json(alert).path("status").asText())
                    .containsExactly("firing");
        }
    }

    @Test
    void aBacklogPublishesNothingAndOnlyItsLastStateIsEvaluatedAfterwards() {
        try (TestStream stream = new TestStream(stateDir)) {
            apply(stream, Rings.topology("n"), Rings.down("n", "ab"));
            apply(stream, Rings.up("n", "ab"));
            assertThat(stream.read(RESULTS)).isEmpty();
            assertThat(stream.read(ALERTS)).isEmpty();
            assertThat(targets(stream)).allMatch(TargetStatus::stale);

            stream.catchUp().advanceMillis(FAST_TICK_MILLIS);
            assertPublished(stream, Ring.TWO_PATHS);
            assertThat(stream.read(ALERTS)).map(TestRecord::key).doesNotContain("n/a-c/ReliabilityDrop");
            assertThat(stream.assignment.whyNotReady(stream.lagPolicy)).isEmpty();
        }
    }

    @Test
    void anIdleProcessorTicksOnlyTwiceASecond() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            apply(stream, Rings.topology("n"));

            // The first tick without Kafka marks the figures as stale, which shows when it ran.
            stream.lagPolicy.reset();
            stream.advanceMillis(IDLE_TICK_MILLIS - FAST_TICK_MILLIS - 1);
            assertThat(targets(stream)).noneMatch(TargetStatus::stale);
            stream.advanceMillis(1);
            assertThat(targets(stream)).allMatch(TargetStatus::stale);
        }
    }

    @Test
    void aRemovedTargetGetsATombstoneInTheResultsAndInTheChangelog() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            apply(stream, Rings.topology("n"));
            apply(stream, "{'type':'target.remove','network':'n','target':'d-e'}");

            assertThat(stream.read(RESULTS))
                    .filteredOn(result -> result.value() == null)
                    .map(TestRecord::key)
                    .containsExactly("n/d-e");
            assertThat(stream.read(CHANGELOG))
                    .filteredOn(change -> change.value() == null)
                    .map(TestRecord::key)
                    .contains("[\"n\",\"result\",\"\",\"d-e\"]");
        }
    }

    @Test
    void aRemovedNetworkLosesItsResultsAndViewAndResolvesItsAlerts() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            apply(stream, Rings.topology("n"), Rings.down("n", "ab"));
            apply(stream, "{'type':'network.remove','network':'n','time':'" + Instant.now() + "'}");

            assertThat(stream.read(RESULTS))
                    .filteredOn(result -> result.value() == null)
                    .map(TestRecord::key)
                    .containsExactlyInAnyOrder("n/a-c", "n/d-e", "n/from-a");
            assertThat(stream.assignment.views()).isEmpty();
            assertThat(stream.assignment.resolvedAlerts()).map(Alert::target).contains("a-c");
        }
    }

    @Test
    void anEventThatTheMonitorRejectsIsADeadLetterWithoutAKey() {
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            apply(
                    stream,
                    "{'type':'topology.part','network':'n','time':'2020-03-01T10:00:00Z','id':'t','part':1,'parts':1,'data':'{'}");

            assertThat(stream.read(TestStream.REPARTITION)).as("it was decoded").hasSize(1);
            assertThat(stream.read(DEAD_LETTERS)).singleElement().satisfies(letter -> {
                assertThat(letter.key()).isNull();
                assertThat(json(letter).path("topic").asText()).isEqualTo(EVENTS);
            });
        }
    }

    @Test
    void aRestoredProcessorHasTheSameFiguresAndRepeatsNoResultOrAlert() {
        List<TestRecord<String, byte[]>> changelog;
        try (TestStream stream = new TestStream(stateDir).catchUp()) {
            apply(
                    stream,
                    Rings.topology("n"),
                    Rings.down("n", "ab"),
                    "{'type':'link.down','network':'n','link':'later'}");
            changelog = stream.read(CHANGELOG);
        }
        try (TestStream restored = restoredFrom(changelog).catchUp()) {
            restored.advanceMillis(FAST_TICK_MILLIS);
            NetworkView view = restored.assignment.views().get(0);

            Cases.assertMatches(
                    "a-c", ((Result) view.targets().get(0).outcome()).figure().unreliability(), Ring.ONE_PATH);
            assertThat(restored.read(RESULTS)).isEmpty();
            assertThat(restored.read(ALERTS)).isEmpty();
            assertThat(view.firingAlerts())
                    .map(alert -> alert.target() + " " + alert.name())
                    .contains("a-c ReliabilityDrop");
            assertThat(view.held()).map(ElementRef::id).containsExactly("later");
        }
    }

    @Test
    void stateOfALaterVersionStopsTheProcessor() {
        byte[] value = "{\"version\":999}".getBytes(UTF_8);

        assertThatThrownBy(() -> restoredFrom(List.of(new TestRecord<>("[\"n\",\"removal\",\"\",\"\"]", value))))
                .rootCause()
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("format version 999");
    }

    @Test
    void closingGivesUpThePartitionButKeepsItsViews() {
        TestStream stream = new TestStream(stateDir).catchUp();
        try (stream) {
            apply(stream, Rings.topology("n"));
        }

        assertThat(stream.assignment.whyNotReady(stream.lagPolicy)).contains("waiting for its share of the networks");
        assertThat(stream.assignment.views()).map(NetworkView::network).containsExactly("n");
    }
}
