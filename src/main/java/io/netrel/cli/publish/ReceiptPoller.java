package io.netrel.cli.publish;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.client.NetworkList;
import io.netrel.cli.client.RemoteDaemon;
import io.netrel.event.Event;
import io.netrel.http.DaemonClient;
import io.netrel.model.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;

/** Asks a daemon for an event's receipt until it has one, and adds what the daemon's other routes can explain. */
record ReceiptPoller(RemoteDaemon daemon, Duration timeout) {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    /** Each request gets at least this long, however little of the timeout is left. */
    private static final Duration MIN_REQUEST_TIMEOUT = Duration.ofSeconds(1);

    /**
     * Returns the outcome, or nothing if the daemon has no receipt in time.
     *
     * @throws IOException if the daemon cannot be asked. Once it has answered, it gets the whole timeout to come back
     */
    Optional<EventOutcome> await(Event event, String receiptId) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        boolean hasAnswered = false;
        do {
            try {
                JsonNode receipt = daemon.get("receipts/" + receiptId, Map.of(), timeUntil(deadline));
                return Optional.of(explain(event, receipt, deadline));
            } catch (DaemonClient.ErrorResponse e) {
                if (e.isUnknownRoute()) {
                    throw new IOException("it is a version that keeps no receipts", e);
                }
                if (!e.mayBeTemporary()) {
                    throw e;
                }
                hasAnswered = true;
            } catch (IOException e) {
                if (!hasAnswered) {
                    throw e;
                }
            }
            Thread.sleep(POLL_INTERVAL.toMillis());
        } while (deadline - System.nanoTime() > 0);
        return Optional.empty();
    }

    /** Returns the likeliest reason why {@link #await} got no receipt. */
    String whyNoReceipt() {
        try {
            return daemon.networks(MIN_REQUEST_TIMEOUT)
                    .whyIncomplete()
                    .map(reason -> "it is not ready: " + reason)
                    .orElse("check that it reads this topic of this Kafka");
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private EventOutcome explain(Event event, JsonNode receipt, long deadline) {
        EventOutcome outcome = new EventOutcome(
                receipt.path("outcome").asText(), receipt.path("detail").asText(), List.of());
        try {
            if (!outcome.isApplied()) {
                return withNearestNetwork(outcome, event.network(), daemon.networks(timeUntil(deadline)));
            }
            if (event instanceof Event.State state
                    && !state.down()
                    && !outcome.detail().isEmpty()) {
                JsonNode down = daemon.list(event.network(), "down", timeUntil(deadline));
                return new EventOutcome(outcome.fate(), outcome.detail(), Remedies.commands(state, down));
            }
            return outcome;
        } catch (IOException onlyTheHintIsLost) {
            return outcome;
        }
    }

    /** The replica that wrote the receipt knows only the networks of one partition, so it cannot name the nearest. */
    private static EventOutcome withNearestNetwork(EventOutcome outcome, String network, NetworkList networks) {
        String undefined = "network " + Text.quote(network) + " is not defined";
        String detail = outcome.detail();
        if (!detail.endsWith(undefined)) {
            if (networks.defines(network) || networks.whyIncomplete().isPresent()) {
                return outcome;
            }
            detail += (detail.isEmpty() ? "" : "; ") + undefined;
        }
        return new EventOutcome(outcome.fate(), detail + networks.suggestion(network), List.of());
    }

    private static Duration timeUntil(long deadline) {
        return ObjectUtils.max(Duration.ofNanos(deadline - System.nanoTime()), MIN_REQUEST_TIMEOUT);
    }
}
