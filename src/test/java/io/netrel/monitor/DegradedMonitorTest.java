package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.model.ElementRef;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.monitor.assess.AssessmentRunner;
import io.netrel.testing.CapturedLog;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Tests a monitor that lags, or whose assessments fail. They fail in their last step, which records the duration. */
class DegradedMonitorTest {
    static final List<Throwable> FAULTS = List.of(
            new OutOfMemoryError(),
            new StackOverflowError(),
            new NoClassDefFoundError(),
            new AssertionError(),
            new IllegalStateException());

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
    private final List<Long> attemptSeconds = new ArrayList<>();
    private Monitor monitor;
    private Throwable fault;
    private long offset;

    @AutoClose
    private final CapturedLog log = new CapturedLog(AssessmentRunner.class);

    @BeforeEach
    void start() {
        Meters meters = (Meters) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Meters.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("evaluation") && fault != null) {
                        attemptSeconds.add(
                                Duration.between(LocalDaemon.START, daemon.now).toSeconds());
                        throw fault;
                    }
                    return method.invoke(daemon, arguments);
                });
        InstantSource time = () -> daemon.now;
        monitor = new Monitor(
                MonitorSettings.DEFAULT,
                daemon,
                meters,
                task -> daemon.workers.execute(task),
                time.withZone(ZoneOffset.UTC));
        monitor.restore(daemon.stored);
        monitor.tick(true);
    }

    private void send(Event event) {
        monitor.receive(event, new Stamp(daemon.now, new Origin("events", 1, offset++), 0), daemon.now);
        monitor.tick(true);
    }

    private void report(String link, boolean down) {
        send(new Event.State("n", ElementRef.link(link), down));
    }

    private void pass(int seconds) {
        for (int second = 0; second < seconds; second++) {
            daemon.now = daemon.now.plusSeconds(1);
            monitor.tick(true);
        }
    }

    private List<TargetStatus> targets() {
        return monitor.views().get(0).targets();
    }

    @ParameterizedTest
    @FieldSource("FAULTS")
    void aNetworkIsRefusedAndThenRecoversWithNoFurtherEvent(Throwable thrown) {
        fault = thrown;
        report("de", true);
        assertThat(targets()).map(TargetStatus::outcome).hasOnlyElementsOfType(Refusal.class);
        assertThat(log.lines).singleElement().asString().contains("\"n\"", "trying again in 1s");

        fault = null;
        pass(1);
        assertThat(targets()).map(TargetStatus::outcome).hasOnlyElementsOfType(Result.class);
        assertThat(daemon.results.get("n/d-e").path("unreliability").asDouble()).isOne();
        assertThat(daemon.alertChanges("d-e")).containsExactly("firing TargetDisconnected");
    }

    @Test
    void aShortageOfHeapIsNamedEvenIfALibraryWrapsIt() {
        fault = new IllegalStateException(new OutOfMemoryError());
        report("de", true);
        assertThat(((Refusal) targets().get(0).outcome()).reason()).contains("does not fit in the heap");
    }

    @Test
    void retriesBackOffWhateverIsReportedButNotAfterANewDefinition() {
        fault = new OutOfMemoryError();
        for (int second = 0; second < 1_200; second++) {
            report("ab", second % 2 == 0);
            assertThat(monitor.isBusy()).isFalse();
            pass(1);
        }
        send(new Event.TargetRemove("n", "from-a"));
        assertThat(attemptSeconds).containsExactly(0L, 1L, 3L, 7L, 15L, 31L, 63L, 127L, 255L, 511L, 811L, 1111L, 1200L);
    }

    @Test
    void anAlertOutlastsTheTimeInWhichItsTargetHadNoFigure() {
        report("de", true);
        report("de", false);
        daemon.alerts.clear();
        fault = new OutOfMemoryError();
        report("ab", true);
        pass(62);
        fault = null;
        pass(30);
        assertThat(daemon.alertChanges("d-e")).isEmpty();
        pass(1);
        assertThat(daemon.alertChanges("d-e")).containsExactly("resolved TargetDisconnected");
    }

    @Test
    void anAssessmentThatNoWorkerTakesIsTriedAgain() {
        daemon.workers = task -> {
            throw new RejectedExecutionException();
        };
        report("de", true);
        daemon.workers = Runnable::run;
        pass(1);
        assertThat(daemon.alertChanges("d-e")).containsExactly("firing TargetDisconnected");
    }

    @Test
    void aClosedMonitorsWaitingAssessmentDoesNothing() {
        ManualWorkers workers = new ManualWorkers(daemon);
        report("de", true);
        daemon.evaluations = 0;
        monitor.close();
        workers.waiting.remove().run();
        assertThat(daemon.evaluations).isZero();
    }

    @Test
    void whileALagLetsAlertsThroughEveryResultIsStaleAndIsWrittenAgainAfterwards() {
        monitor.receive(
                new Event.State("n", ElementRef.link("de"), true),
                new Stamp(daemon.now, new Origin("events", 1, 0), 0),
                daemon.now);
        monitor.tick(true, false);
        assertThat(daemon.alertChanges("d-e")).containsExactly("firing TargetDisconnected");
        assertThat(targets()).allMatch(TargetStatus::stale);
        assertThat(daemon.results.values())
                .hasSize(3)
                .allMatch(result -> result.path("stale").asBoolean());

        monitor.tick(true, true);
        assertThat(targets()).noneMatch(TargetStatus::stale);
        assertThat(daemon.results.values())
                .noneMatch(result -> result.path("stale").asBoolean());

        monitor.tick(true, false);
        assertThat(daemon.results.values())
                .allMatch(result -> result.path("stale").asBoolean());
    }
}
