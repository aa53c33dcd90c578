package io.netrel.deployment;

import static io.netrel.cli.RunningDaemon.eventually;
import static io.netrel.testing.programs.ShippedAlertmanager.replace;

import io.netrel.cli.DaemonProcess;
import io.netrel.json.TopologyJson;
import io.netrel.kafka.Installation;
import io.netrel.monitor.Ring;
import io.netrel.testing.programs.ExternalPrograms;
import io.netrel.testing.programs.ExternalServer;
import io.netrel.testing.programs.ShippedAlertmanager;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Three sites on the shipped files, which get the same events: one only pushes, one only scrapes, and one does both.
 * Each has an Alertmanager of its own, and the two that push share a daemon.
 */
final class MonitoringStack implements AutoCloseable {
    ShippedAlertmanager pushOnly;
    ShippedAlertmanager scrapeOnly;
    ShippedAlertmanager both;
    DaemonProcess pushingDaemon;
    DaemonProcess scrapedDaemon;
    ExternalServer scrapeOnlyPrometheus;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private List<Installation> installations;
    private Path folder;

    /** Starts all of it, and waits until it is ready. Alertmanager always has its shipped timings. */
    void start(Path parent, String scrapeInterval, String keepFiringFor, String heartbeat) throws IOException {
        folder = parent;
        pushOnly = own(new ShippedAlertmanager(folder));
        scrapeOnly = own(new ShippedAlertmanager(folder));
        both = own(new ShippedAlertmanager(folder));
        installations = List.of(own(new Installation()), own(new Installation()));
        String config = "budget: 50000000, alerts: {keep_firing_for: %s}".formatted(keepFiringFor);
        pushingDaemon = startOnTheChartsConfig(
                installations.get(0),
                config
                        + ", alertmanager: {url: ['%s', '%s'], heartbeat: %s}"
                                .formatted(pushOnly.server.url(), both.server.url(), heartbeat));
        scrapedDaemon = startOnTheChartsConfig(installations.get(1), config);
        ExternalServer prometheus = startPrometheus(pushingDaemon, both, scrapeInterval);
        scrapeOnlyPrometheus = startPrometheus(scrapedDaemon, scrapeOnly, scrapeInterval);
        daemons().forEach(DaemonProcess::awaitReady);
        List.of(prometheus, scrapeOnlyPrometheus).forEach(server -> eventually(() -> server.ok("/-/ready")));
    }

    List<DaemonProcess> daemons() {
        return List.of(pushingDaemon, scrapedDaemon);
    }

    Map<String, ShippedAlertmanager> sites() {
        return Map.of("push only", pushOnly, "scrape only", scrapeOnly, "both", both);
    }

    void send(String... events) {
        installations.forEach(kafka -> kafka.send(events));
    }

    void sendWithKcat(String... events) throws IOException {
        Path kcat = ExternalPrograms.require("kcat");
        Path file = Files.write(folder.resolve("events.jsonl"), List.of(events));
        for (Installation kafka : installations) {
            ExternalPrograms.run(kcat, "-P", "-l", "-b", kafka.servers(), "-t", kafka.topic("events"), file);
        }
    }

    @Override
    public void close() throws Exception {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private DaemonProcess startOnTheChartsConfig(Installation kafka, String config) throws IOException {
        String values = """
                kafka: {bootstrapServers: ["%s"]}
                topologies: {n.yaml: %s, table.csv: "from,to,probability\\na,b,0.9\\n"}
                config: {%s}
                """.formatted(kafka.servers(), TopologyJson.write(Ring.named("n")), config);
        Path home = Files.createTempDirectory(folder, "daemon");
        Files.createDirectory(home.resolve("topologies"));
        for (Map.Entry<String, String> file :
                HelmChart.files(HelmChart.render(home, values)).entrySet()) {
            Files.writeString(home.resolve(file.getKey()), file.getValue());
        }
        Map<String, String> settings = new HashMap<>(kafka.settings());
        settings.remove("bootstrap_servers");
        settings.putAll(Map.of("config", home.resolve("netrel.yaml").toString(), "http.host", "127.0.0.1"));
        return own(new DaemonProcess(home, DaemonProcess.QUICK_JVM, List.of(settings)).start());
    }

    private ExternalServer startPrometheus(DaemonProcess daemon, ShippedAlertmanager alertmanager, String interval)
            throws IOException {
        Path home = Files.createTempDirectory(folder, "prometheus");
        for (String rules : List.of("alerts.yaml", "recording.yaml")) {
            Files.copy(Path.of("deploy/prometheus", rules), home.resolve(rules));
        }
        String config = replace(Files.readString(Path.of("deploy/prometheus/prometheus.yaml")), "15s", interval);
        config = replace(config, "netrel:8480", URI.create(daemon.url()).getAuthority());
        config = replace(
                config,
                "alertmanager:9093",
                URI.create(alertmanager.server.url()).getAuthority());
        return own(new ExternalServer(
                ExternalPrograms.require("prometheus"),
                ExternalPrograms.freePort(),
                home,
                "--config.file=" + Files.writeString(home.resolve("prometheus.yaml"), config),
                "--storage.tsdb.path=data"));
    }
}
