package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainedTroubleTest {
    private final WorkedRings work = new WorkedRings();
    private final TwoRings rings = work.rings;

    @ParameterizedTest
    @ValueSource(strings = {"bgd-kut", "'nodes': ['kut']", "'risk_groups': ['duct']"})
    void workThatEndsOnTimePagesNoOne(String what) {
        work.plan("w1", what, 60, 120).at(60);
        assertThat(rings.open()).isEmpty();

        assertThat(rings.cut("bgd-kut").only().title())
                .isEqualTo("Planned work w1: Baghdad–Kut is down: 2 services are one failure from an outage");
        assertThat(rings.only().bestRepair()).isNull();
        assertThat(rings.daemon.network(TwoRings.NETWORK).orElseThrow().firingAlerts())
                .isNotEmpty();
        work.at(119).pass(40).repair("bgd-kut").pass(15);
        rings.daemon.restart();

        assertThat(rings.pass(30).open()).isEmpty();
        assertThat(rings.records()).containsExactly("firing info", "resolved info");
    }

    @ParameterizedTest
    @CsvSource({"54, warning 1", "55, info 0"})
    void anEarlyStartHasFiveMinutesOfGrace(int minute, String page) {
        work.plan("w1", "bgd-krb", 60, 120).at(minute).cut("bgd-krb");
        assertThat(work.at(70).pages()).containsExactly(page);
    }

    @ParameterizedTest
    @CsvSource({"58, warning 1", "59, info 0"})
    void aShortWindowHasATenthOfItsLengthAsGrace(int minute, String page) {
        work.plan("w1", "bgd-krb", 60, 70).at(minute).cut("bgd-krb");
        assertThat(work.at(65).pages()).containsExactly(page);
    }

    @Test
    void aShortWindowThatFollowsSoonHidesNoOverrun() {
        work.plan("w1", "bgd-krb", 0, 2).plan("w2", "bgd-krb", 6, 8);
        rings.cut("bgd-krb");
        assertThat(work.at(2).pages()).containsExactly("warning 1");
    }

    @Test
    void anOutageIsCriticalAndSaysThatItIsPlanned() {
        work.plan("w1", "'nodes': ['zak']", 0, 60);
        assertThat(rings.cut("z1", "z2", "z3").only().title())
                .startsWith("Planned work w1: ")
                .contains("is out");
        assertThat(rings.pages()).containsExactly("critical 1");
        assertThat(work.at(60).pages()).containsExactly("critical 1", "critical 2");
    }

    @Test
    void aFurtherFaultPagesAsUsual() {
        work.plan("w1", "z1", 0, 60);
        assertThat(rings.cut("z1").pages()).containsExactly("info 0");
        assertThat(rings.cut("z2").pages()).containsExactly("warning 1");
        assertThat(rings.only().title()).endsWith("; planned work w1 explains only Erbil–Zakho (z1)");
        assertThat(rings.repair("z2").pass(30).pages()).containsExactly("info 0");
    }

    @Test
    void aFaultDoesNotHideInAPlannedOutage() {
        rings.send("'type': 'target.upsert', 'target': 'wide', 'terminals': ['zak', 'bsr']");
        work.plan("w1", "'nodes': ['zak']", 0, 60);
        assertThat(rings.cut("z1", "z2", "z3").pages()).containsExactly("critical 1");

        assertThat(rings.cut("kut-bsr").pages()).containsExactly("critical 1", "critical 2");
        assertThat(rings.only().title()).contains("planned work w1 explains only");
    }

    @Test
    void aNoticeThatComesLateEndsThePage() {
        rings.cut("bgd-krb");
        work.plan("w1", "bgd-krb", 0, 60);
        assertThat(rings.pages()).containsExactly("info 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bgd-krb", "z1", "msl-kut"})
    void aLinkThatIsStillDownPagesByTheClockHoweverLittleItMatters(String link) {
        work.plan("w1", link, 0, 60);
        String id = rings.cut(link).only().id();
        assertThat(work.at(59).pass(59).pages()).containsExactly("info 0");

        assertThat(rings.pass(1).pages()).containsExactly("warning 1");
        assertThat(rings.only().id()).isEqualTo(id);
        assertThat(rings.only().title()).startsWith("Work w1 has overrun its end at 2026-03-01 11:00 UTC: ");

        assertThat(work.at(100_000).pass(60).pages()).containsExactly("warning 1");
        assertThat(rings.repair(link).pass(30).open()).isEmpty();
        assertThat(rings.records()).containsExactly("firing info", "firing warning", "resolved warning");
    }

    @Test
    void anOverrunIsFoundByADaemonThatWasDownWhenTheWindowEnded() {
        work.plan("w1", "msl-kut", 0, 60);
        rings.cut("msl-kut");
        rings.daemon.restartAfter(Duration.ofHours(2));

        assertThat(rings.only().title()).endsWith("Mosul–Kut is still down");
        assertThat(rings.pages()).containsExactly("warning 1");
    }

    @Test
    void aLinkThatWasDownBeforeItsWindowPagesAtItsEndToo() {
        rings.cut("msl-kut");
        work.plan("repair", "msl-kut", 60, 120).at(119);
        assertThat(rings.open()).isEmpty();
        assertThat(work.at(120).pages()).containsExactly("warning 1");
    }

    @Test
    void aLinkThatFailsAfterItsWindowIsAnOrdinaryFault() {
        work.plan("w1", "z1", 0, 60).at(61).cut("z1");
        assertThat(work.roles()).isEmpty();
        assertThat(rings.pages()).containsExactly("info 0");
    }

    @Test
    void touchingAndExtendedWindowsDoNotPageInBetween() {
        work.plan("w1", "bgd-krb", 0, 60).plan("w2", "bgd-krb", 60, 120);
        rings.cut("bgd-krb");
        work.at(60);
        work.at(118);
        work.plan("w2", "bgd-krb", 120, 180).at(179);
        assertThat(rings.records()).containsOnly("firing info");

        assertThat(work.at(180).pages()).containsExactly("warning 1");
        work.plan("w2", "bgd-krb", 0, 240);
        assertThat(rings.pages()).containsExactly("info 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"upsert', 'status': 'completed", "upsert', 'status': 'cancelled", "remove"})
    void workThatIsWithdrawnWhileItsLinkIsDownPages(String event) {
        work.plan("w1", "msl-kut", 0, 60);
        rings.cut("msl-kut").send("'maintenance': 'w1', 'type': 'maintenance." + event + "'");
        rings.daemon.restart();

        assertThat(rings.pass(60).only().title()).startsWith("Work w1 has overrun its notice");
        assertThat(rings.pages()).containsExactly("warning 1");
    }

    @Test
    void aWhatIfOfWorkUnderWayWouldPageNoOne() {
        work.plan("w1", "bgd-krb", 0, 3);
        assertThat(rings.daemon
                        .network(TwoRings.NETWORK)
                        .orElseThrow()
                        .incidentsIf(Map.of(ElementRef.link("bgd-krb"), true)))
                .extracting(Incident::severity)
                .containsExactly(Incident.Severity.INFO);
    }
}
