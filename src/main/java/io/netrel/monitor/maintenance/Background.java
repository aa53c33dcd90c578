package io.netrel.monitor.maintenance;

import io.netrel.model.Text;
import io.netrel.task.CostedTask;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one step at a time on a worker, and waits before the next if one has failed. For the stream thread only. */
final class Background<T> {
    private static final Logger LOG = LoggerFactory.getLogger(Background.class);
    private static final Duration RETRY_DELAY = Duration.ofMinutes(1);

    private final String network;
    private final Executor workers;
    private @Nullable Job<T> running;
    private @Nullable Instant failedAt;

    Background(String network, Executor workers) {
        this.network = network;
        this.workers = workers;
    }

    boolean isRunning() {
        return running != null;
    }

    /** Returns whether the last step that has ended has failed. */
    boolean hasFailed() {
        return failedAt != null;
    }

    boolean mayStart(Instant now) {
        return running == null
                && (failedAt == null || Duration.between(failedAt, now).abs().compareTo(RETRY_DELAY) >= 0);
    }

    void start(Supplier<CostedTask.Cost> cost, Supplier<T> step) {
        Job<T> job = new Job<>(cost, step);
        running = job;
        try {
            workers.execute(job);
        } catch (RuntimeException | OutOfMemoryError noThread) {
            job.thrown = noThread;
        }
    }

    /** Returns the result of the step, once, if it has ended well. */
    @Nullable
    T collect(Instant now) {
        T result = running == null ? null : running.result;
        Throwable thrown = running == null ? null : running.thrown;
        if (thrown != null) {
            LOG.error(
                    "the planned work of network {} cannot be evaluated; trying again in a minute",
                    Text.quote(network),
                    thrown);
        }
        if (result != null || thrown != null) {
            failedAt = thrown == null ? null : now;
            running = null;
        }
        return result;
    }

    /** Gives up the step. If it has not started, it will not. */
    void cancel() {
        if (running != null) {
            running.cancelled = true;
        }
        running = null;
        failedAt = null;
    }

    private static final class Job<T> implements CostedTask {
        private final Supplier<Cost> cost;
        private final Supplier<T> step;
        volatile boolean cancelled;
        volatile @Nullable T result;
        volatile @Nullable Throwable thrown;

        Job(Supplier<Cost> cost, Supplier<T> step) {
            this.cost = cost;
            this.step = step;
        }

        @Override
        public Cost cost() {
            return cost.get();
        }

        @Override
        public void run() {
            try {
                if (!cancelled) {
                    result = step.get();
                }
            } catch (RuntimeException | Error e) {
                thrown = e;
            }
        }
    }
}
