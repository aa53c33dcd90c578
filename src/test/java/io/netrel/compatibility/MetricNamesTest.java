package io.netrel.compatibility;

import io.netrel.alertmanager.Alertmanager;
import io.netrel.alertmanager.AlertmanagerSettings;
import io.netrel.cli.RunningDaemon;
import io.netrel.http.DaemonClient;
import io.netrel.http.Site;
import io.netrel.http.WebServer;
import io.netrel.metrics.DaemonMetrics;
import io.netrel.metrics.MetricsSettings;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the name, type and labels of each metric of netrel's own, in the scrape of a daemon that has them all. */
class MetricNamesTest {
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    @Test
    void theMetricsAreThoseOnRecord() throws IOException {
        LocalDaemon daemon = new LocalDaemon().load(Ring.named("ring"));
        daemon.down("ring", "ab");
        daemon.send("""
                {"type": "topology", "network": "rated", "defaults": {"mtbf_hours": 990, "mttr_hours": 10},
                 "links": [{"id": "x", "from": "a", "to": "b"}],
                 "targets": [{"id": "t", "terminals": ["a", "b"], "objective": 0.9}]}""", """
                {"type": "maintenance.upsert", "network": "rated", "maintenance": "w", "link": "x",
                 "start": "2026-03-05T01:00:00Z", "end": "2026-03-05T02:00:00Z"}""").settle();
        Inspector inspector = new Inspector();
        try (DaemonMetrics metrics = new DaemonMetrics();
                Webhook receiver = new Webhook();
                WebServer web = WebServer.start(Site.settings(0, null, null), daemon, inspector, metrics.registry());
                Alertmanager unused = new Alertmanager(
                        new AlertmanagerSettings(List.of(URI.create(receiver.url())), web.url(), null, null),
                        daemon,
                        metrics.registry())) {
            metrics.watch(daemon, inspector, MetricsSettings.DEFAULT);
            metrics.input("events").recordRead();
            metrics.event("link.down", Fate.APPLIED);
            DaemonClient.of(null, null).get(URI.create(web.url()), "/api/v1/networks", Map.of());

            // Importances, pushes and the count of requests come from other threads.
            RunningDaemon.eventually(() -> ReleaseRecord.named("metrics")
                    .assertMatches(metrics.registry()
                            .scrape()
                            .lines()
                            .flatMap(MetricNamesTest::describe)
                            .toList()));
        }
    }

    private static Stream<String> describe(String line) {
        if (line.startsWith("# TYPE netrel_")) {
            return Stream.of(line.substring("# TYPE ".length()));
        }
        String name = line.replaceFirst("[{ ].*", "");
        return line.startsWith("netrel_")
                ? LABEL.matcher(line).results().map(label -> name + "{" + label.group(1) + "}")
                : Stream.empty();
    }
}
