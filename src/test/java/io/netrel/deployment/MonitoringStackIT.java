package io.netrel.deployment;

import static io.netrel.cli.Rings.down;
import static io.netrel.cli.Rings.up;
import static io.netrel.cli.RunningDaemon.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.DaemonProcess;
import io.netrel.testing.programs.ExternalPrograms;
import io.netrel.testing.programs.ShippedAlertmanager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows what a pager is sent, with the shipped chart, rules and routes, and a real daemon, Prometheus and
 * Alertmanager. The troubles run side by side, each in a network of its own.
 */
class MonitoringStackIT {
    @TempDir
    Path folder;

    private final MonitoringStack stack = new MonitoringStack();

    /** Each network's notifications so far, in the form of {@link #pages}. */
    private final Map<String, String> expected = new TreeMap<>();

    @Test
    void eachTroublePagesOnceAndADeadDaemonResolvesNothing() throws Exception {
        try (stack) {
            stack.start(folder, "1s", "5s", "12s");
            followTroubles();
            Path metrics = Files.writeString(folder.resolve("metrics.txt"), stack.pushingDaemon.ok("/metrics"));
            ExternalPrograms.run(
                    new ProcessBuilder(ExternalPrograms.require("promtool").toString(), "check", "metrics")
                            .redirectInput(metrics.toFile()));

            assertThat(statuses(stack.pushOnly, "NetrelDown")).isEmpty();
            stack.daemons().forEach(DaemonProcess::kill);
            awaitStatuses(stack.pushOnly, "NetrelDown", "firing");
            awaitStatuses(stack.both, "NetrelDown", "firing");
            assertThat(stack.scrapeOnlyPrometheus.json("/api/v1/alerts").findValuesAsText("alertname"))
                    .contains("NetrelAbsent", "NetworkIncident", "TargetDisconnected");
            assertPages();
            stack.sites()
                    .forEach((name, site) -> assertThat(site.pager.bodies)
                            .as(name)
                            .map(body -> body.at("/commonLabels/alertname").asText())
                            .isSubsetOf("NetworkIncident", "NetrelDown"));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void withDefaultTimingsPagesOutlastADeathAndARestartAndASecondDeathPagesAgain() throws Exception {
        try (stack) {
            stack.start(folder, "15s", "30s", "1m");
            followTroubles();

            stack.daemons().forEach(DaemonProcess::kill);
            awaitStatuses(stack.pushOnly, "NetrelDown", "firing");
            awaitStatuses(stack.scrapeOnly, "NetrelAbsent", "firing");
            ExternalPrograms.run(
                    ExternalPrograms.require("amtool"),
                    "--alertmanager.url=" + stack.pushOnly.server.url(),
                    "alert",
                    "add",
                    "--end=" + Instant.now().plus(Duration.ofDays(1)),
                    "alertname=NetworkIncident",
                    "origin=netrel",
                    "network=n",
                    "incident=left-over",
                    "page=1",
                    "severity=warning");
            stack.daemons().forEach(daemon -> daemon.start().awaitReady());
            awaitStatuses(stack.pushOnly, "NetrelDown", "firing", "resolved");
            awaitStatuses(stack.scrapeOnly, "NetrelAbsent", "firing", "resolved");
            assertPages();

            stack.send("{\"type\": \"network.remove\", \"network\": \"flap\"}");
            expected.put("flap", "1 warning, 1 resolved");
            patiently(this::assertPages);
            patiently(() -> assertThat(stack.pushOnly.notifications("incident", "left-over"))
                    .map(body -> body.path("status").asText())
                    .containsExactly("firing", "resolved"));
            stack.sites()
                    .forEach((name, site) ->
                            assertThat(site.heartbeat.bodies).as(name).hasSizeGreaterThan(3));

            stack.pushingDaemon.terminate();
            awaitStatuses(stack.pushOnly, "NetrelDown", "firing", "resolved", "firing");
            assertPages();
        }
    }

    private void followTroubles() throws IOException {
        stack.send(region("cut", ""), region("outage", ""), region("flap", ""), region("spare", """
                , {"id": "direct", "from": "bgd", "to": "bsr", "probability": 0.999999}"""));
        stack.daemons().forEach(daemon -> {
            daemon.awaitUnreliability("table", "all", 0.1);
            List.of("cut", "outage", "flap", "spare").forEach(name -> eventually(() -> daemon.result(name, "s0")));
        });

        stack.sendWithKcat(down("cut", "bgd-krb"));
        stack.send(
                down("outage", "bgd-krb"),
                down("outage", "bgd-kut"),
                down("flap", "bgd-krb"),
                down("spare", "bgd-krb"));
        for (int flap = 0; flap < 3; flap++) {
            awaitIncident("flap", "recovering", "false");
            stack.send(up("flap", "bgd-krb"));
            awaitIncident("flap", "recovering", "true");
            stack.send(down("flap", "bgd-krb"));
        }
        awaitIncident("spare", "severity", "info");
        expected.putAll(Map.of("cut", "1 warning", "outage", "1 critical", "flap", "1 warning", "spare", ""));
        eventually(this::assertPages);
        stack.sites().forEach((name, site) -> {
            JsonNode texts = site.notifications("network", "cut").get(0).at("/alerts/0/annotations");
            assertThat(texts.path("summary").asText())
                    .as(name)
                    .isEqualTo("Baghdad–Karbala is down: 30 services are one failure from an outage");
            assertThat(texts.path("description").asText())
                    .as(name)
                    .contains("Best repair: Baghdad–Karbala", "/#network=cut&incident=");
        });

        Instant secondCut = Instant.now();
        stack.send(down("cut", "bgd-kut"), up("outage", "bgd-kut"));
        assertThat(timeUntilCritical("push only", secondCut)).isLessThan(Duration.ofSeconds(15));
        assertThat(timeUntilCritical("both", secondCut)).isLessThan(Duration.ofSeconds(15));
        assertThat(timeUntilCritical("scrape only", secondCut)).isLessThan(Duration.ofSeconds(40));
        expected.putAll(Map.of("cut", "1 warning, 2 critical", "outage", "1 critical, 1 warning"));
        eventually(this::assertPages);

        stack.send(up("cut", "bgd-krb"), up("cut", "bgd-kut"), down("outage", "bgd-kut"));
        expected.put("cut", "1 warning, 1 resolved, 2 critical, 2 resolved");
        expected.put("outage", "1 critical, 1 warning, 2 critical");
        eventually(this::assertPages);
    }

    /** Returns a network whose 30 services each have two routes, through Karbala and through Kut. */
    private static String region(String network, String furtherLinks) {
        String targets = IntStream.range(0, 30).mapToObj("""
                        {"id": "s%d", "kind": "two-terminal", "terminals": ["bgd", "bsr"], "objective": 0.9999}"""::formatted).collect(joining(","));
        return """
                {"type": "topology", "network": "%s", "defaults": {"probability": 0.999},
                 "nodes": [{"id": "bgd", "name": "Baghdad"}, {"id": "krb", "name": "Karbala"},
                           {"id": "kut", "name": "Kut"}, {"id": "bsr", "name": "Basra"}],
                 "links": [{"id": "bgd-krb", "from": "bgd", "to": "krb"}, {"id": "krb-bsr", "from": "krb", "to": "bsr"},
                           {"id": "bgd-kut", "from": "bgd", "to": "kut"}, {"id": "kut-bsr", "from": "kut", "to": "bsr"}%s],
                 "targets": [%s]}
                """.formatted(network, furtherLinks, targets);
    }

    private void awaitIncident(String network, String field, String value) {
        eventually(() -> assertThat(stack.daemons())
                .map(daemon -> daemon.json("/api/v1/incidents?targets=1&network=" + network)
                        .at("/incidents/0/" + field)
                        .asText())
                .containsOnly(value));
    }

    private Duration timeUntilCritical(String site, Instant since) {
        eventually(() -> assertThat(pages(stack.sites().get(site), "cut")).contains("critical"));
        Duration took = Duration.between(since, Instant.now());
        System.out.printf("%s: the critical page had come %d ms after the cut%n", site, took.toMillis());
        return took;
    }

    private void assertPages() {
        stack.sites()
                .forEach((name, site) -> expected.forEach((network, pages) -> assertThat(pages(site, network))
                        .as("%s, %s", name, network)
                        .isEqualTo(pages)));
    }

    /**
     * Lists a network's notifications by page, each as "resolved" or the severity that fires. The pages are counted as
     * the pager sees them, since two cuts in quick succession may use up a number.
     */
    private static String pages(ShippedAlertmanager site, String network) {
        List<JsonNode> sent = site.notifications("network", network).stream()
                .sorted(Comparator.comparing(body -> body.path("groupKey").asText()))
                .toList();
        List<JsonNode> groups =
                sent.stream().map(body -> body.path("groupKey")).distinct().toList();
        return sent.stream()
                .map(body -> (groups.indexOf(body.path("groupKey")) + 1) + " "
                        + body.path("alerts")
                                .valueStream()
                                .filter(alert -> alert.path("status").asText().equals("firing"))
                                .map(alert -> alert.at("/labels/severity").asText())
                                .reduce((one, other) -> one + " and " + other)
                                .orElse("resolved"))
                .collect(joining(", "));
    }

    private static List<String> statuses(ShippedAlertmanager site, String alert) {
        return site.notifications("alertname", alert).stream()
                .map(body -> body.path("status").asText())
                .toList();
    }

    private static void awaitStatuses(ShippedAlertmanager site, String alert, String... statuses) {
        patiently(() -> assertThat(statuses(site, alert)).containsExactly(statuses));
    }

    /** Waits out the 5 minutes of a sweep, of a removed network's page and of the other rules' group_interval. */
    private static void patiently(ThrowingRunnable assertions) {
        await().atMost(Duration.ofMinutes(10)).dontCatchUncaughtExceptions().untilAsserted(assertions);
    }
}
