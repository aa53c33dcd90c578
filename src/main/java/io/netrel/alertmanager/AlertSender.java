package io.netrel.alertmanager;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.netrel.json.Durations;
import io.netrel.json.Json;
import io.netrel.model.Text;
import io.netrel.monitor.Alert;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the current alerts to one Alertmanager replica. Each call compares them with what was last sent, so there is no
 * queue that could overflow.
 */
final class AlertSender {
    private static final Logger LOG = LoggerFactory.getLogger(AlertSender.class);
    private static final int MAX_ALERTS_PER_REQUEST = 200;
    private static final Duration RESEND_INTERVAL = Duration.ofMinutes(1);

    /** Alertmanager resolves a firing alert by itself after this long without a resend. */
    private static final Duration EXPIRY = RESEND_INTERVAL.multipliedBy(4);

    /** A client whose own thread has died fails every request, so a failure replaces it, at most this often. */
    private static final Duration CLIENT_RENEWAL = Duration.ofSeconds(30);

    private final AlertmanagerSettings settings;
    private final URI replica;
    private final Supplier<HttpClient> clients;
    private final Duration requestTimeout;
    private final Clock clock;
    private final Counter delivered;
    private final Counter failed;
    private HttpClient client;
    private Instant clientTrustedUntil = Instant.MIN;
    private Map<List<Object>, Attempt> lastSent = new HashMap<>();
    private boolean warningLogged;

    /** When the replica was last found to have every alert. */
    private volatile long upToDateNanos;

    private record Attempt(Instant time, boolean accepted) {}

    AlertSender(
            AlertmanagerSettings settings,
            URI replica,
            Supplier<HttpClient> clients,
            Duration requestTimeout,
            MeterRegistry registry) {
        this.settings = settings;
        this.replica = replica;
        this.clients = clients;
        this.requestTimeout = requestTimeout;
        client = clients.get();
        Function<String, Counter> counter = outcome -> Counter.builder("netrel.alertmanager.requests")
                .description("Requests to an Alertmanager replica.")
                .tags("url", replica.toString(), "outcome", outcome)
                .register(registry);
        delivered = counter.apply("delivered");
        failed = counter.apply("failed");
        clock = registry.config().clock();
        upToDateNanos = clock.monotonicTime();
        // The scrape computes the lag, so it grows even if the sender has stopped.
        TimeGauge.builder("netrel.alertmanager.lag", () -> clock.monotonicTime() - upToDateNanos, TimeUnit.NANOSECONDS)
                .description("Time since an Alertmanager replica was last known to have every alert.")
                .tag("url", replica.toString())
                .register(registry);
    }

    /** Sends each alert that is new, has resolved or is due for a resend. The next call retries a failed request. */
    void deliver(List<Alert> alerts, Instant now) throws InterruptedException {
        Map<List<Object>, Attempt> recentlySent = new HashMap<>();
        List<Alert> due = new ArrayList<>();
        for (Alert alert : alerts) {
            Attempt sent = lastSent.get(identity(alert));
            if (sent != null && now.isBefore(sent.time().plus(RESEND_INTERVAL))) {
                recentlySent.put(identity(alert), sent);
            } else {
                due.add(alert);
            }
        }
        lastSent = recentlySent;
        try {
            for (int from = 0; from < due.size(); from += MAX_ALERTS_PER_REQUEST) {
                post(due.subList(from, Math.min(due.size(), from + MAX_ALERTS_PER_REQUEST)), now);
            }
            if (lastSent.values().stream().allMatch(Attempt::accepted)) {
                upToDateNanos = clock.monotonicTime();
            }
        } catch (IOException e) {
            recordFailure(now);
            if (!warningLogged) {
                String why = e instanceof ConnectException
                        ? "nothing accepts connections there"
                        : Text.printable(String.valueOf(e.getMessage()));
                LOG.warn("cannot push alerts to {}: {}; trying again until it works", replica, why);
            }
            warningLogged = true;
        } catch (RuntimeException | Error e) {
            recordFailure(now);
            throw e;
        }
    }

    private void recordFailure(Instant now) {
        failed.increment();
        if (now.isAfter(clientTrustedUntil)) {
            client = clients.get();
            clientTrustedUntil = now.plus(CLIENT_RENEWAL);
        }
    }

    private void post(List<Alert> batch, Instant now) throws IOException, InterruptedException {
        String expires = now.plus(EXPIRY).toString();
        int status = send(Json.bytes(Json.array(batch, alert -> {
            ObjectNode postable = PostableAlert.toJson(alert, settings.console());
            return alert.firing() ? postable.put("endsAt", expires) : postable;
        })));
        boolean accepted = status / 100 == 2;
        if (accepted) {
            delivered.increment();
            warningLogged = false;
        } else if (status != 400 && status != 422) {
            throw new IOException("it answers with status " + status);
        } else if (batch.size() > 1) {
            // Alertmanager fails the whole request for one invalid alert, so halve the batch to isolate it.
            post(batch.subList(0, batch.size() / 2), now);
            post(batch.subList(batch.size() / 2, batch.size()), now);
            return;
        } else {
            failed.increment();
            LOG.warn(
                    "{} refuses the alert {} of target {}",
                    replica,
                    batch.get(0).name(),
                    Text.quote(batch.get(0).target()));
        }
        batch.forEach(alert -> lastSent.put(identity(alert), new Attempt(now, accepted)));
    }

    /** Returns the status of the answer. A request's own timeout would cover the headers, but not the body. */
    private int send(byte[] body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(replica.toString().replaceFirst("/*(api/v2/alerts/?)?$", "") + "/api/v2/alerts"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        if (settings.authorization() != null) {
            request.header("Authorization", settings.authorization());
        }
        Future<HttpResponse<Void>> answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            return answer.get(requestTimeout.toNanos(), TimeUnit.NANOSECONDS).statusCode();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (TimeoutException e) {
            throw new IOException("it gives no whole answer within " + Durations.format(requestTimeout), e);
        } finally {
            answer.cancel(true);
        }
    }

    private static List<Object> identity(Alert alert) {
        return List.of(alert.network(), alert.target(), alert.name(), alert.labels(), alert.startsAt(), alert.firing());
    }
}
