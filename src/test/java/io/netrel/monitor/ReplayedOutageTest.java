package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayedOutageTest {
    private static final List<String> WARNINGS =
            List.of("firing ReliabilityBelowObjective", "firing ReliabilityDrop", "firing RedundancyLost");

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
    private Instant replayTime = LocalDaemon.START.minus(Duration.ofHours(3));

    private void replay(String state, String kind, String id) {
        replayTime = replayTime.plusSeconds(1);
        daemon.send(
                "{'type':'%s.%s','network':'n','%s':'%s','time':'%s'}".formatted(kind, state, kind, id, replayTime));
    }

    private void pass(int seconds) {
        for (int second = 0; second < seconds; second++) {
            daemon.advanceClock(Duration.ofSeconds(1));
        }
    }

    /** Keeps d and e apart for ten minutes, by outages of 40 s that overlap, and leaves the duct down. */
    private void replayChain() {
        replay("down", "risk_group", "duct");
        for (int outage = 0; outage < 10; outage++) {
            pass(10);
            replay("down", "node", "e");
            pass(10);
            replay("up", "risk_group", "duct");
            pass(20);
            replay("down", "risk_group", "duct");
            pass(10);
            replay("up", "node", "e");
            pass(10);
            assertThat(daemon.unreliability("n", "d-e")).isOne();
        }
    }

    private void giveTargetAWait(String wait) {
        daemon.send(
                "{'type':'target.upsert','network':'n','target':'t','terminals':['d','e'],'for':'%s'}".formatted(wait));
    }

    @Test
    void anOldOutageThatHasEndedShowsInTheFiguresButPagesNoOne() {
        replay("down", "link", "de");
        assertThat(daemon.unreliability("n", "d-e")).isOne();
        assertThat(daemon.network("n").orElseThrow().hasUnconfirmedReports()).isTrue();
        pass(2);
        daemon.restart();
        replay("up", "link", "de");
        pass(120);
        assertThat(daemon.alerts).isEmpty();
    }

    @Test
    void anOldOutageThatHasNotEndedFiresWithinAMinuteEvenAcrossARestart() {
        replay("down", "link", "de");
        pass(49);
        daemon.restart();
        assertThat(daemon.alerts).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("d-e")).containsExactly("firing TargetDisconnected");
        assertThat(daemon.network("n").orElseThrow().hasUnconfirmedReports()).isFalse();
    }

    @Test
    void aChainOfOverlappingOldOutagesPagesNoOne() {
        replayChain();
        replay("up", "risk_group", "duct");
        pass(120);
        assertThat(daemon.alerts).isEmpty();
    }

    @Test
    void aFreshOutagePagesAtOnceAndAnOldOneDoesNotMakeItWorse() {
        replay("down", "link", "cd");
        daemon.down("n", "ab");
        assertThat(daemon.unreliability("n", "a-c")).isOne();
        assertThat(daemon.alerts)
                .isNotEmpty()
                .allSatisfy(alert -> assertThat(alert.path("summary").asText()).endsWith(": ab is down"));
        assertThat(daemon.alertChanges("a-c")).isEqualTo(WARNINGS);
    }

    @Test
    void aFiringAlertIsNeitherReplacedNorResolvedUntilAnOldReportIsConfirmed() {
        daemon.down("n", "ab");
        daemon.alerts.clear();
        replay("down", "link", "cd");
        pass(49);
        assertThat(daemon.alerts).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("a-c")).hasSize(4).startsWith("firing TargetDisconnected");
    }

    @Test
    void aRepairedAlertStaysWhileAnOldOutageMayStillHoldItsTargetDown() {
        daemon.down("n", "de");
        daemon.up("n", "de");
        daemon.alerts.clear();
        replay("down", "risk_group", "duct");
        pass(45);
        assertThat(daemon.alertChanges("d-e")).isEmpty();
        replay("up", "risk_group", "duct");
        assertThat(daemon.alertChanges("d-e")).containsExactly("resolved TargetDisconnected");
    }

    @Test
    void aReplayDoesNotKeepAResolutionFromAlertmanager() {
        daemon.down("n", "de");
        daemon.up("n", "de");
        pass(30);
        List<Alert> resolved = daemon.resolvedAlerts();
        assertThat(resolved).isNotEmpty();
        for (String state : List.of("down", "up")) {
            replay(state, "risk_group", "duct");
            assertThat(daemon.resolvedAlerts()).containsExactlyInAnyOrderElementsOf(resolved);
        }
        pass(300);
        assertThat(daemon.resolvedAlerts()).isEmpty();
    }

    @Test
    void anOldOverrideThatLooksBetterResolvesNothingYet() {
        daemon.down("n", "ab");
        daemon.alerts.clear();
        for (String link : List.of("cd", "da")) {
            daemon.send("{'type':'link.probability','network':'n','link':'%s','probability':0.99999,'time':'%s'}"
                    .formatted(link, replayTime));
        }
        pass(49);
        assertThat(daemon.alertChanges("a-c")).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("a-c")).contains("resolved ReliabilityDrop");
    }

    @Test
    void aTargetsOwnWaitRunsDuringTheWaitForConfirmation() {
        giveTargetAWait("55s");
        replay("down", "link", "de");
        pass(54);
        assertThat(daemon.alertChanges("t")).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("t")).containsExactly("firing TargetDisconnected");
    }

    @Test
    void oldOutagesThatHaveEndedDoNotShortenTheWaitOfOneThatHasNot() {
        giveTargetAWait("2m");
        replayChain();
        pass(99);
        assertThat(daemon.alertChanges("t")).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("t")).containsExactly("firing TargetDisconnected");
    }

    @Test
    void aReplayDoesNotShortenTheWaitOfAFreshOutage() {
        giveTargetAWait("20s");
        replayChain();
        daemon.down("n", "de");
        pass(10);
        daemon.restart();
        pass(9);
        assertThat(daemon.alertChanges("t")).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("t")).containsExactly("firing TargetDisconnected");
    }
}
