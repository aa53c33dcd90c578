package io.netrel.kafka.crash;

import static io.netrel.cli.RunningDaemon.AWAIT_TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.DaemonProcess;
import io.netrel.kafka.Installation;
import io.netrel.testing.benchmark.Timing;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TransactionState;

/** Kills a daemon with SIGKILL at random points of its life, and starts it again each time. */
final class Killer {
    private static final Duration PROBE_INTERVAL = Duration.ofMillis(40);

    /** The longest time for which a daemon is left to work once it is ready. */
    private static final Duration MAX_STEADY = Duration.ofMillis(1_500);

    /** The phases at which each ten kills aim. Most aim at a daemon that is processing. */
    private static final List<Phase> AIMS = List.of(
            Phase.STEADY,
            Phase.CATCHING_UP,
            Phase.STEADY,
            Phase.RESTORING,
            Phase.STEADY,
            Phase.STARTING,
            Phase.STEADY,
            Phase.CATCHING_UP,
            Phase.STEADY,
            Phase.CATCHING_UP);

    /** The phases of a daemon's life in their order, as {@code /readyz} tells them apart. */
    private enum Phase {
        STARTING,
        RESTORING,
        CATCHING_UP,
        STEADY
    }

    private final DaemonProcess daemon;
    private final Installation kafka;
    private final Random random;
    private final Map<Phase, Integer> killsByPhase = new EnumMap<>(Phase.class);

    /** How long each phase last took, in nanoseconds. A kill falls at a random point of that time. */
    private final Map<Phase, Long> lengths = new EnumMap<>(Phase.class);

    private final List<Double> secondsToReady = new ArrayList<>();
    private int killsInTransaction;
    private long startedAt;
    private Phase phase = Phase.STEADY;
    private long phaseSince = System.nanoTime();
    private volatile boolean stopped;

    /** Takes a daemon that is ready. */
    Killer(DaemonProcess daemon, Installation kafka, Random random) {
        this.daemon = daemon;
        this.kafka = kafka;
        this.random = random;
    }

    /** Repeats the work on this thread while another kills, until the daemon is ready after the last kill. */
    void run(int kills, Runnable work) {
        CompletableFuture<Void> killing = CompletableFuture.runAsync(() -> killRepeatedly(kills));
        try {
            while (!killing.isDone()) {
                work.run();
            }
        } finally {
            // No daemon may be started after the work has failed.
            stopped = true;
            killing.exceptionally(thrownBelow -> null).join();
        }
        killing.join();
    }

    private void killRepeatedly(int kills) {
        List<Phase> aims = new ArrayList<>(IntStream.range(0, kills)
                .mapToObj(i -> AIMS.get(i % AIMS.size()))
                .toList());
        // The first kill stays a steady one, because the daemon is ready already.
        Collections.shuffle(aims.subList(Math.min(1, kills), kills), random);
        for (Phase aim : aims) {
            awaitPhase(aim);
            watchFor(random.nextLong(lengths.getOrDefault(aim, MAX_STEADY.toNanos())));
            killAndStart();
        }
        awaitPhase(Phase.STEADY);
    }

    String summary() {
        return "Kills: %d, by phase %s; %d left a transaction open. Median time from a start until ready: %.1f s"
                .formatted(
                        killsByPhase.values().stream().mapToInt(count -> count).sum(),
                        killsByPhase,
                        killsInTransaction,
                        secondsToReady.isEmpty() ? Double.NaN : Timing.quantile(secondsToReady, 0.5));
    }

    private void killAndStart() {
        daemon.kill();
        killsByPhase.merge(phase, 1, Integer::sum);
        // A daemon that has not begun to restore may not have aborted the transaction of the one before it.
        if (phase.compareTo(Phase.RESTORING) > 0 && hasOpenTransaction()) {
            killsInTransaction++;
        }
        daemon.start();
        startedAt = System.nanoTime();
        phase = Phase.STARTING;
        phaseSince = startedAt;
    }

    private boolean hasOpenTransaction() {
        return Installation.done(kafka.admin().listTransactions().all()).stream()
                .anyMatch(listed -> listed.transactionalId().startsWith(kafka.group() + "-")
                        && listed.state() == TransactionState.ONGOING);
    }

    private void awaitPhase(Phase awaited) {
        while (phase.compareTo(awaited) < 0) {
            assertThat(Duration.ofNanos(System.nanoTime() - phaseSince))
                    .as(() -> "the daemon's time in the phase " + phase + ":\n" + daemon.log())
                    .isLessThan(AWAIT_TIMEOUT);
            watchFor(PROBE_INTERVAL.toNanos());
        }
    }

    /** Follows the phases for this long. */
    private void watchFor(long nanos) {
        long end = System.nanoTime() + nanos;
        do {
            if (stopped) {
                throw new CancellationException();
            }
            if (phase != Phase.STEADY) {
                enter(probe());
            }
            LockSupport.parkNanos(Math.min(end - System.nanoTime(), PROBE_INTERVAL.toNanos()));
        } while (end - System.nanoTime() > 0);
    }

    private void enter(Phase seen) {
        if (seen.compareTo(phase) > 0) {
            long now = System.nanoTime();
            lengths.put(phase, now - phaseSince);
            phase = seen;
            phaseSince = now;
            if (seen == Phase.STEADY) {
                secondsToReady.add((now - startedAt) / 1e9);
            }
        }
    }

    private Phase probe() {
        HttpResponse<String> response;
        try {
            response = daemon.get("/readyz");
        } catch (AssertionError notListening) {
            return Phase.STARTING;
        }
        if (response.statusCode() == 200) {
            return Phase.STEADY;
        } else if (response.body().contains("catching up") || response.body().contains("evaluating")) {
            return Phase.CATCHING_UP;
        }
        return response.body().contains("waiting for its share") ? Phase.RESTORING : Phase.STARTING;
    }
}
