package io.netrel.cli.publish;

import io.netrel.cli.client.DaemonOptions;
import io.netrel.cli.config.SettingValues;
import io.netrel.json.Durations;
import io.netrel.model.BadInputException;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say whether, where and for how long to ask what became of an event. */
final class WaitOptions {
    private static final Duration WAIT_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration WARNING_TIMEOUT = Duration.ofSeconds(3);

    @Option(
            names = "--wait",
            description = "Wait for the daemon. Exit with 2 if it holds, supersedes or rejects the event, and with 1 if"
                    + " it does not answer. Without this, only warn.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "How long to wait for the daemon. Default: 30s with --wait, else 3s.")
    private @Nullable String timeout;

    @Option(names = "--no-ask", description = "Only send the event, and ask no daemon what became of it.")
    private boolean noAsk;

    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    boolean waits() {
        return wait;
    }

    /** Checks the options. Call this before sending, so that bad input sends nothing. */
    OutcomeReporter reporter(SettingValues settings, PrintWriter err) {
        if (wait && noAsk) {
            throw new BadInputException("--wait and --no-ask exclude each other");
        }
        Duration defaultLimit = wait ? WAIT_TIMEOUT : WARNING_TIMEOUT;
        Duration limit = timeout == null ? defaultLimit : Durations.parse("--timeout", timeout);
        if (wait) {
            return new OutcomeReporter.Waiting(new ReceiptPoller(daemon.daemon(settings), limit), err);
        }
        try {
            return noAsk
                    ? new OutcomeReporter.Silent(err)
                    : new OutcomeReporter.Warning(
                            new ReceiptPoller(daemon.daemon(settings), limit), daemon.areGiven(), err);
        } catch (BadInputException e) {
            if (daemon.areGiven()) {
                throw e;
            }
            // The settings may be the daemon's own, with files that this user cannot read. Sending needs none of them.
            return new OutcomeReporter.Silent(err);
        }
    }
}
