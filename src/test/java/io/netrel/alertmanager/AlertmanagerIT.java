package io.netrel.alertmanager;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Rings;
import io.netrel.cli.TestDaemon;
import io.netrel.kafka.Installation;
import io.netrel.testing.programs.ExternalPrograms;
import io.netrel.testing.programs.ExternalServer;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertmanagerIT {
    @Test
    void alertsReachEveryReplicaAndAWebhookThatATargetsLabelChooses(@TempDir Path folder) throws IOException {
        int early = ExternalPrograms.freePort();
        int late = ExternalPrograms.freePort();
        try (Webhook webhook = new Webhook();
                ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Installation kafka = new Installation()) {
            Path config = Files.writeString(folder.resolve("alertmanager.yaml"), """
                    route:
                      receiver: nobody
                      routes: [{receiver: core, matchers: [team=core], group_by: [alertname], group_wait: 0s, group_interval: 1s}]
                    receivers: [{name: nobody}, {name: core, webhook_configs: [{url: "%s"}]}]
                    """.formatted(webhook.url()));
            String urls = Stream.of(silent.getLocalPort(), early, late)
                    .map(port -> "http://127.0.0.1:" + port)
                    .collect(joining(","));
            try (ExternalServer first = ExternalServer.alertmanager(early, folder, config);
                    TestDaemon daemon = TestDaemon.ready(
                            kafka,
                            Map.of("alertmanager.url", urls, "alerts.keep_firing_for", "0s", "log.level", "error"))) {
                kafka.send(Rings.topology("n"), Rings.down("n", "ab"));
                eventually(() ->
                        assertThat(notices(webhook)).contains("firing a-c fell from 3.4 to 1.7 nines: ab is down"));
                try (ExternalServer second = ExternalServer.alertmanager(late, folder, config)) {
                    List<String> pushed = new ArrayList<>(List.of("NetworkIncident"));
                    pushed.addAll(daemon.json("/api/v1/alerts").findValuesAsText("alert"));
                    eventually(() -> assertThat(second.json("/api/v2/alerts").findValuesAsText("alertname"))
                            .containsExactlyInAnyOrderElementsOf(pushed));
                    kafka.send(Rings.up("n", "ab"));
                    eventually(() -> assertThat(notices(webhook)).contains("resolved a-c has 3.4 nines"));
                    eventually(() -> assertThat(List.of(first.json("/api/v2/alerts"), second.json("/api/v2/alerts")))
                            .allMatch(JsonNode::isEmpty));
                }
                assertThat(notices(webhook)).allMatch(notice -> notice.contains(" a-c "));
            }
        }
    }

    private static List<String> notices(Webhook webhook) {
        return webhook.bodies.stream()
                .flatMap(body -> body.path("alerts").valueStream())
                .map(alert -> alert.path("status").asText() + " "
                        + alert.at("/annotations/summary").asText())
                .toList();
    }
}
