package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The target {@code t} needs the link {@code de} and its duct, and nothing of the ring. */
class OutdatedAssessmentTest {
    private static final String TARGET = "{'type':'target.upsert','network':'n','target':'t','terminals':['d','e']%s}";
    private static final String DUCT_DOWN = "{'type':'risk_group.down','network':'n','risk_group':'duct'}";
    private static final List<String> RESOLVED = List.of("resolved TargetDisconnected");

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
    private final ManualWorkers workers = new ManualWorkers(daemon);
    private boolean ringIsCut;

    @BeforeEach
    void defineTarget() {
        settle(TARGET.formatted(""));
    }

    private void settle(String event) {
        daemon.send(event);
        workers.finishAll();
    }

    private void fireAndRepair() {
        settle("{'type':'link.down','network':'n','link':'de'}");
        assertThat(daemon.alertChanges("t")).containsExactly("firing TargetDisconnected");
        daemon.up("n", "de");
    }

    private void sendUnrelatedEvent() {
        ringIsCut = !ringIsCut;
        daemon.send("{'type':'link.%s','network':'n','link':'ab'}".formatted(ringIsCut ? "down" : "up"));
    }

    /** Ends one assessment each second, always just after an event that it does not cover. */
    private void streamEvents(int seconds) {
        for (int second = 0; second < seconds; second++) {
            daemon.advanceClock(Duration.ofSeconds(1));
            sendUnrelatedEvent();
            workers.finishOne();
            assertThat(workers.waiting).as("the assessment was outdated").isNotEmpty();
        }
    }

    @Test
    void theTimerResolvesNothingWhileANewerEventIsBeingAssessed() {
        fireAndRepair();
        workers.finishAll();
        daemon.advanceClock(Duration.ofSeconds(29));
        daemon.send(DUCT_DOWN);
        daemon.advanceClock(Duration.ofMinutes(10));
        workers.finishAll();
        assertThat(daemon.alertChanges("t")).isEmpty();
    }

    @Test
    void anAssessmentThatIsOutdatedWhenItEndsResolvesNothing() {
        settle(TARGET.formatted(",'keep_firing_for':'0s'"));
        fireAndRepair();
        daemon.send(DUCT_DOWN);
        daemon.advanceClock(Duration.ofMinutes(10));
        workers.finishAll();
        assertThat(daemon.alertChanges("t")).isEmpty();
    }

    @Test
    void anAlertResolvesAsSoonAsAHarmlessEventHasBeenAssessed() {
        fireAndRepair();
        workers.finishAll();
        sendUnrelatedEvent();
        daemon.advanceClock(Duration.ofSeconds(30));
        assertThat(daemon.alertChanges("t")).isEmpty();
        workers.finishAll();
        assertThat(daemon.alertChanges("t")).isEqualTo(RESOLVED);
    }

    @Test
    void anAlertResolvesUnderASteadyStreamOfEvents() {
        fireAndRepair();
        streamEvents(30);
        assertThat(daemon.alertChanges("t")).isEmpty();
        streamEvents(4);
        assertThat(daemon.alertChanges("t")).isEqualTo(RESOLVED);
    }

    @Test
    void underASteadyStreamACauseThatFailsAgainAtTheLastMomentKeepsItsAlert() {
        fireAndRepair();
        streamEvents(33);
        daemon.down("n", "de");
        workers.finishAll();
        assertThat(daemon.alertChanges("t")).isEmpty();
    }

    @Test
    void aTargetThatIsRemovedAndPutBackKeepsItsAlert() {
        settle(DUCT_DOWN);
        daemon.alerts.clear();
        daemon.send("{'type':'target.remove','network':'n','target':'t'}").send(TARGET.formatted(""));
        workers.finishAll();
        assertThat(daemon.alertChanges("t")).isEmpty();
    }

    @Test
    void aPendingAlertDoesNotFireWhileItsRepairIsBeingAssessed() {
        settle(TARGET.formatted(",'for':'1m'"));
        settle("{'type':'link.down','network':'n','link':'de'}");
        daemon.advanceClock(Duration.ofSeconds(59));
        daemon.up("n", "de");
        daemon.advanceClock(Duration.ofMinutes(10));
        workers.finishAll();
        assertThat(daemon.alertChanges("t")).isEmpty();
    }

    @Test
    void alertsFireUnderASteadyStreamOfEvents() {
        settle(TARGET.formatted(",'for':'1m'"));
        daemon.down("n", "de");
        streamEvents(1);
        assertThat(daemon.alertChanges("d-e")).containsExactly("firing TargetDisconnected");
        streamEvents(59);
        assertThat(daemon.alertChanges("t")).isEmpty();
        streamEvents(2);
        assertThat(daemon.alertChanges("t")).containsExactly("firing TargetDisconnected");
    }
}
