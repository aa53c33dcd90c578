package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UnsafeWorkTest {
    private final WorkedRings work = new WorkedRings();
    private final TwoRings rings = work.rings;

    @Test
    void aFaultThatMakesWorkUnsafePagesOnceAndSaysWhatToPutOff() {
        work.plan("w1", "bgd-kut", 600, 660).plan("elsewhere", "z1", 590, 700);
        assertThat(rings.open()).isEmpty();

        Incident incident = rings.cut("bgd-krb").only();

        assertThat(incident.title())
                .isEqualTo("Put off work w1 (from 2026-03-01 20:00 UTC): Baghdad–Karbala is down, so it would take 2"
                        + " services out (south-1, south-2)");
        assertThat(IncidentText.body(incident))
                .contains("Work w1 (splicing; 2026-03-01 20:00 UTC to 2026-03-01 21:00 UTC) should be put off")
                .contains("Best repair: Baghdad–Karbala. Repairing it keeps work w1 from harming 2 services.");
        assertThat(work.roles()).containsExactly("w1 put-off");
        assertThat(rings.pages()).containsExactly("warning 1");
        assertThat(rings.records()).containsOnly("firing warning");

        rings.repair("bgd-krb").pass(30);
        assertThat(rings.open()).isEmpty();
    }

    @Test
    void aFaultThatOnlyInformedPagesOnceWorkDependsOnIt() {
        String id = rings.cut("z1").only().id();
        assertThat(rings.pages()).containsExactly("info 0");

        work.plan("w1", "z2", 60, 120);

        assertThat(rings.only().id()).isEqualTo(id);
        assertThat(rings.only().title()).endsWith("would put 1 service under its objective (zakho: Erbil to Zakho)");
        assertThat(rings.pages()).containsExactly("warning 1");
        work.remove("w1");
        assertThat(rings.pages()).containsExactly("info 0");
        assertThat(work.roles()).isEmpty();
    }

    @Test
    void workThatIsAnnouncedAfterThePagePagesAgain() {
        rings.cut("bgd-krb");
        work.plan("w1", "bgd-kut", 60, 120);
        assertThat(rings.pages()).containsExactly("warning 1", "warning 2");

        work.plan("w1", "bgd-kut", 70, 130);
        assertThat(rings.only().title()).contains("11:10 UTC");
        assertThat(rings.pages()).containsExactly("warning 1", "warning 2");
    }

    @Test
    void workThatDoesTheHarmAloneOrFindsItDoneIsNoIncident() {
        work.plan("whole-site", "'nodes': ['bsr']", 60, 120);
        assertThat(rings.open()).isEmpty();
        rings.cut("bgd-krb");
        assertThat(work.roles()).isEmpty();

        work.remove("whole-site");
        rings.cut("kut-bsr");
        work.plan("w1", "bgd-kut", 60, 120);
        assertThat(work.roles()).isEmpty();
    }

    @Test
    void faultsInSeriesAreBothNamed() {
        work.plan("w1", "bgd-kut", 60, 120);
        Incident incident = rings.cut("bgd-krb", "krb-bsr", "z1").open().get(0);

        assertThat(incident.title()).contains("Baghdad–Karbala and Karbala–Basra are down");
        assertThat(incident.bestRepair().effect()).startsWith("is not enough alone");
    }

    @Test
    void aConflictIsAnIncidentUntilItsWindowsAreApartOrOver() {
        work.plan("a", "erb-dhk", 60, 120).plan("b", "erb-kik", 90, 150);
        assertThat(rings.only().title())
                .isEqualTo("Put off work a or b (from 2026-03-01 11:30 UTC): together they would take 1 service out"
                        + " (north: Erbil to Mosul)");
        assertThat(work.roles()).containsExactly("a conflicts", "b conflicts");
        assertThat(rings.only().pages().get(0).labels()).isEqualTo(Map.of("team", "north"));

        work.plan("b", "erb-kik", 120, 150);
        assertThat(rings.open()).isEmpty();
        assertThat(rings.daemon.endedIncidents().get(0).title())
                .isEqualTo("Work a and b no longer have to be put off: the incident has ended");

        work.plan("b", "erb-kik", 100, 150).at(119);
        assertThat(rings.pages()).containsExactly("warning 1");
        assertThat(work.at(120).open()).isEmpty();
        assertThat(rings.records())
                .containsExactly("firing warning", "resolved warning", "firing warning", "resolved warning");
    }

    @Test
    void farWorkInformsUntilItIsADayOff() {
        work.plan("a", "erb-dhk", 3000, 3100).plan("b", "erb-kik", 3000, 3100).at(1559);
        assertThat(rings.pages()).containsExactly("info 0");
        assertThat(work.at(1560).pages()).containsExactly("warning 1");
    }

    @Test
    void aFlappingLinkARestartAndAnAcknowledgementKeepTheIncident() {
        work.plan("w1", "z2", 60, 120);
        String id = rings.cut("z1").only().id();
        rings.send("'type': 'incident.acknowledge', 'incident': '" + id + "', 'by': 'night shift'");
        rings.pass(2).records();
        Incident before = rings.only();

        rings.repair("z1").cut("z1").repair("z1").cut("z1");
        rings.daemon.restart();

        assertThat(rings.pass(60).only()).isEqualTo(before);
        assertThat(rings.records()).isEmpty();
    }

    @Test
    void linksThatAreDownForTheirWorkAreNoFaultForLaterWork() {
        work.plan("first", "erb-dhk", 10, 60).plan("second", "erb-kik", 90, 150).at(10);
        rings.cut("erb-dhk");
        assertThat(work.roles()).containsExactly("first explains");

        work.at(60);
        assertThat(work.roles()).containsExactly("first overrun", "second put-off");
        assertThat(rings.only().title()).endsWith("; put off work second (from 2026-03-01 11:30 UTC)");
        assertThat(rings.pages()).containsExactly("warning 1");
    }

    @Test
    void aThreatWaitsAsLongAsItsTargetsAlertsDo() {
        rings.send("'type': 'target.upsert', 'target': 'north', 'terminals': ['erb', 'msl'], 'for': '1m'");
        work.plan("w1", "erb-kik", 60, 120);
        assertThat(rings.cut("erb-dhk").pass(59).open()).isEmpty();
        assertThat(rings.pass(1).pages()).containsExactly("warning 1");
        assertThat(work.roles()).containsExactly("w1 put-off");
    }

    @Test
    void aWhatIfPagesForTheWorkThatItWouldMakeUnsafe() {
        work.plan("w1", "z2", 60, 120);

        List<Incident> supposed =
                rings.daemon.network(TwoRings.NETWORK).orElseThrow().incidentsIf(Map.of(ElementRef.link("z1"), true));

        assertThat(supposed).singleElement().satisfies(incident -> {
            assertThat(incident.severity()).isEqualTo(Incident.Severity.WARNING);
            assertThat(WorkedRings.roles(incident)).containsExactly("w1 put-off");
        });
        assertThat(rings.open()).isEmpty();
    }
}
