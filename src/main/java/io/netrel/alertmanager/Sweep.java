package io.netrel.alertmanager;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Durations;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads one Alertmanager replica's alerts at intervals, and ends those that should no longer fire.
 *
 * <p>It runs on the sender's thread, so that no end can overtake a push of the same alert. It does not wait for the
 * list, so that a slow answer delays no page.
 */
final class Sweep {
    private static final Logger LOG = LoggerFactory.getLogger(Sweep.class);
    private static final Duration LIST_TIMEOUT = Duration.ofSeconds(30);

    private final ReplicaClient client;
    private final String label;
    private final String value;
    private final Duration interval;
    private final Choice choice;
    private Instant askedAt = Instant.MIN;
    private @Nullable Future<HttpResponse<byte[]>> answer;
    private boolean warningLogged;

    @FunctionalInterface
    interface Choice {
        /**
         * Returns the pushes that end what should not fire.
         *
         * @param listedAt the time by Alertmanager's clock, which would ignore an end that lies in its future
         */
        List<PostableAlert> ends(List<StoredAlert> firing, Instant listedAt);
    }

    /** Sweeps the alerts whose {@code label} has this value. */
    Sweep(ReplicaClient client, String label, String value, Duration interval, Choice choice) {
        this.client = client;
        this.label = label;
        this.value = value;
        this.interval = interval;
        this.choice = choice;
    }

    /**
     * Takes the next step, if one is due. A failure is logged, and the next sweep tries again.
     *
     * @param allowed whether this replica knows enough to end alerts. If not, a sweep under way is dropped
     */
    void advance(boolean allowed, Instant now) throws InterruptedException {
        Future<HttpResponse<byte[]>> awaited = answer;
        if (awaited == null) {
            if (allowed && !now.isBefore(askedAt.plus(interval))) {
                askedAt = now;
                answer = client.list(label, value);
            }
            return;
        }
        if (allowed && !awaited.isDone() && now.isBefore(askedAt.plus(LIST_TIMEOUT))) {
            return;
        }
        answer = null;
        try {
            if (!allowed) {
                awaited.cancel(true);
            } else if (awaited.isDone()) {
                end(client.await(awaited), now);
                warningLogged = false;
            } else {
                awaited.cancel(true);
                throw new IOException("it gives no whole answer within " + Durations.format(LIST_TIMEOUT));
            }
        } catch (IOException | BadInputException | DateTimeParseException e) {
            if (!warningLogged) {
                LOG.warn("cannot look for leftover alerts at {}: {}", client.replica, ReplicaClient.reason(e));
            }
            warningLogged = true;
        }
    }

    private void end(HttpResponse<byte[]> response, Instant now) throws IOException, InterruptedException {
        requireSuccess(response.statusCode());
        JsonNode listed = Json.parse(response.body());
        if (!listed.isArray()) {
            throw new IOException("its answer is not a list of alerts");
        }
        Instant listedAt = response.headers()
                .firstValue("Date")
                .map(date -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from))
                .orElse(askedAt);
        List<PostableAlert> ends =
                choice.ends(listed.valueStream().map(StoredAlert::read).toList(), listedAt);
        int most = ReplicaClient.MAX_ALERTS_PER_REQUEST;
        for (int from = 0; from < ends.size(); from += most) {
            requireSuccess(client.post(ends.subList(from, Math.min(ends.size(), from + most)), now));
        }
        if (!ends.isEmpty()) {
            LOG.info("ended leftover alerts at {}: {}", client.replica, ends.size());
        }
    }

    private static void requireSuccess(int status) throws IOException {
        if (status / 100 != 2) {
            throw new IOException("it answers with status " + status);
        }
    }
}
