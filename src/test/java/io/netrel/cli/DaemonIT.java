package io.netrel.cli;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.kafka.Installation;
import io.netrel.kafka.TestBroker;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.monitor.Ring;
import io.netrel.testing.Schemas;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the daemon end to end on a real broker, from events and files to results, metrics and alerts. */
class DaemonIT {
    private static final String DROP = "ReliabilityDrop";

    @AutoClose
    private final Installation kafka = new Installation();

    @TempDir
    Path folder;

    private Run publish(Object... arguments) {
        return Run.netrel(Stream.of(
                        List.of("publish"),
                        List.of(arguments),
                        List.of("--bootstrap-servers", kafka.servers(), "--topics-events", kafka.topic("events")))
                .flatMap(List::stream)
                .toArray());
    }

    @Test
    void aCutBecomesAFigureAMetricAndOneAlertAndAllSurviveARestart() throws IOException {
        Map<String, String> settings =
                Map.of("topology", Rings.file(folder, "n").toString(), "alerts.keep_firing_for", "0s");
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            Cases.assertMatches(
                    "once ready",
                    daemon.result("n", "a-c").path("unreliability").asDouble(),
                    Ring.TWO_PATHS);
            publish("down", "--network", "n", "--link", "ab", "--url", daemon.url())
                    .succeeded();
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
            Cases.assertMatches(
                    "metric",
                    daemon.series("netrel_unreliability_ratio", "target=\"a-c\"")
                            .get(0),
                    Ring.ONE_PATH);
            assertThat(daemon.series("netrel_alert_firing", "target=\"a-c\"", DROP))
                    .containsExactly(1.0);
            assertThat(Run.netrel("status", "--url", daemon.url()).succeeded())
                    .contains("below-objective", "a-c fell from 3.4 to 1.7 nines: ab is down");
            eventually(() ->
                    assertThat(Rings.statuses(kafka.alerts(), "a-c", DROP)).containsExactly("firing"));
            kafka.send(
                    "{\"type\":\"target.upsert\",\"network\":\"n\",\"target\":\"added\",\"terminals\":[\"c\",\"d\"]}");
            daemon.awaitUnreliability("n", "added", 0.01);
        }
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            Cases.assertMatches(
                    "after a restart",
                    daemon.result("n", "a-c").path("unreliability").asDouble(),
                    Ring.ONE_PATH);
            assertThat(daemon.result("n", "added").path("alerts")).isNotEmpty();
            publish("up", "--network", "n", "--link", "ab", "--url", daemon.url())
                    .succeeded();
            eventually(() ->
                    assertThat(Rings.statuses(kafka.alerts(), "a-c", DROP)).containsExactly("firing", "resolved"));
            Cases.assertMatches(
                    "topic",
                    kafka.latest(kafka.topic("results"))
                            .get("n/a-c")
                            .path("unreliability")
                            .asDouble(),
                    Ring.TWO_PATHS);
            kafka.alerts().forEach(alert -> Schemas.assertValid("alert", alert));

