package io.netrel.alertmanager;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.alertmanager.AlertmanagerSettings.Push;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");

    private Heartbeat heartbeat = heartbeat(Duration.ofMinutes(4));
    private Instant now = START;

    private static Heartbeat heartbeat(Duration expiry) {
        return new Heartbeat(
                new AlertmanagerSettings(List.of(), "http://console", null, null, Push.BOTH, expiry, "east"));
    }

    /** Runs a round each second, and returns all that they would push. */
    private List<PostableAlert> run(boolean working, int seconds) {
        List<PostableAlert> pushed = new ArrayList<>();
        for (int second = 0; second < seconds; second++) {
            pushed.addAll(heartbeat.beat(working, now));
            now = now.plusSeconds(1);
        }
        return pushed;
    }

    private static StoredAlert down(String application, int minute) {
        Instant beat = START.plusSeconds(60L * minute);
        Map<String, String> labels =
                Map.of("alertname", "NetrelDown", "application_id", application, "beat", beat.toString());
        return new StoredAlert(labels, beat.plusSeconds(240), beat, "", "");
    }

    @Test
    void aBeatInhibitsItsOwnPageAndEndsThoseOfTheBeatsBefore() {
        assertThat(run(true, 60)).as("the first minute").isEmpty();
        assertThat(run(true, 1))
                .map(alert ->
                        alert.labels().get("alertname") + " " + alert.labels().get("beat") + " "
                                + alert.toJson(now).path("endsAt").asText())
                .containsExactly(
                        "NetrelHeartbeat 2026-03-01T10:01:00Z 2026-03-01T10:05:00Z",
                        "NetrelDown 2026-03-01T10:01:00Z 2026-03-08T10:01:01Z",
                        "NetrelDown 2026-03-01T10:00:00Z 2026-03-01T10:00:00Z",
                        "NetrelDown 2026-03-01T09:59:00Z 2026-03-01T09:59:00Z",
                        "NetrelDown 2026-03-01T09:58:00Z 2026-03-01T09:58:00Z");
    }

    @Test
    void replicasThatStartedApartPushTheSameAlerts() {
        Heartbeat other = heartbeat(Duration.ofMinutes(4));
        other.beat(true, START.minusSeconds(17));
        run(true, 70);
        assertThat(other.beat(true, now.plusSeconds(9)))
                .map(PostableAlert::labels)
                .hasSize(5)
                .isEqualTo(run(true, 1).stream().map(PostableAlert::labels).toList());
    }

    @Test
    void aDaemonThatKeepsCrashingSendsNoBeat() {
        for (int start = 0; start < 10; start++) {
            heartbeat = heartbeat(Duration.ofMinutes(4));
            assertThat(run(true, 50)).isEmpty();
        }
    }

    @Test
    void aDaemonThatIsSeldomReadyStopsBeatingAndOneThatMostlyIsGoesOn() {
        for (int round = 0; round < 20; round++) {
            run(true, 20);
            assertThat(run(false, 1)).isEmpty();
        }
        assertThat(run(true, 1)).isNotEmpty();
        for (int round = 0; round < 20; round++) {
            run(false, 30);
            assertThat(run(true, 10).isEmpty()).as("round %d", round).isEqualTo(round > 2);
        }
    }

    @Test
    void withNoSettingThereIsNoBeat() {
        heartbeat = heartbeat(Duration.ZERO);
        assertThat(run(true, 600)).isEmpty();
    }

    @Test
    void thePageForASilenceEndsOnlyOnceTheSameApplicationHasALaterBeat() {
        Instant listedAt = START.plusSeconds(3600);
        assertThat(heartbeat.ends(List.of(down("east", 0), down("west", 60)), listedAt))
                .isEmpty();
        assertThat(heartbeat.ends(List.of(down("east", 0), down("west", 0), down("east", 60)), listedAt))
                .singleElement()
                .satisfies(end -> {
                    assertThat(end.labels()).isEqualTo(down("east", 0).labels());
                    assertThat(end.endsAt()).isEqualTo(listedAt);
                });
    }
}
