package io.netrel.monitor;

import java.util.ArrayDeque;
import java.util.Queue;

/** Makes a daemon's assessments wait until a test lets them end. */
final class ManualWorkers {
    final Queue<Runnable> waiting = new ArrayDeque<>();

    private final LocalDaemon daemon;

    ManualWorkers(LocalDaemon daemon) {
        this.daemon = daemon;
        daemon.workers = waiting::add;
    }

    /** Ends the oldest assessment, and lets the daemon collect it and start the next. */
    void finishOne() {
        waiting.remove().run();
        daemon.tick();
    }

    void finishAll() {
        while (!waiting.isEmpty()) {
            finishOne();
        }
    }
}
