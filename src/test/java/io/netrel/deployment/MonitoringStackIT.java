package io.netrel.deployment;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.DaemonProcess;
import io.netrel.cli.Rings;
import io.netrel.cli.RunningDaemon;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.kafka.Installation;
import io.netrel.monitor.Ring;
import io.netrel.testing.programs.ExternalPrograms;
import io.netrel.testing.programs.ExternalServer;
import io.netrel.testing.programs.Webhook;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shipped chart, rules, routing and dashboards with a real daemon, Prometheus and Alertmanager. */
class MonitoringStackIT {
    private static final Map<String, String> VARIABLES =
            Map.of("$network", "n", "$target", "a-c", "$instance", ".*", "$__rate_interval", "1m");

    @TempDir
    Path folder;

    @Test
    void aCutFromKcatPagesOnceAndEveryPanelHasData() throws IOException {
        Path kcat = ExternalPrograms.require("kcat");
        try (Installation kafka = new Installation();
                Webhook pager = new Webhook();
                ExternalServer alertmanager = ExternalServer.alertmanager(
                        ExternalPrograms.freePort(),
                        folder,
                        copy(
                                "deploy/alertmanager/alertmanager.yaml",
                                Map.of(
                                        "http://127.0.0.1:5001",
                                        pager.url(),
                                        "group_wait: 5s",
                                        "group_wait: 1s",
                                        "group_interval: 5m",
                                        "group_interval: 1s")));
                DaemonProcess daemon = startOnTheChartsConfig(kafka, alertmanager);
                ExternalServer prometheus = startPrometheus(daemon, alertmanager)) {
            daemon.awaitReady();
            daemon.awaitUnreliability("table", "all", 0.1);
            Path cut =
                    Files.writeString(folder.resolve("cut.json"), Rings.down("n", "ab") + "\n" + Rings.up("n", "cd"));
            ExternalPrograms.run(kcat, "-P", "-l", "-b", kafka.servers(), "-t", kafka.topic("events"), cut);

            eventually(() -> assertThat(alertmanager
                            .json("/api/v2/alerts?filter=origin%3Dprometheus&filter=target%3Da-c")
                            .findValuesAsText("state"))
                    .hasSize(3)
                    .containsOnly("suppressed"));
            for (File dashboard : new File("grafana/dashboards").listFiles()) {
                JsonNode json = Json.parse(Files.readAllBytes(dashboard.toPath()));
                assertThat(json.findValuesAsText("expr"))
                        .isNotEmpty()
                        .allSatisfy(query -> eventually(() ->
                                assertThat(ask(prometheus, query)).as(query).isNotEmpty()));
                for (String variable : json.path("templating").findValuesAsText("definition")) {
                    Matcher parts =
                            Pattern.compile("label_values\\((.*), (\\w+)\\)").matcher(variable);
                    assertThat(parts.matches()).isTrue();
                    assertThat(ask(prometheus, parts.group(1)).findValuesAsText(parts.group(2)))
                            .as(variable)
                            .isNotEmpty();
                }
                json.path("panels")
                        .valueStream()
                        .filter(panel -> panel.path("type").asText().equals("nodeGraph"))
                        .forEach(panel -> assertIsAGraph(prometheus, panel));
            }
            eventually(() -> assertThat(pager.bodies)
                    .filteredOn(page -> page.at("/groupLabels/target").asText().equals("a-c"))
                    .singleElement()
                    .satisfies(page -> assertThat(page.path("alerts").findValuesAsText("origin"))
                            .containsExactly("netrel", "netrel", "netrel")));
            Path metrics = Files.writeString(folder.resolve("metrics.txt"), daemon.ok("/metrics"));
            ExternalPrograms.run(
                    new ProcessBuilder(ExternalPrograms.require("promtool").toString(), "check", "metrics")
                            .redirectInput(metrics.toFile()));
        }
    }

    private static void assertIsAGraph(ExternalServer prometheus, JsonNode panel) {
        JsonNode nodes = ask(prometheus, panel.at("/targets/0/expr").asText());
        JsonNode edges = ask(prometheus, panel.at("/targets/1/expr").asText());
        assertThat(nodes.findValuesAsText("title")).hasSize(5).contains("Aden");
        assertThat(nodes.findValues("source")).isEmpty();
        assertThat(nodes.findValuesAsText("id"))
                .containsAll(edges.findValuesAsText("source"))
                .containsAll(edges.findValuesAsText("target"));
        assertThat(edges.findValuesAsText("mainstat"))
                .containsExactlyInAnyOrder("DOWN", "up", "unwatched", "unwatched", "unwatched");
    }

    private static JsonNode ask(ExternalServer prometheus, String query) {
        String filled = query;
        for (Map.Entry<String, String> variable : VARIABLES.entrySet()) {
            filled = filled.replace(variable.getKey(), variable.getValue());
        }
        return prometheus
                .json("/api/v1/query?query=" + URLEncoder.encode(filled, UTF_8))
                .at("/data/result");
    }

    private DaemonProcess startOnTheChartsConfig(Installation kafka, ExternalServer alertmanager) throws IOException {
        String values = """
                kafka: {bootstrapServers: ["%s"]}
                topologies: {n.yaml: %s, table.csv: "from,to,probability\\na,b,0.9\\n"}
                config: {budget: 50000000, alertmanager: {url: ["%s"]}}
                """.formatted(kafka.servers(), TopologyJson.write(Ring.named("n")), alertmanager.url());
        Files.createDirectory(folder.resolve("topologies"));
        for (Map.Entry<String, String> file :
                HelmChart.files(HelmChart.render(folder, values)).entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Map<String, String> settings = new HashMap<>(kafka.settings());
        settings.remove("bootstrap_servers");
        settings.putAll(Map.of("config", folder.resolve("netrel.yaml").toString(), "http.host", "127.0.0.1"));
        return new DaemonProcess(folder, DaemonProcess.QUICK_JVM, List.of(settings)).start();
    }

    private ExternalServer startPrometheus(RunningDaemon daemon, ExternalServer alertmanager) throws IOException {
        copy("deploy/prometheus/alerts.yaml", Map.of());
        copy("deploy/prometheus/recording.yaml", Map.of());
        Path config = copy(
                "deploy/prometheus/prometheus.yaml",
                Map.of(
                        "15s",
                        "1s",
                        "netrel:8480",
                        URI.create(daemon.url()).getAuthority(),
                        "alertmanager:9093",
                        URI.create(alertmanager.url()).getAuthority()));
        return new ExternalServer(
                ExternalPrograms.require("prometheus"),
                ExternalPrograms.freePort(),
                folder,
                "--config.file=" + config,
                "--storage.tsdb.path=prometheus");
    }

    private Path copy(String file, Map<String, String> changes) throws IOException {
        String text = Files.readString(Path.of(file));
        for (Map.Entry<String, String> change : changes.entrySet()) {
            assertThat(text).contains(change.getKey());
            text = text.replace(change.getKey(), change.getValue());
        }
        return Files.writeString(folder.resolve(Path.of(file).getFileName()), text);
    }
}
