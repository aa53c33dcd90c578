package io.netrel.cli;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.config.KafkaSettings;
import io.netrel.cli.config.SettingValues;
import io.netrel.kafka.AlertTail;
import io.netrel.kafka.Cluster;
import io.netrel.kafka.Installation;
import io.netrel.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows an operator who wants to know what became of events, on a real daemon and broker. */
class EventOutcomeIT {
    private static final String FABRIC = """
            network: fabric
            links:
              - {id: north-1, from: leaf1, from_interface: e1, to: spine1, to_interface: e1, probability: 0.99}
              - {id: north-2, from: leaf1, from_interface: e2, to: spine1, to_interface: e2, probability: 0.99}
            """;

    @AutoClose
    private final Installation kafka = new Installation();

    @AutoClose
    private DaemonProcess daemon;

    @TempDir
    Path folder;

    /** Runs a command line, in which no argument has a space. */
    private Run publish(String line) {
        return Run.netrel(Stream.of(
                        List.of(line.split(" ")),
                        List.of("--url", daemon.url(), "--timeout", RunningDaemon.AWAIT_TIMEOUT.toSeconds() + "s"),
                        List.of("--bootstrap-servers", kafka.servers(), "--topics-events", kafka.topic("events")))
                .flatMap(List::stream)
                .toArray());
    }

    private String status() {
        // A replica that lags for a moment exits with 1, but prints the same.
        return Run.netrel("status", "--url", daemon.url()).out();
    }

    private double skewOf(String topic, String direction) {
        return daemon.series(
                        "netrel_clock_skew_seconds",
                        "topic=\"" + kafka.topic(topic) + "\"",
                        "direction=\"" + direction + "\"")
                .get(0);
    }

    @Test
    void anOperatorLearnsWhatBecameOfEachEvent() throws IOException {
        Path file = Files.writeString(folder.resolve("fabric.yaml"), FABRIC);
        Map<String, String> settings =
                Map.of("topology", file.toString(), "feeds", kafka.topic("gnmic") + ":gnmic:fabric");
        daemon = new DaemonProcess(folder, DaemonProcess.QUICK_JVM, List.of(kafka.settings(), settings));
        // An old event that waits in Kafka when the daemon starts.
        publish("publish up --network fabric --node leaf1 --time 2020-01-01T00:00:00Z --no-ask")
                .succeeded();
        daemon.start().awaitReady();

        misspeltNamesGetTheNearestKnownOnes();
        aLinkThatAPortHoldsDownIsClearedByTheSuggestedCommand();
        anIncidentIsAcknowledged();
        aClockThatIsAheadShowsAndExplainsWhyAnEventLoses();
        aDeadLetterIsLoggedAndListed();
        aFileThatIsMissingOrTooLargeShowsInAMetricUntilItLoads(file);
    }

    private void anIncidentIsAcknowledged() {
        Topics topics = KafkaSettings.topics(SettingValues.NONE.orElse(kafka.settings()));
        try (AlertTail alerts = new AlertTail(new Cluster(kafka.servers(), Map.of()), topics)) {
            publish("publish down --network fabric --node spine1 --wait").succeeded();
            eventually(() -> assertThat(alerts.poll(Duration.ofMillis(100)))
                    .anyMatch(alert -> alert.path("alert").asText().equals("TargetDisconnected")));
        }
        eventually(() -> assertThat(status()).startsWith("CRITICAL  spine1 is down"));
        String id = daemon.json("/api/v1/incidents").at("/incidents/0/id").asText();

        assertThat(publish("publish ack --network fabric --incident inc-0 --by night-shift --wait")
                        .failedWith(2))
                .contains("rejected", id);
        publish("publish ack --network fabric --incident " + id + " --by night-shift --note called --wait")
                .succeeded();

        assertThat(status()).containsPattern("Acknowledged by night-shift at .*: called");
        eventually(() -> assertThat(kafka.latest(kafka.topic("incidents"))
                        .get("fabric/" + id)
                        .at("/acknowledged/by")
                        .asText())
                .isEqualTo("night-shift"));
        publish("publish up --network fabric --node spine1 --wait").succeeded();
    }

