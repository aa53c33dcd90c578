package io.netrel.monitor.assess;

import io.netrel.task.CostedTask.Cost;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Refuses a network before it fills the heap. Once many compiled networks have filled it, the process does little but
 * collect garbage, and any thread may be the one that runs out of memory.
 */
final class HeapGuard {
    /** A compilation that uses the default budget needs about this much. */
    private static final long LARGE_COMPILATION_BYTES = 384L << 20;

    private static final long RESERVE_BYTES = 64L << 20;

    /** A full collection stops every thread, so a shortage that one has shown is believed for this long. */
    private static final long SHORTAGE_NANOS = Duration.ofSeconds(30).toNanos();

    static final HeapGuard PROCESS = new HeapGuard(
            Runtime.getRuntime().maxMemory(),
            () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(),
            System::gc,
            System::nanoTime);

    private final long maxBytes;
    private final LongSupplier usedBytes;
    private final Runnable collect;
    private final LongSupplier nanoTime;
    private long freeAfterCollection = Long.MAX_VALUE;
    private long collectedAtNanos;

    HeapGuard(long maxBytes, LongSupplier usedBytes, Runnable collect, LongSupplier nanoTime) {
        this.maxBytes = maxBytes;
        this.usedBytes = usedBytes;
        this.collect = collect;
        this.nanoTime = nanoTime;
    }

    /** Throws an {@code OutOfMemoryError} if there is too little room to start a network's first compilation. */
    void checkRoomToCompile(Cost cost) {
        if (cost != Cost.SMALL) {
            require(
                    cost == Cost.LARGE
                            ? Math.min(LARGE_COMPILATION_BYTES, maxBytes / 3)
                            : Math.min(2 * RESERVE_BYTES, maxBytes / 5));
        }
    }

    /** Throws an {@code OutOfMemoryError} if a compilation has left too little room for the rest of the daemon. */
    void checkRoomLeft(Cost cost) {
        if (cost != Cost.SMALL) {
            require(Math.min(RESERVE_BYTES, maxBytes / 16));
        }
    }

    private synchronized void require(long bytes) {
        if (maxBytes - usedBytes.getAsLong() >= bytes) {
            return;
        }
        if (freeAfterCollection >= bytes || nanoTime.getAsLong() - collectedAtNanos > SHORTAGE_NANOS) {
            collect.run();
            freeAfterCollection = maxBytes - usedBytes.getAsLong();
            collectedAtNanos = nanoTime.getAsLong();
        }
        if (freeAfterCollection < bytes) {
            throw new OutOfMemoryError("only " + (freeAfterCollection >> 20) + " MB of the heap are free");
        }
    }
}
