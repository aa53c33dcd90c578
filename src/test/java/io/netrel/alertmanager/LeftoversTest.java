package io.netrel.alertmanager;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.alertmanager.AlertmanagerSettings.Push;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Ring;
import io.netrel.monitor.TargetStatus;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LeftoversTest {
    private static final Instant NOW = LocalDaemon.START.plusSeconds(3600);

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));

    private static AlertmanagerSettings settings(Push push, Duration heartbeat) {
        return new AlertmanagerSettings(List.of(), "http://console", null, null, push, heartbeat, "east");
    }

    private static StoredAlert stored(Map<String, String> labels, int ageSeconds) {
        return new StoredAlert(labels, LocalDaemon.START, NOW.minusSeconds(ageSeconds), "a cut", "http://console/#x");
    }

    private static StoredAlert stored(String name, String network, int ageSeconds) {
        return stored(Map.of("alertname", name, "network", network, "origin", "netrel"), ageSeconds);
    }

    private static List<PostableAlert> ends(DaemonState state, Push push, List<StoredAlert> firing) {
        return new Leftovers(state, settings(push, Duration.ZERO)).ends(firing, NOW);
    }

    /** Returns {@code object}, but with another answer from one of its methods. */
    private static <T> T answering(Class<T> type, T object, String name, Object answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        method.getName().equals(name) ? answer : method.invoke(object, arguments)));
    }

    @Test
    void onlyAnOldAlertOfNetrelsForANetworkOfThisReplicaIsEnded() {
        daemon.down("undefined", "ab");
        StoredAlert leftover = stored("NetworkIncident", "n", 301);
        assertThat(ends(
                        daemon,
                        Push.BOTH,
                        List.of(
                                leftover,
                                stored("ReliabilityDrop", "n", 299),
                                stored("NetworkIncident", "elsewhere", 3000),
                                stored("NetworkIncident", "undefined", 3000),
                                stored("SomeoneElses", "n", 3000))))
                .singleElement()
                .satisfies(end -> {
                    assertThat(end.labels()).isEqualTo(leftover.labels());
                    assertThat(end.endsAt()).isEqualTo(NOW);
                    assertThat(end.annotations().get())
                            .containsEntry("summary", "netrel no longer raises this alert: a cut");
                });
    }

    @Test
    void whatStillFiresIsKeptUnlessItIsNoLongerPushed() {
        daemon.down("n", "de");
        List<StoredAlert> firing =
                CurrentAlerts.firing(CurrentAlerts.of(daemon, settings(Push.ALERTS, Duration.ZERO))).stream()
                        .map(labels -> stored(labels, 3000))
                        .toList();
        assertThat(ends(daemon, Push.BOTH, firing)).isEmpty();
        assertThat(ends(daemon, Push.INCIDENTS, firing)).isNotEmpty().hasSameSizeAs(firing);
    }

    @Test
    void nothingIsEndedWhileTheFiguresAreInDoubt() {
        NetworkView view = daemon.network("n").orElseThrow();
        TargetStatus target = view.targets().get(0);
        for (NetworkView doubtful : List.of(
                answering(NetworkView.class, view, "targets", List.of(target.asStale())),
                answering(
                        NetworkView.class,
                        view,
                        "targets",
                        List.of(new TargetStatus(target.target(), null, null, false))),
                answering(NetworkView.class, view, "hasUnconfirmedReports", true))) {
            DaemonState state = answering(DaemonState.class, daemon, "networks", List.of(doubtful));
            assertThat(ends(state, Push.BOTH, List.of(stored("NetworkIncident", "n", 3000))))
                    .isEmpty();
        }
    }

    @Test
    void thePageThatFollowsTurningOffTheHeartbeatIsEnded() {
        List<StoredAlert> firing = List.of(
                stored(Map.of("alertname", "NetrelDown", "application_id", "east"), 3000),
                stored(Map.of("alertname", "NetrelDown", "application_id", "west"), 3000));
        assertThat(ends(daemon, Push.BOTH, firing))
                .map(PostableAlert::labels)
                .containsExactly(firing.get(0).labels());
        assertThat(new Leftovers(daemon, settings(Push.BOTH, Duration.ofHours(1))).ends(firing, NOW))
                .isEmpty();
    }
}
