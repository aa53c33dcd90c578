package io.netrel.task;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Repeats a step of the daemon's background work on a thread of its own, until it is closed. Whatever a step throws is
 * logged, and the work goes on. A scheduled executor would end the work at the first exception, and log nothing.
 */
public final class RepeatingTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RepeatingTask.class);
    private static final long LOG_INTERVAL_NANOS = Duration.ofMinutes(1).toNanos();

    private final Thread thread;
    private final Duration pauseAfterFailure;
    private final Step step;
    private volatile boolean closed;
    private long failures;
    private long nextLogNanos = System.nanoTime();

    /** One round of work. */
    @FunctionalInterface
    public interface Step {
        /** Does the work, and returns the pause before the next round. */
        Duration run() throws InterruptedException;
    }

    private RepeatingTask(String name, Duration pauseAfterFailure, Step step) {
        this.pauseAfterFailure = pauseAfterFailure;
        this.step = step;
        thread = new Thread(this::repeat, name);
        thread.setDaemon(true);
    }

    /**
     * Starts a task whose step chooses each pause. The first round begins at once.
     *
     * @param name the name of the thread, which the log gives with each failure
     */
    public static RepeatingTask start(String name, Duration pauseAfterFailure, Step step) {
        RepeatingTask task = new RepeatingTask(name, pauseAfterFailure, step);
        task.thread.start();
        return task;
    }

    /** Starts a task with the same pause after every round. The first round begins at once. */
    public static RepeatingTask every(String name, Duration pause, Runnable work) {
        return start(name, pause, () -> {
            work.run();
            return pause;
        });
    }

    /** Interrupts the running round, and starts no other. It does not wait. */
    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }

    private void repeat() {
        Duration pause = Duration.ZERO;
        while (!closed) {
            try {
                TimeUnit.NANOSECONDS.sleep(pause.toNanos());
                pause = step.run();
            } catch (InterruptedException | RuntimeException | Error e) {
                pause = pauseAfterFailure;
                logFailure(e);
            }
        }
    }

    /** Logs the first failure, and then at most one a minute. */
    private void logFailure(Throwable failure) {
        failures++;
        if (closed || System.nanoTime() - nextLogNanos < 0) {
            return;
        }
        try {
            LOG.error("the task {} has failed, and goes on (failures so far: {})", thread.getName(), failures, failure);
            nextLogNanos = System.nanoTime() + LOG_INTERVAL_NANOS;
        } catch (OutOfMemoryError stillShort) {
            // The work matters more than the message, and the next failure is logged in its place.
        }
    }
}
