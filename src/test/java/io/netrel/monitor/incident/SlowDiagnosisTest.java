package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.assess.Diagnosis;
import io.netrel.monitor.maintenance.WorkView;
import io.netrel.monitor.publish.NetworkSnapshot;
import io.netrel.monitor.store.MonitorContext;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** In a large network the causes come some time after the alerts. These tests take them out of an assessment. */
class SlowDiagnosisTest {
    private static final Instant START = LocalDaemon.START;

    private final TwoRings rings = new TwoRings();
    private final IncidentTracker tracker = new IncidentTracker(
            TwoRings.NETWORK,
            new MonitorContext(
                    MonitorSettings.DEFAULT, new LocalDaemon(), rings.daemon, Runnable::run, Clock.systemUTC()));

    private void advance(boolean isDiagnosed, long millis) {
        NetworkSnapshot snapshot =
                (NetworkSnapshot) rings.daemon.network(TwoRings.NETWORK).orElseThrow();
        Assessment whole = snapshot.assessment();
        tracker.advance(
                isDiagnosed
                        ? whole
                        : new Assessment(
                                whole.revision(),
                                whole.compiled(),
                                whole.targets(),
                                whole.triggers(),
                                new Diagnosis(Map.of(), Map.of(), false),
                                false,
                                true),
                snapshot.firingAlerts(),
                WorkView.NONE,
                START.plusMillis(millis));
    }

    private List<String> titles() {
        return tracker.open().worstFirst().stream().map(Incident::title).toList();
    }

    @Test
    void aNewIncidentWaitsForItsCausesButNotForEver() {
        rings.cut("bgd-krb");
        advance(false, 0);
        advance(false, 500);
        assertThat(titles()).isEmpty();
        assertThat(tracker.hasTimers()).isTrue();

        advance(false, 5_000);
        advance(false, 5_500);

        assertThat(titles()).containsExactly("Baghdad–Karbala is down: 2 services are one failure from an outage");
        assertThat(tracker.open().worstFirst().get(0).bestRepair().effect()).contains("not computed yet");
    }

    @Test
    void anEscalationWaitsHalfASecondAtMost() {
        rings.cut("bgd-krb");
        advance(true, 0);
        rings.cut("kut-bsr");

        advance(false, 10_000);
        advance(false, 10_500);

        assertThat(titles()).singleElement().asString().endsWith("2 services are out");
    }

    @Test
    void anOutageThatEndsWhileItWaitsStillHasItsIncident() {
        rings.cut("bgd-krb", "kut-bsr");
        advance(false, 0);
        rings.repair("bgd-krb", "kut-bsr");

        advance(true, 100);

        assertThat(titles()).singleElement().asString().endsWith("2 services are out");
    }
}
