package io.netrel.monitor;

import static io.netrel.monitor.StoredWorkTest.upsert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netrel.history.TimeView;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Outlook;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Risk;
import io.netrel.model.Result;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookAheadTest {
    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));

    private NetworkView view() {
        return daemon.network("n").orElseThrow();
    }

    private Outlook outlook() {
        return TimeView.of(view()).outlook().orElseThrow();
    }

    /** Returns the target from a to c in each interval. */
    private List<IntervalRisk.TargetRisk> acrossTheRing() {
        return outlook().intervals().stream()
                .map(interval -> interval.targets().get(0))
                .toList();
    }

    @Test
    void aNetworkWithNoWorkHasAnEmptyPlanAndCostsTheWorkersNothing() {
        ManualWorkers workers = new ManualWorkers(daemon);
        daemon.advanceClock(Duration.ofHours(1));

        assertThat(workers.waiting).isEmpty();
        assertThat(outlook())
                .isEqualTo(new Outlook(
                        daemon.now, daemon.now.plus(Duration.ofDays(14)), Plan.EMPTY, List.of(), List.of(), false));
    }

    @Test
    void workIsEvaluatedOnTheLiveStateAndChangesNoFigure() {
        daemon.send(upsert("now", 0, "'links':['ab']"));
        assertThat(((Result) acrossTheRing().get(0).outcome()).figure().unreliability())
                .isCloseTo(Ring.ONE_PATH, within(1e-12));
        assertThat(daemon.unreliability("n", "a-c")).isCloseTo(Ring.TWO_PATHS, within(1e-12));
        assertThat(daemon.linksDown("n")).isEmpty();

        daemon.down("n", "ab");
        assertThat(acrossTheRing().get(0).without()).isEqualTo(Risk.SAFE);
        daemon.down("n", "cd");
        assertThat(acrossTheRing().get(0).risk()).isEqualTo(Risk.OUT);
        assertThat(outlook().stale()).isFalse();
    }

    @Test
    void aLinkThatIsDownEarlyForItsWorkCountsInTheWorkBeforeIt() {
        daemon.send(upsert("first", 0, "'links':['ab']"), upsert("second", 1, "'links':['cd']"));
        daemon.send(upsert("third", 3, "'links':['ab']"));
        daemon.advanceClock(Duration.ofMinutes(56));
        daemon.down("n", "cd");

        assertThat(acrossTheRing())
                .extracting(IntervalRisk.TargetRisk::risk)
                .containsExactly(Risk.OUT, Risk.BELOW_OBJECTIVE, Risk.BELOW_OBJECTIVE);
        assertThat(view().incidents()).extracting(Incident::severity).containsExactly(Incident.Severity.INFO);
    }

    @Test
    void onlyAWarningWaitsLongForTheFirstWindows() {
        holdBackPlannedWork();
        daemon.send(upsert("w", 0, "'links':['ab']")).down("n", "ab");
        daemon.advanceClock(Duration.ofSeconds(1));
        assertThat(view().incidents()).isEmpty();

        daemon.down("n", "cd");
        daemon.settle();
        assertThat(view().incidents()).extracting(Incident::severity).containsExactly(Incident.Severity.CRITICAL);
    }

    @Test
    void theFirstRecordOfAFaultNamesTheWorkToPutOff() {
        daemon.send(upsert("w", 1, "'links':['ab']"));
        ManualWorkers workers = new ManualWorkers(daemon);
        daemon.down("n", "cd");
        do {
            workers.finishAll();
            daemon.tick();
        } while (outlook().stale());

        assertThat(daemon.incidents.get(0).path("title").asText()).startsWith("Put off work w");
    }

    @Test
    void anOutageDoesNotWaitForTheLookAhead() {
        daemon.send(upsert("w", 1, "'links':['ab']"));
        holdBackPlannedWork();
        daemon.down("n", "ab");
        daemon.down("n", "cd");
        daemon.settle();
        assertThat(view().incidents()).extracting(Incident::severity).containsExactly(Incident.Severity.CRITICAL);
    }

    @Test
    void workUnderWayIsShownFromAWholeSecond() {
        Instant second = daemon.now;
        daemon.advanceClock(Duration.ofMillis(475));
        daemon.send(upsert("w", 0, "'links':['ab']"));
        assertThat(outlook().intervals().get(0).interval().start()).isEqualTo(second);
    }

    private void holdBackPlannedWork() {
        daemon.workers = task -> {
            if (!task.getClass().getPackageName().endsWith("maintenance")) {
                task.run();
            }
        };
    }

    @Test
    void itFollowsTheClock() {
        daemon.send(upsert("soon", 1, "'links':['ab']"), upsert("later", 14 * 24 + 1, "'links':['de']"));
        assertThat(outlook().intervals()).extracting(IntervalRisk::risk).containsExactly(Risk.BELOW_OBJECTIVE);
        daemon.advanceClock(Duration.ofHours(2));
        assertThat(outlook().intervals()).extracting(IntervalRisk::risk).containsExactly(Risk.OUT);
    }

    @Test
    void intervalsPastTheLimitArePendingAndAFaultSaysSo() {
        for (int notice = 0; notice < 3; notice++) {
            String windows = IntStream.range(667 * notice, 667 * (notice + 1))
                    .mapToObj(i -> "{'start':'%s','end':'%s'}"
                            .formatted(daemon.now.plusSeconds(120L * i), daemon.now.plusSeconds(120L * i + 60)))
                    .collect(Collectors.joining(","));
            daemon.send("{'type':'maintenance.upsert','network':'n','maintenance':'w%d','links':['ab'],'windows':[%s]}"
                    .formatted(notice, windows));
        }
        assertThat(outlook().intervals()).hasSize(2_000);
        assertThat(outlook().pending()).hasSize(1);
        assertThat(outlook().plan().faults()).singleElement().asString().contains("at most 2000 intervals");
    }

    @Test
    void itIsStaleAndPendingUntilTheWorkersAreDoneAndTheFiguresDoNotWait() {
        ManualWorkers workers = new ManualWorkers(daemon);
        daemon.send(upsert("w", 1, "'links':['ab']"));
        assertThat(outlook().stale()).isTrue();
        workers.finishOne();
        assertThat(outlook().pending()).hasSize(1);

        Runnable slice = workers.waiting.remove();
        daemon.down("n", "cd");
        workers.finishAll();
        daemon.advanceClock(Duration.ofMillis(500));
        assertThat(view().incidents()).hasSize(1);
        assertThat(outlook().stale()).isTrue();

        slice.run();
        daemon.tick();
        assertThat(outlook().stale()).isTrue();
        while (outlook().stale()) {
            daemon.tick();
            workers.finishAll();
        }
        assertThat(acrossTheRing().get(0).risk()).isEqualTo(Risk.OUT);
    }

    @Test
    void aLookAheadThatFailsGivesNoAllClearAndIsTriedAgain() {
        daemon.send(upsert("w", 1, "'links':['ab']")).down("n", "cd");
        daemon.workers = task -> {
            if (task.getClass().getPackageName().endsWith("maintenance")) {
                throw new RejectedExecutionException("no thread");
            }
            task.run();
        };
        daemon.up("n", "cd");
        daemon.advanceClock(Duration.ofSeconds(45));

        assertThat(view().firingAlerts()).isEmpty();
        assertThat(view().incidents())
                .singleElement()
                .matches(incident -> incident.title().startsWith("Put off work w"));
        assertThat(outlook().stale()).isTrue();
        assertThat(outlook().plan().faults()).singleElement().asString().contains("cannot be evaluated");

        daemon.workers = Runnable::run;
        daemon.advanceClock(Duration.ofSeconds(15));
        daemon.advanceClock(Duration.ofSeconds(30));
        assertThat(view().incidents()).isEmpty();
        assertThat(outlook().stale()).isFalse();
    }

    @Test
    void aRestartDoesNotPageForWorkWhoseWindowsAreNotKnownYet() {
        daemon.send(upsert("w", 0, "'links':['ab']")).down("n", "ab");
        daemon.incidents.clear();
        holdBackPlannedWork();
        daemon.restart();
        daemon.advanceClock(Duration.ofMinutes(59));
        assertThat(daemon.incidents).isEmpty();

        daemon.advanceClock(Duration.ofMinutes(1));
        assertThat(view().incidents()).extracting(Incident::severity).containsExactly(Incident.Severity.WARNING);
    }
}
