package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.AWAIT_TIMEOUT;
import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.task.CostedTask;
import io.netrel.task.CostedTask.Cost;
import io.netrel.testing.CapturedLog;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WorkerPoolTest {
    private static final int SLOW_TASKS = 100;

    private final WorkerPool pool = new WorkerPool(512L << 20);
    private final Semaphore finish = new Semaphore(0);
    private final AtomicInteger started = new AtomicInteger();

    private record Task(Supplier<Cost> estimate, Runnable work) implements CostedTask {
        @Override
        public Cost cost() {
            return estimate.get();
        }

        @Override
        public void run() {
            work.run();
        }
    }

    @AfterEach
    void stop() {
        finish.release(SLOW_TASKS);
        pool.shutdownNow();
    }

    private void submitSlowTasks(Cost cost) {
        for (int i = 0; i < SLOW_TASKS; i++) {
            pool.execute(new Task(() -> cost, () -> {
                started.incrementAndGet();
                finish.acquireUninterruptibly();
            }));
        }
    }

    private void assertRuns(Supplier<Cost> estimate) {
        CompletableFuture<Boolean> ran = new CompletableFuture<>();
        pool.execute(new Task(estimate, () -> ran.complete(true)));
        assertThat(ran).succeedsWithin(AWAIT_TIMEOUT);
    }

    @ParameterizedTest
    @EnumSource
    void aSmallTaskRunsWhileAHundredSlowOnesWaitOrRunWhateverTheyWereTakenFor(Cost estimated) {
        submitSlowTasks(estimated);
        assertRuns(() -> Cost.SMALL);
    }

    @Test
    void largeTasksTakeTurnsInASmallHeapAndHoldUpNoMediumOne() {
        submitSlowTasks(Cost.LARGE);
        assertRuns(() -> Cost.MEDIUM);
        eventually(() -> assertThat(started).hasValue(1));
        finish.release(SLOW_TASKS);
        eventually(() -> assertThat(started).hasValue(SLOW_TASKS));
    }

    @Test
    void aTaskWhoseEstimateFailsStillRuns() {
        assertRuns(() -> {
            throw new OutOfMemoryError();
        });
    }

    @Test
    void aWorkerThatDiesIsLoggedAndReplaced() {
        try (CapturedLog log = new CapturedLog(WorkerPool.class)) {
            pool.execute(new Task(() -> Cost.LARGE, () -> {
                throw new AssertionError("a bug");
            }));
            eventually(() -> assertThat(log.lines).containsExactly("a worker has died, and is replaced: a bug"));
        }
        assertRuns(() -> Cost.LARGE);
    }
}
