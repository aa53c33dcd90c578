package io.netrel.alertmanager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netrel.json.Json;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class AlertSenderTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");

    @AutoClose
    private final Webhook replica = new Webhook();

    private final MockClock clock = new MockClock();
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock);

    AlertSenderTest() throws IOException {}

    private AlertSender sender(String url, Supplier<HttpClient> clients, Duration timeout) {
        return new AlertSender(new ReplicaClient(URI.create(url), "Bearer s3cret", clients, timeout), true, registry);
    }

    private AlertSender sender() {
        return sender(replica.url(), HttpClient::newHttpClient, Duration.ofMinutes(1));
    }

    private double lagSeconds() {
        return registry.get("netrel.alertmanager.lag").timeGauge().value(TimeUnit.SECONDS);
    }

    private double failedRequests() {
        return registry.get("netrel.alertmanager.requests")
                .tag("outcome", "failed")
                .counter()
                .count();
    }

    private static List<PostableAlert> alert(String target, double unreliability, Instant end) {
        Alert alert = new Alert(
                AlertName.RELIABILITY_DROP,
                "n",
                target,
                START,
                end,
                unreliability,
                1e-6,
                true,
                "",
                List.of(),
                Map.of("team", "core", "target", "spoof"));
        return List.of(CurrentAlerts.of(alert, "http://console"));
    }

    @Test
    void resendsEachMinuteUnderOneIdentityAndEndsAtOnce() throws InterruptedException {
        AlertSender sender = sender();
        sender.deliver(List.of(alert("t", 0.1, null)), START);
        sender.deliver(List.of(alert("t", 0.2, null)), START.plusSeconds(59));
        sender.deliver(List.of(alert("t", 0.3, null)), START.plusSeconds(60));
        sender.deliver(List.of(alert("t", 0, START.plusSeconds(61))), START.plusSeconds(61));
        assertThat(replica.bodies)
                .map(body -> body.at("/0/endsAt").asText())
                .containsExactly("2026-03-08T10:00:00Z", "2026-03-08T10:01:00Z", "2026-03-01T10:01:01Z");
        assertThat(replica.bodies).map(body -> body.at("/0/startsAt").asText()).containsOnly(START.toString());
        assertThat(replica.bodies)
                .map(body -> body.at("/0/labels"))
                .containsOnly(Json.MAPPER.<JsonNode>valueToTree(Map.of(
                        "team",
                        "core",
                        "target",
                        "t",
                        "alertname",
                        "ReliabilityDrop",
                        "network",
                        "n",
                        "severity",
                        "warning",
                        "origin",
                        "netrel")));
        assertThat(replica.authorizations).containsOnly("Bearer s3cret");
    }

    @Test
    void retriesAfterAFaultAndOneRefusedAlertHoldsBackNoOther() throws InterruptedException {
        AlertSender sender = sender();
        List<List<PostableAlert>> alerts = Stream.of("a", "bad", "c")
                .map(target -> alert(target, 0.1, null))
                .toList();
        replica.answer = body -> 503;
        sender.deliver(alerts, START);
        replica.answer = body -> body.findValuesAsText("target").contains("bad") ? 422 : 200;
        sender.deliver(alerts, START.plusSeconds(1));
        assertThat(replica.bodies)
                .flatMap(body -> body.findValuesAsText("target"))
                .containsExactly("a", "c");
    }

    @Test
    void theLagGrowsWhilePushesFailOrAreRefusedOrTheSenderHasStopped() throws InterruptedException {
        AlertSender sender = sender();
        List<List<PostableAlert>> alerts = List.of(alert("t", 0.1, null));
        clock.addSeconds(7);
        assertThat(lagSeconds()).as("no round has run").isEqualTo(7);
        sender.deliver(List.of(), START);
        assertThat(lagSeconds()).isZero();

        for (int status : List.of(503, 400, 400)) {
            replica.answer = body -> status;
            clock.addSeconds(1);
            sender.deliver(alerts, START);
        }
        assertThat(lagSeconds()).isEqualTo(3);

        replica.answer = body -> 200;
        sender.deliver(alerts, START.plusSeconds(60));
        assertThat(lagSeconds()).isZero();
    }

    @Test
    void thePushCountsAsWorkingFromItsFirstSuccessUntilItLagsFor30Seconds() throws InterruptedException {
        AlertSender sender = sender();
        DoubleSupplier working =
                registry.get("netrel.alertmanager.pushing.incidents").gauge()::value;
        sender.deliver(List.of(), START);
        assertThat(working.getAsDouble()).as("nothing has shown that it works").isZero();
        sender.deliver(List.of(alert("t", 0.1, null)), START);
        assertThat(working.getAsDouble()).isOne();

        replica.answer = body -> 503;
        clock.addSeconds(29);
        assertThat(sender.deliver(List.of(alert("u", 0.1, null)), START)).isFalse();
        assertThat(working.getAsDouble()).isOne();
        clock.addSeconds(1);
        assertThat(working.getAsDouble()).isZero();
    }

    @Test
    void aGroupIsNeverSplitOverRequestsAndIsSentWholeIfOneOfItIsDue() throws InterruptedException {
        AlertSender sender = sender();
        List<List<PostableAlert>> groups = new ArrayList<>();
        IntStream.range(0, 199).forEach(i -> groups.add(alert("t" + i, 0.1, null)));
        PostableAlert lasting = alert("x", 0.1, null).get(0);
        groups.add(List.of(lasting, alert("y", 0.1, null).get(0)));
        sender.deliver(groups, START);
        groups.set(199, List.of(lasting, alert("y", 0.1, START).get(0)));
        sender.deliver(groups, START);
        assertThat(replica.bodies).map(JsonNode::size).containsExactly(199, 2, 2);
    }

    @Test
    void aClientThatHasStoppedWorkingIsReplaced() throws InterruptedException {
        HttpClient broken = HttpClient.newBuilder()
                .executor(task -> {
                    throw new IllegalStateException("its thread has died");
                })
                .build();
        Iterator<HttpClient> clients =
                List.of(broken, HttpClient.newHttpClient()).iterator();
        AlertSender sender = sender(replica.url(), clients::next, Duration.ofMinutes(1));
        List<List<PostableAlert>> alerts = List.of(alert("t", 0.1, null));

        assertThatThrownBy(() -> sender.deliver(alerts, START)).hasMessage("its thread has died");
        assertThat(failedRequests()).isOne();
        sender.deliver(alerts, START.plusSeconds(1));
        assertThat(replica.bodies).hasSize(1);
    }

    @Test
    @Timeout(120)
    void anAnswerWhoseBodyNeverEndsIsAFailure() throws IOException, InterruptedException {
        HttpServer endless = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        endless.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 10);
            exchange.getResponseBody().flush();
        });
        endless.start();
        try {
            sender(
                            "http://127.0.0.1:" + endless.getAddress().getPort(),
                            HttpClient::newHttpClient,
                            Duration.ofMillis(500))
                    .deliver(List.of(alert("t", 0.1, null)), START);
            assertThat(failedRequests()).isOne();
        } finally {
            endless.stop(0);
        }
    }
}
