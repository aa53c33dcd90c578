package io.netrel.alertmanager;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netrel.alertmanager.AlertmanagerSettings.Push;
import io.netrel.json.Json;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import io.netrel.testing.CapturedLog;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReplicaUpdaterTest {
    private static final String LEFTOVER = """
            [{"labels": {"alertname": "NetworkIncident", "network": "n", "origin": "netrel"}, "annotations": {},
              "startsAt": "2020-03-01T10:00:00.000Z", "updatedAt": "2020-03-01T13:00:00.000+03:00"}]
            """;

    @AutoClose
    private final Webhook replica = new Webhook();

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final Instant start = Instant.now();

    ReplicaUpdaterTest() throws IOException {}

    private ReplicaUpdater updater(Push push, Duration heartbeat) {
        return new ReplicaUpdater(
                new AlertmanagerSettings(List.of(), "http://console", null, null, push, heartbeat, "netrel"),
                daemon,
                new ReplicaClient(URI.create(replica.url()), null, HttpClient::newHttpClient, Duration.ofMinutes(1)),
                registry);
    }

    private List<String> pushedNames() {
        return replica.bodies.stream()
                .flatMap(body -> body.findValuesAsText("alertname").stream())
                .toList();
    }

    @Test
    void aSweepWaitsUntilTheReplicaHasBeenReadyForFiveMinutesOnEnd() throws InterruptedException {
        AtomicInteger lists = new AtomicInteger();
        replica.listing = () -> {
            lists.incrementAndGet();
            return Json.parse(LEFTOVER);
        };
        ReplicaUpdater updater = updater(Push.BOTH, Duration.ZERO);
        updater.update(start);
        daemon.notReady = "catching up";
        updater.update(start.plusSeconds(200));
        daemon.notReady = null;
        for (int second = 201; second < 501; second++) {
            updater.update(start.plusSeconds(second));
        }
        assertThat(replica.bodies).isEmpty();

        eventually(() -> {
            updater.update(start.plusSeconds(501));
            assertThat(pushedNames()).containsExactly("NetworkIncident");
        });
        assertThat(lists).hasValue(1);
        assertThat(Instant.parse(replica.bodies.get(0).at("/0/endsAt").asText()))
                .as("by Alertmanager's clock, which is behind the daemon's here")
                .isBeforeOrEqualTo(Instant.now());
    }

    @Test
    void aFailedSweepIsLoggedAndIsNoFailedPush() throws InterruptedException {
        ReplicaUpdater updater = updater(Push.BOTH, Duration.ZERO);
        updater.update(start);
        try (CapturedLog log = new CapturedLog(Sweep.class)) {
            eventually(() -> {
                updater.update(start.plusSeconds(300));
                assertThat(log.lines).singleElement().asString().contains("leftover alerts", "status 403");
            });
        }
        assertThat(registry.get("netrel.alertmanager.requests")
                        .tag("outcome", "failed")
                        .counter()
                        .count())
                .isZero();
    }

    @Test
    void anUnhealthyDaemonSendsNoBeat() throws InterruptedException {
        ReplicaUpdater updater = updater(Push.BOTH, Duration.ofMinutes(4));
        daemon.unhealthy = "a thread has died";
        updater.update(start);
        updater.update(start.plusSeconds(100));
        assertThat(replica.bodies).isEmpty();
        daemon.unhealthy = null;
        updater.update(start.plusSeconds(200));
        assertThat(pushedNames()).startsWith("NetrelHeartbeat", "NetrelDown");
    }

    @Test
    void aDaemonThatPushesOnlyAlertsLeavesIncidentsToTheRule() throws InterruptedException {
        daemon.down("n", "de");
        updater(Push.ALERTS, Duration.ZERO).update(start);
        assertThat(pushedNames()).contains("TargetDisconnected").doesNotContain("NetworkIncident");
        assertThat(registry.get("netrel.alertmanager.pushing.incidents").gauge().value())
                .isZero();
    }
}
