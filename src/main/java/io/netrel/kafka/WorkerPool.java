package io.netrel.kafka;

import io.netrel.task.CostedTask;
import io.netrel.task.RepeatingTask;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The threads that compile and evaluate networks. Every task starts in the pool itself, which runs it if its cost is
 * small, and otherwise passes it on to the threads for that cost. So a small network never queues behind slow ones.
 *
 * <p>A cost is an estimate. The pool therefore adds a thread for each small task that turns out to run long.
 */
final class WorkerPool extends ThreadPoolExecutor {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final int SMALL_THREADS = Math.max(16, 2 * CORES);
    private static final int MAX_ADDED_THREADS = 256;
    private static final int MEDIUM_THREADS = Math.max(4, CORES);

    /** A compilation that uses the default budget needs about this much heap. */
    private static final long HEAP_PER_LARGE_TASK = 384L << 20;

    /** A small task that has run for this long no longer counts against {@link #SMALL_THREADS}. */
    private static final Duration OVERRUN = Duration.ofMillis(100);

    private final ExecutorService medium =
            Executors.newFixedThreadPool(MEDIUM_THREADS, threads("netrel-worker-medium"));
    private final ExecutorService large;
    private final Map<Thread, Long> startNanos = new ConcurrentHashMap<>();
    private final RepeatingTask resizer;

    WorkerPool(long heapBytes) {
        super(
                SMALL_THREADS,
                SMALL_THREADS + MAX_ADDED_THREADS,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(),
                threads("netrel-worker"));
        long largeThreads = Math.max(1, Math.min(MEDIUM_THREADS, heapBytes / HEAP_PER_LARGE_TASK));
        large = Executors.newFixedThreadPool((int) largeThreads, threads("netrel-worker-large"));
        resizer = RepeatingTask.every("netrel-worker-resizer", OVERRUN.dividedBy(2), this::addThreadsForOverruns);
    }

    static ExecutorService newPool() {
        return new WorkerPool(Runtime.getRuntime().maxMemory());
    }

    @Override
    public void execute(Runnable task) {
        super.execute(task instanceof CostedTask costed ? () -> runOrPassOn(costed) : task);
    }

    @Override
    public void shutdown() {
        resizer.close();
        super.shutdown();
        medium.shutdown();
        large.shutdown();
    }

    @Override
    public List<Runnable> shutdownNow() {
        resizer.close();
        List<Runnable> unstarted = new ArrayList<>(super.shutdownNow());
        unstarted.addAll(medium.shutdownNow());
        unstarted.addAll(large.shutdownNow());
        return unstarted;
    }

    @Override
    protected void beforeExecute(Thread thread, Runnable task) {
        startNanos.put(thread, System.nanoTime());
    }

    @Override
    protected void afterExecute(Runnable task, Throwable thrown) {
        startNanos.remove(Thread.currentThread());
    }

    private void runOrPassOn(CostedTask task) {
        try {
            CostedTask.Cost cost = task.cost();
            if (cost != CostedTask.Cost.SMALL) {
                (cost == CostedTask.Cost.MEDIUM ? medium : large).execute(task);
                return;
            }
        } catch (RejectedExecutionException shutDown) {
            return;
        } catch (RuntimeException | Error e) {
            // The task must run all the same, because its network waits for it.
            LOG.debug("cannot pass a task on", e);
        }
        task.run();
    }

    private void addThreadsForOverruns() {
        long now = System.nanoTime();
        long overruns = startNanos.values().stream()
                .filter(start -> now - start > OVERRUN.toNanos())
                .count();
        int wanted = SMALL_THREADS + (int) Math.min(MAX_ADDED_THREADS, overruns);
        if (wanted != getCorePoolSize()) {
            setCorePoolSize(wanted);
        }
    }

    /** An executor replaces a thread that dies, so such a death is logged but does not make the daemon unhealthy. */
    private static ThreadFactory threads(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler(
                    (dead, thrown) -> LOG.error("a worker has died, and is replaced", thrown));
            return thread;
        };
    }
}
