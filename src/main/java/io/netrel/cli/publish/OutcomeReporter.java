package io.netrel.cli.publish;

import io.netrel.event.Event;
import io.netrel.json.Durations;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine.ExitCode;

/** Tells the user what became of an event that has been sent. */
sealed interface OutcomeReporter {
    /**
     * Prints the outcome, and returns the exit status.
     *
     * @param sent words that say what was sent, and where
     */
    int report(Event event, String receiptId, String sent) throws InterruptedException;

    /** Says only that the event was sent. */
    record Silent(PrintWriter err) implements OutcomeReporter {
        @Override
        public int report(Event event, String receiptId, String sent) {
            print(err, sent);
            return ExitCode.OK;
        }
    }

    /**
     * Warns if a daemon soon says that the event had no effect. It goes by the receipt alone, which a daemon that reads
     * another Kafka never has.
     *
     * @param daemonIsNamed whether the user expects a daemon, and so should learn that it cannot be asked
     */
    record Warning(ReceiptPoller poller, boolean daemonIsNamed, PrintWriter err) implements OutcomeReporter {
        @Override
        public int report(Event event, String receiptId, String sent) throws InterruptedException {
            print(err, sent);
            try {
                if (daemonIsNamed || poller.daemon().isListening()) {
                    poller.await(event, receiptId).ifPresent(outcome -> {
                        if (!outcome.isApplied()) {
                            print(err, "warning: " + outcome.failure());
                        }
                        outcome.warnings().forEach(line -> print(err, line));
                    });
                }
            } catch (IOException e) {
                if (daemonIsNamed) {
                    print(err, "note: " + poller.daemon().cannotAsk(e));
                }
            }
            return ExitCode.OK;
        }
    }

    /** Waits for the daemon, and succeeds only if the event was applied. */
    record Waiting(ReceiptPoller poller, PrintWriter err) implements OutcomeReporter {
        @Override
        public int report(Event event, String receiptId, String sent) throws InterruptedException {
            Optional<EventOutcome> outcome;
            try {
                outcome = poller.await(event, receiptId);
            } catch (IOException e) {
                print(err, sent + ", but " + poller.daemon().cannotAsk(e));
                return ExitCode.SOFTWARE;
            }
            if (outcome.isEmpty()) {
                print(
                        err,
                        sent + ", but netrel at " + poller.daemon().url() + " has not dealt with it in "
                                + Durations.format(poller.timeout()) + ": " + poller.whyNoReceipt());
                return ExitCode.SOFTWARE;
            }
            if (event instanceof Event.MaintenanceUpsert && outcome.get().isSuperseded()) {
                // Carriers repeat their notices, and a folder holds the old revisions too.
                print(err, sent + ", and it changes nothing: " + outcome.get().detail());
                return ExitCode.OK;
            }
            if (!outcome.get().isApplied()) {
                print(err, outcome.get().failure());
                return ExitCode.USAGE;
            }
            print(err, sent + ", and it was applied");
            outcome.get().warnings().forEach(line -> print(err, line));
            return ExitCode.OK;
        }
    }

    private static void print(PrintWriter err, String message) {
        err.println("netrel: " + Text.printable(message));
    }
}
