package io.netrel.compatibility;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.DaemonProcess;
import io.netrel.cli.Rings;
import io.netrel.json.Json;
import io.netrel.kafka.Installation;
import io.netrel.kafka.TestBroker;
import io.netrel.testing.networks.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts today's daemon on an embedded broker's folder that the release c0e7e3d wrote, through {@code
 * src/test/resources/stored/write-folder}. A fixture is never changed; a later stored version adds its own.
 */
class TakeoverIT {
    private static final Path FIXTURE =
            Path.of("src/test/resources/stored/folder-1").toAbsolutePath();
    private static final String EVENTS = "netrel.events";
    private static final String RESULTS = "netrel.results";
    private static final String ALERTS = "netrel.alerts";
    private static final String INCIDENTS = "netrel.incidents";
    private static final String DEAD_LETTERS = "netrel.dead-letters";

    /** What the release had published. */
    private record Published(Map<String, JsonNode> results, List<JsonNode> alerts, List<JsonNode> deadLetters) {
        static Published in(Installation kafka) {
            return new Published(kafka.latest(RESULTS), kafka.values(ALERTS), kafka.values(DEAD_LETTERS));
        }
    }

    @Test
    void todaysDaemonLosesAndRepeatsNothingOfVersionOne(@TempDir Path folder) throws IOException {
        Path data = folder.resolve("data");
        unpack(FIXTURE.resolve("data.tar.gz"), data);
        Published released = prepare(data);
        assertThat(released.alerts()).hasSize(5);
        assertThat(released.deadLetters()).hasSize(1);

        int port = TestBroker.freePorts();
        Map<String, String> settings = Map.of(
                "data_dir", data.toString(),
                "kafka.port", String.valueOf(port),
                "topology", FIXTURE.resolve("backbone.yaml").toString());
        try (DaemonProcess daemon = new DaemonProcess(folder, DaemonProcess.QUICK_JVM, List.of(settings)).start()) {
            daemon.awaitReady();
            try (Installation kafka = new Installation("127.0.0.1:" + port)) {
                assertAnswersAsTheReleaseDid(daemon);
                daemon.awaitUnreliability("lab", "p-q", 0.25);
                eventually(() -> assertThat(kafka.values(INCIDENTS))
                        .as("the release's firing alerts open their incidents")
                        .anyMatch(incident ->
                                incident.at("/causes/0/link").asText().equals("ab")));
                assertStoredTimesAndHeldEventsStillCount(daemon, kafka);
                assertFiringAlertsResolveOnce(kafka, released);

                Published now = Published.in(kafka);
                assertThat(now.deadLetters()).isEqualTo(released.deadLetters());
                assertThat(now.results().keySet())
                        .containsAll(released.results().keySet());
                assertThat(daemon.series("netrel_gaps_total")).containsOnly(0.0);
                assertThat(daemon.series("netrel_records_total", EVENTS))
                        .as("records read: those of this test, and the topology file")
                        .containsExactly(5.0);
            }
        }
    }

    /** Opens the folder with no daemon, and sends an event that the release has not read. */
    private static Published prepare(Path data) {
        // The fixture ages, and Kafka must not delete its records for that.
        Map<String, String> noCleaning = Map.of("log.initial.task.delay.ms", "3600000");
        List<AlterConfigOp> keepForEver =
                List.of(new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET));
        try (TestBroker broker = new TestBroker(data).start(noCleaning);
                Installation kafka = new Installation(broker.address())) {
            for (String topic : List.of(EVENTS, ALERTS, DEAD_LETTERS)) {
                Installation.done(kafka.admin()
                        .incrementalAlterConfigs(
                                Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), keepForEver))
                        .all());
            }
            send(kafka, "{'type':'link.probability','network':'lab','link':'pq','probability':0.75}");
            return Published.in(kafka);
        }
    }

    private static void assertAnswersAsTheReleaseDid(DaemonProcess daemon) throws IOException {
        JsonNode answers = Json.parse(Files.readAllBytes(FIXTURE.resolve("answers.json")));
        assertThat(answers).hasSize(15);
        eventually(() -> answers.forEachEntry((route, answer) -> assertHasAllOf(route, daemon.json(route), answer)));
    }

    private static void assertStoredTimesAndHeldEventsStillCount(DaemonProcess daemon, Installation kafka) {
        send(kafka, "{'type':'link.up','network':'backbone','link':'ab','time':'2026-01-01T00:00:00Z'}");
        send(kafka, "{'type':'link.upsert','network':'backbone','link':'planned','from':'b','to':'d'}");
        eventually(() -> {
            assertThat(daemon.series("netrel_events_total", "\"link.up\"", "\"superseded\""))
                    .containsExactly(1.0);
            assertThat(daemon.series("netrel_link_up", "\"planned\"")).containsExactly(0.0);
        });
        assertThat(daemon.series("netrel_link_up", "\"ab\"")).containsExactly(0.0);
    }

    private static void assertFiringAlertsResolveOnce(Installation kafka, Published released) {
        kafka.sendTo(EVENTS, List.of(Rings.up("backbone", "ab")));
        Map<String, JsonNode> started = new HashMap<>();
        released.alerts().stream()
                .filter(alert -> alert.path("network").asText().equals("backbone"))
                .forEach(alert -> started.put(alert.path("alert").asText(), alert.path("starts_at")));
        assertThat(started).hasSize(3);
        eventually(() -> {
            List<JsonNode> alerts = kafka.values(ALERTS);
            assertThat(alerts).containsAll(released.alerts()).hasSize(5 + 3);
            started.forEach((name, start) -> assertThat(alerts)
                    .filteredOn(alert -> alert.path("status").asText().equals("resolved"))
                    .filteredOn(alert -> alert.path("alert").asText().equals(name))
                    .extracting(alert -> alert.path("starts_at"))
                    .containsExactly(start));
        });
    }

    /** A later release may add fields, and may round differently. */
    private static void assertHasAllOf(String place, JsonNode actual, JsonNode expected) {
        if (expected.isObject()) {
            expected.forEachEntry((name, value) -> assertHasAllOf(place + " " + name, actual.path(name), value));
        } else if (place.endsWith(" alerts") && expected.path(0).isTextual()) {
            // The names of a target's alerts come in no stated order.
            assertThat(actual).as(place).containsExactlyInAnyOrderElementsOf(expected);
        } else if (expected.isArray() && actual.isArray() && actual.size() == expected.size()) {
            for (int i = 0; i < expected.size(); i++) {
                assertHasAllOf(place + " " + i, actual.get(i), expected.get(i));
            }
        } else if (expected.isNumber() && actual.isNumber()) {
            Cases.assertMatches(place, actual.asDouble(), expected.asDouble());
        } else {
            assertThat(actual).as(place).isEqualTo(expected);
        }
    }

    private static void send(Installation kafka, String event) {
        kafka.sendTo(EVENTS, List.of(event.replace('\'', '"')));
    }

    private static void unpack(Path archive, Path folder) throws IOException {
        try (TarArchiveInputStream in = new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive)))) {
            for (ArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path path = folder.resolve(entry.getName()).normalize();
                if (entry.isDirectory()) {
                    Files.createDirectories(path);
                } else {
                    Files.copy(in, path);
                }
            }
        }
    }
}