    private void misspeltNamesGetTheNearestKnownOnes() {
        assertThat(publish("publish down --network fabric --link nroth-1 --wait")
                        .failedWith(2))
                .contains("held", "did you mean \"north-1\"?");
        Run warned = publish("publish down --network fabric --link nroth-1");
        assertThat(warned.succeeded()).isEmpty();
        assertThat(warned.err()).contains("sent 1 record", "warning", "did you mean \"north-1\"?");
        assertThat(publish("publish probability 0.5 --network fabirc --link north-1 --wait")
                        .failedWith(2))
                .contains("held", "\"fabirc\" is not defined; did you mean \"fabric\"?");
        assertThat(status())
                .containsPattern("nroth-1 +fabric +there is no link")
                .contains("did you mean \"fabric\"?");
    }

    private void aLinkThatAPortHoldsDownIsClearedByTheSuggestedCommand() {
        kafka.sendTo(kafka.topic("gnmic"), List.of("""
                {"tags":{"source":"leaf1:57400","interface_name":"e1"},"values":{"/interface/oper-state":"down"}}"""));
        eventually(() -> assertThat(status()).containsPattern("north-1 +fabric +20\\S+Z +port \"e1\" of \"leaf1"));

        Run up = publish("publish up --network fabric --link north-1 --wait");
        up.succeeded();
        assertThat(up.err()).contains("warning", "port \"e1\"", "clear it with: netrel publish up");
        publish(up.err().substring(up.err().indexOf("publish up --")).strip() + " --wait")
                .succeeded();
        assertThat(daemon.json("/api/v1/networks/fabric/down").path("down")).isEmpty();

        publish("publish down --network fabric --device spine1 --interface e2 --wait")
                .succeeded();
        assertThat(daemon.json("/api/v1/networks/fabric/down")
                        .at("/down/0/link")
                        .asText())
                .isEqualTo("north-2");
    }

    private void aClockThatIsAheadShowsAndExplainsWhyAnEventLoses() {
        assertThat(skewOf("events", "behind")).as("after the backlog").isGreaterThan(-600);
        Instant ahead = Instant.now().plusSeconds(280);
        publish("publish down --network fabric --link north-1 --wait --time " + ahead)
                .succeeded();

        assertThat(publish("publish up --network fabric --link north-1 --wait").failedWith(2))
                .contains("superseded", "link.down");
        assertThat(skewOf("events", "ahead")).isBetween(100.0, 280.0);
        assertThat(skewOf("gnmic", "ahead")).isLessThan(100);
        assertThat(daemon.log()).contains("clock skew in " + kafka.topic("events"), "wins over newer ones");

        publish("publish up --network fabric --link north-1 --wait --time " + ahead.minusSeconds(7_200))
                .failedWith(2);
        assertThat(skewOf("events", "behind")).isLessThan(-6_000);
        assertThat(skewOf("events", "ahead")).isBetween(100.0, 280.0);
    }

    private void aDeadLetterIsLoggedAndListed() {
        kafka.send("{\"type\":\"link.dwon\",\"network\":\"fabric\",\"note\":\"s3cret\"}");

        eventually(() -> assertThat(status()).contains("DEAD LETTER", "unknown type \"link.dwon\""));
        assertThat(daemon.log()).contains("dead letter from", "link.dwon").doesNotContain("s3cret");
    }

    private void aFileThatIsMissingOrTooLargeShowsInAMetricUntilItLoads(Path file) throws IOException {
        awaitReloadFailed(file, 0);
        Files.delete(file);
        awaitReloadFailed(file, 1);
        Files.writeString(file, FABRIC);
        awaitReloadFailed(file, 0);

        ConfigResource events = new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic("events"));
        AlterConfigOp limit = new AlterConfigOp(new ConfigEntry("max.message.bytes", "2000"), AlterConfigOp.OpType.SET);
        Installation.done(kafka.admin()
                .incrementalAlterConfigs(Map.of(events, List.of(limit)))
                .all());
        Files.writeString(
                file,
                FABRIC
                        + Stream.generate(
                                        () -> "  - {id: " + UUID.randomUUID() + ", from: a, to: b, probability: 0.9}\n")
                                .limit(200)
                                .collect(Collectors.joining()));
        awaitReloadFailed(file, 1);
        eventually(() -> assertThat(daemon.log()).contains("\"fabric\" is too large to publish"));
        publish("publish down --network fabric --link north-2 --wait").succeeded();
        Files.writeString(file, FABRIC);
        awaitReloadFailed(file, 0);
    }

    private void awaitReloadFailed(Path file, double value) {
        eventually(() -> assertThat(
                        daemon.series("netrel_topology_reload_failed", "file=\"" + file + "\"", "network=\"fabric\""))
                .containsExactly(value));
    }
}
