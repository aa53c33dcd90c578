package io.netrel.kafka;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import io.netrel.kafka.client.FullDisk;
import io.netrel.model.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Ends the process with one line when the embedded broker finds its disk full. The broker would log many stack traces
 * and then halt the process too, and its log is the only place where it gives the cause.
 *
 * <p>A clean stop would need to write. A halt is as safe as a kill: the broker has acknowledged only what it has
 * written, and cuts off a half-written record at its next start.
 */
final class FullDiskHalt extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    /** The appenders of these loggers run before the root's, which prints the stack trace. */
    private static final List<String> BROKER_LOGGERS = List.of("kafka", "org.apache.kafka", "state.change.logger");

    private final List<Path> folders;

    private FullDiskHalt(Path dataDir) {
        folders = List.of(dataDir, FullDisk.TEMPORARY_FOLDER);
    }

    static FullDiskHalt watch(Path dataDir) {
        FullDiskHalt halt = new FullDiskHalt(dataDir);
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logs) {
            halt.setContext(logs);
            halt.start();
            BROKER_LOGGERS.forEach(name -> logs.getLogger(name).addAppender(halt));
        }
        return halt;
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (!event.getLevel().isGreaterOrEqual(Level.ERROR)) {
            return;
        }
        Optional<String> full = event.getThrowableProxy() instanceof ThrowableProxy thrown
                ? FullDisk.explain(thrown.getThrowable(), folders)
                : FullDisk.among(folders.subList(0, 1));
        if (full.isPresent()) {
            System.err.println("netrel: " + Text.printable(full.get()));
            Runtime.getRuntime().halt(1);
        }
    }

    @Override
    public void close() {
        if (getContext() instanceof LoggerContext logs) {
            BROKER_LOGGERS.forEach(name -> logs.getLogger(name).detachAppender(this));
        }
    }
}
