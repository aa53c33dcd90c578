package io.netrel.cli.daemon;

import io.netrel.model.Text;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports each thread of the process that dies of an exception which nothing else handles. netrel's own threads handle
 * theirs, so this is for those of libraries, whose work netrel cannot start again.
 */
final class ThreadDeaths implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadDeaths.class);

    private final Thread.UncaughtExceptionHandler previous = Thread.getDefaultUncaughtExceptionHandler();

    ThreadDeaths(Consumer<String> markUnhealthy) {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            // The heap may be too full to build a message, so a constant goes first.
            markUnhealthy.accept("a thread has died");
            String fault = "the thread " + Text.quote(thread.getName()) + " has died of "
                    + thrown.getClass().getSimpleName() + "; restart the daemon";
            markUnhealthy.accept(fault);
            LOG.error(fault, thrown);
        });
    }

    @Override
    public void close() {
        Thread.setDefaultUncaughtExceptionHandler(previous);
    }
}
