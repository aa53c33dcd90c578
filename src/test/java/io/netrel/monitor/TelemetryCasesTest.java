package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sends the records of {@code cases.json} from a feed to a monitor. Each case has its own link and devices, and says
 * whether that link ends up. The records are written after the collectors' source, and were not captured.
 */
class TelemetryCasesTest {
    private static final Path FOLDER = Path.of("src/test/resources/cases/telemetry");
    private static final Topology TOPOLOGY =
            TopologyFiles.read(FOLDER.resolve("net.yaml"), Reading.PLAIN).topology();

    private final LocalDaemon daemon = new LocalDaemon().load(TOPOLOGY);
    private long offset;

    static Stream<Named<JsonNode>> cases() throws IOException {
        return Json.parse(Files.readAllBytes(FOLDER.resolve("cases.json")))
                .valueStream()
                .map(sample -> Named.of(sample.path("name").asText(), sample));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCaseLeavesItsLinkAsItSaysAndNoOtherDown(JsonNode sample) {
        sample.path("records").forEach(this::send);
        assertOnlyTheirLinksAreDown(List.of(sample));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aRestartAfterEachRecordChangesNothing(JsonNode sample) {
        for (JsonNode record : sample.path("records")) {
            send(record);
            daemon.restart();
        }
        assertOnlyTheirLinksAreDown(List.of(sample));
    }

    @Test
    void theCasesDoNotDisturbEachOther() throws IOException {
        List<JsonNode> samples = cases().map(Named::getPayload).toList();
        assertThat(samples).hasSize(40);
        samples.forEach(sample -> sample.path("records").forEach(this::send));
        assertOnlyTheirLinksAreDown(samples);
    }

    /** Sends a record, a millisecond after the last by Kafka's timestamp. It fails if the record has a fault. */
    private void send(JsonNode record) {
        String format = record.path("format").asText();
        Feed feed = new Feed("telemetry." + format, format, TOPOLOGY.network());
        daemon.receive(
                feed,
                new Origin(feed.topic(), record.path("partition").asInt(), offset++),
                record.path("value").asText());
        daemon.advanceClock(Duration.ofMillis(1));
    }

    private void assertOnlyTheirLinksAreDown(List<JsonNode> samples) {
        List<Link> links =
                daemon.network(TOPOLOGY.network()).orElseThrow().topology().links();
        assertThat(links.stream().map(Link::id)).containsAll(linksOf(samples.stream()));
        assertThat(links.stream().filter(Link::down).map(Link::id))
                .containsExactlyInAnyOrderElementsOf(linksOf(
                        samples.stream().filter(sample -> !sample.path("up").asBoolean())));
        assertThat(daemon.deadLetters)
                .hasSize(samples.stream()
                        .mapToInt(sample -> sample.path("dead_letters").asInt())
                        .sum());
    }

    private static List<String> linksOf(Stream<JsonNode> samples) {
        return samples.map(sample -> sample.path("link").asText()).toList();
    }
}