            kafka.send("{\"type\":\"network.remove\",\"network\":\"n\"}");
            eventually(() -> assertThat(kafka.latest(kafka.topic("results"))).isEmpty());
            assertThat(daemon.ok("/metrics")).doesNotContain("network=\"n\"");
        }
    }

    @Test
    void aBacklogRaisesNoAlertForAnEndedOutageAndItsBadRecordsStopNothing() {
        publish("probability", "--network", "n", "--link", "de", "99.9%", "--no-ask")
                .succeeded();
        kafka.send(Rings.topology("n"), Rings.down("n", "de"), "{not json");
        kafka.sendTo(kafka.topic("events"), Collections.nCopies(20_000, Rings.up("n", "bc")));
        kafka.send(List.of(new ProducerRecord<>(kafka.topic("events"), null)));
        kafka.send(Rings.up("n", "de"), Rings.down("n", "ab"));
        try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of())) {
            Cases.assertMatches(
                    "once ready",
                    daemon.result("n", "a-c").path("unreliability").asDouble(),
                    Ring.ONE_PATH);
            eventually(() ->
                    assertThat(Rings.statuses(kafka.alerts(), "a-c", DROP)).containsExactly("firing"));
            assertThat(kafka.alerts())
                    .noneMatch(alert -> alert.path("alert").asText().equals("TargetDisconnected"));
            assertThat(kafka.deadLetters()).hasSize(2).anySatisfy(letter -> {
                assertThat(letter.path("value").asText()).isEqualTo("{not json");
                assertThat(letter.path("topic").asText()).isEqualTo(kafka.topic("events"));
                assertThat(letter.path("reason").asText()).startsWith("bad JSON at line 1");
            });
            assertThat(daemon.series("netrel_events_total", "outcome=\"rejected\""))
                    .containsExactly(2.0);
        }
    }

    @Test
    void gnmicRecordsFromKcatDriveAContainerlabTopologyToAnAlert() throws IOException {
        Path kcat = ExternalPrograms.require("kcat");
        Map<String, String> settings = Map.of(
                "topology",
                "examples/telemetry/fabric.yaml",
                "feeds",
                kafka.topic("gnmic") + ":gnmic:fabric," + kafka.topic("traps") + ":telegraf:fabric");
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            // The example is dated in the past, and the alert of an old report would wait for its confirmation.
            Path records = Files.writeString(
                    folder.resolve("gnmic.json"),
                    Files.readString(Path.of("examples/telemetry/gnmic.json"))
                            .replaceAll("\\d{19}", System.currentTimeMillis() + "000000"));
            ExternalPrograms.run(kcat, "-P", "-b", kafka.servers(), "-t", kafka.topic("gnmic"), records);
            kafka.sendTo(
                    kafka.topic("traps"), List.of("snmp_trap,name=linkDown,community=s3cret-community ifIndex.1=1i"));
            eventually(() -> assertThat(kafka.alerts())
                    .anySatisfy(alert -> assertThat(alert.path("summary").asText())
                            .isEqualTo("east-west fell from 5.4 to 2.7 nines: leaf1--spine1 is down")));
            assertThat(daemon.series("netrel_skipped_measurements_total", "gnmic"))
                    .containsExactly(1.0);
            eventually(() -> assertThat(kafka.deadLetters())
                    .singleElement()
                    .asString()
                    .contains("names its device")
                    .doesNotContain("s3cret"));
        }
    }

    @Test
    void aChangedFileIsLoadedAndABrokenEditLeavesTheNetwork() throws IOException {
        Path links = Files.writeString(folder.resolve("links.csv"), "from,to,availability\na,b,0.9\n");
        Path file = Files.writeString(folder.resolve("n.yaml"), "network: n\ninventory: links.csv\n");
        try (DaemonProcess daemon =
                DaemonProcess.start(folder, kafka, Map.of("topology", file.toString(), "log.format", "json"))) {
            daemon.awaitUnreliability("n", "all", 0.1);
            Files.writeString(links, "from,to,availability\na,b,0.9\na,b,99.9\n");
            eventually(() -> assertThat(daemon.log()).contains("line 3", "stays as it was"));
            daemon.awaitUnreliability("n", "all", 0.1);
            Files.writeString(links, "from,to,availability\na,b,0.9\na,b,99.9%\n");
            daemon.awaitUnreliability("n", "all", 0.0001);
            assertThat(daemon.terminate()).isIn(0, 143);
            assertThat(daemon.log().lines())
                    .hasSizeLessThan(10)
                    .allSatisfy(line ->
                            assertThat(Json.parse(line).has("stack_trace")).isFalse());
        }
    }

    @Test
    void underACappedHeapAHugeAndAWideNetworkLoadAndStarveNoOther() throws IOException {
        FailureModel model = new FailureModel.Failing(new BigDecimal("1e-6"));
        List<Link> ring = IntStream.range(0, 50_000)
                .mapToObj(i -> Link.of("l" + i, "n" + i, "n" + (i + 1) % 50_000, model))
                .toList();
        Random random = new Random(1);
        List<Link> mesh = IntStream.range(0, 400)
                .mapToObj(i -> Link.of("l" + i, "n" + i % 100, "n" + random.nextInt(100), model))
                .toList();
        try (DaemonProcess daemon = DaemonProcess.start(folder, kafka, Map.of())) {
            for (Topology topology : List.of(Topology.of("huge", ring), Topology.of("wide", mesh))) {
                Path file = Files.writeString(
                        folder.resolve("t.json"), TopologyJson.write(topology).toString());
                publish("topology", file, "--terminals", "n0,n50").succeeded();
            }
            kafka.send(Rings.topology("n"), Rings.down("n", "ab"));
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
            daemon.awaitUnreliability(
                    "huge", "n0-n50", Math.expm1(50 * Math.log1p(-1e-6)) * Math.expm1(49_950 * Math.log1p(-1e-6)));
            eventually(() -> assertThat(
                            daemon.result("wide", "n0-n50").path("method").asText())
                    .isEqualTo("bounds"));
            assertThat(daemon.json("/api/v1/networks/huge").path("links")).hasSize(50_000);
            assertThat(daemon.series("netrel_series_omitted", "network=\"huge\""))
                    .containsExactly(350_000.0);
            assertThat(daemon.series("netrel_link_up")).hasSize(405);
            assertThat(daemon.log()).doesNotContain("ERROR");
        }
    }

    @Test
    void stateOfALaterVersionStopsTheDaemonAndIsNotOverwritten() throws IOException {
        TestDaemon.ready(kafka, Map.of()).close();
        kafka.send(IntStream.range(0, Installation.PARTITIONS)
                .mapToObj(i -> new ProducerRecord<>(
                        kafka.changelog(),
                        i,
                        ("[\"n" + i + "\"]").getBytes(UTF_8),
                        "{\"version\":999}".getBytes(UTF_8)))
                .toList());
        Map<String, Object> settings = new HashMap<>(kafka.settings());
        settings.putAll(Map.of("topology", Rings.file(folder, "n"), "log.level", "off"));
        Run run = Run.serve(settings);
        assertThat(run.failedWith(1)).contains("format version 999", "Nothing has been overwritten");
        assertThat(kafka.records(kafka.changelog())).hasSize(Installation.PARTITIONS);
    }

    @Test
    void aPortInUseAnUnreachableBrokerAndABadEventEachGetOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();
            assertThat(Run.netrel("serve", "--http-port", port, "--log-level", "off")
                            .failedWith(2))
                    .contains(":" + port, "--http-port");
            assertThat(Run.netrel("serve", "--http-port", 0, "--kafka-port", port, "--log-level", "off")
                            .failedWith(2))
                    .contains(":" + port, "in use");
        }
        String nowhere = "127.0.0.1:" + ExternalPrograms.freePort();
        assertThat(Run.netrel(
                                "publish",
                                "up",
                                "--network",
                                "n",
                                "--link",
                                "l",
                                "--no-ask",
                                "--bootstrap-servers",
                                nowhere)
                        .failedWith(1))
                .contains("cannot reach Kafka at " + nowhere);
        assertThat(Run.netrel("status", "--url", nowhere).failedWith(1)).contains("nothing accepts connections");
        Path events = Files.writeString(
                folder.resolve("events.jsonl"), Rings.up("n", "ab") + "\n\n{\"type\":\"link.up\",\"network\":\"n\"}\n");
        assertThat(publish("events", events).failedWith(2)).endsWith("events.jsonl, line 3: link is missing");
        assertThat(Installation.done(kafka.admin().listTopics().names())).doesNotContain(kafka.topic("events"));
    }

    @Test
    void theEmbeddedBrokerKeepsItsDataThroughAKill() throws IOException {
        int port = TestBroker.freePorts();
        Map<String, String> settings = Map.of(
                "kafka.port",
                String.valueOf(port),
                "topology",
                Rings.file(folder, "n").toString());
        try (DaemonProcess daemon = new DaemonProcess(folder, DaemonProcess.QUICK_JVM, List.of(settings)).start()) {
            // /readyz may succeed a moment before the log says "ready".
            eventually(() -> assertThat(daemon.log()).endsWith(" ready\n"));
            Run.netrel(
                            "publish",
                            "down",
                            "--network",
                            "n",
                            "--link",
                            "ab",
                            "--no-ask",
                            "--bootstrap-servers",
                            "127.0.0.1:" + port)
                    .succeeded();
            daemon.kill();
            daemon.start().awaitReady();
            Cases.assertMatches(
                    "once ready",
                    daemon.result("n", "a-c").path("unreliability").asDouble(),
                    Ring.ONE_PATH);
            eventually(() -> assertThat(daemon.log()).endsWith(" ready\n"));
            assertThat(daemon.terminate()).isIn(0, 143);
            assertThat(daemon.log()).doesNotContain("ERROR", "\tat ").hasLineCount(8);
        }
    }
}
