package io.netrel.task;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.testing.CapturedLog;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RepeatingTaskTest {
    @AutoClose
    private final CapturedLog log = new CapturedLog(RepeatingTask.class);

    @Test
    void theWorkGoesOnAfterAnyFailureAndOnlyTheFirstOfABurstIsLogged() {
        AtomicInteger rounds = new AtomicInteger();
        RepeatingTask task =
                RepeatingTask.start("trial", Duration.ofMillis(1), () -> switch (rounds.incrementAndGet()) {
                    case 1 -> throw new IllegalStateException("first");
                    case 2 -> throw new OutOfMemoryError("second");
                    case 3 -> throw new NoClassDefFoundError("third");
                    case 4 -> throw new InterruptedException("fourth");
                    default -> Duration.ofDays(1);
                });
        try (task) {
            eventually(() -> assertThat(rounds).hasValue(5));
        }
        assertThat(log.lines).containsExactly("the task trial has failed, and goes on (failures so far: 1): first");
    }

    @Test
    void closingEndsARoundThatWaitsAndLogsNothing() {
        CompletableFuture<Thread> started = new CompletableFuture<>();
        RepeatingTask task = RepeatingTask.start("trial", Duration.ZERO, () -> {
            started.complete(Thread.currentThread());
            new CountDownLatch(1).await();
            return Duration.ZERO;
        });
        Thread thread = started.join();
        task.close();
        eventually(() -> assertThat(thread.isAlive()).isFalse());
        assertThat(log.lines).isEmpty();
    }
}
