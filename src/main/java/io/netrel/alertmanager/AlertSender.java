package io.netrel.alertmanager;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.netrel.model.Text;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the current alerts to one Alertmanager replica. Each call compares them with what was last sent, so there is no
 * queue that could overflow.
 */
final class AlertSender {
    private static final Logger LOG = LoggerFactory.getLogger(AlertSender.class);

    /** Alertmanager forgets its alerts when it restarts. */
    private static final Duration RESEND_INTERVAL = Duration.ofMinutes(1);

    /** With a greater lag, the push no longer counts as working, and Prometheus's rule pages in its place. */
    private static final Duration MAX_WORKING_LAG = Duration.ofSeconds(30);

    private final ReplicaClient client;
    private final Clock clock;
    private final Counter delivered;
    private final Counter failed;
    private Map<List<Object>, Attempt> lastSent = new HashMap<>();
    private boolean warningLogged;

    /** When the replica was last found to have every alert. */
    private volatile long upToDateNanos;

    private volatile boolean everAccepted;

    private record Attempt(Instant time, boolean accepted) {}

    AlertSender(ReplicaClient client, boolean pushesIncidents, MeterRegistry registry) {
        this.client = client;
        String url = client.replica.toString();
        Function<String, Counter> counter = outcome -> Counter.builder("netrel.alertmanager.requests")
                .description("Requests to an Alertmanager replica.")
                .tags("url", url, "outcome", outcome)
                .register(registry);
        delivered = counter.apply("delivered");
        failed = counter.apply("failed");
        clock = registry.config().clock();
        upToDateNanos = clock.monotonicTime();
        // The scrape computes the lag, so it grows even if the sender has stopped.
        TimeGauge.builder("netrel.alertmanager.lag", this::lagNanos, TimeUnit.NANOSECONDS)
                .description("Time since an Alertmanager replica was last known to have every alert.")
                .tag("url", url)
                .register(registry);
        // It starts at 0. A 1 after each restart would end the pages that the rule has raised for a push that fails.
        Gauge.builder(
                        "netrel.alertmanager.pushing.incidents",
                        () -> pushesIncidents && everAccepted && lagNanos() < MAX_WORKING_LAG.toNanos() ? 1 : 0)
                .description("1 while an Alertmanager replica is known to take the pushes of incidents.")
                .tag("url", url)
                .register(registry);
    }

    /**
     * Sends each group that has an alert that is new, has changed or is due for a resend. The next call retries a failed
     * request.
     *
     * @param groups alerts that must go in one request, in this order
     * @return false if a request has failed
     */
    boolean deliver(List<List<PostableAlert>> groups, Instant now) throws InterruptedException {
        List<List<PostableAlert>> requests = dueRequests(groups, now);
        try {
            for (List<PostableAlert> request : requests) {
                post(request, now);
            }
            if (lastSent.values().stream().allMatch(Attempt::accepted)) {
                upToDateNanos = clock.monotonicTime();
            }
            return true;
        } catch (IOException e) {
            recordFailure(now);
            if (!warningLogged) {
                LOG.warn(
                        "cannot push alerts to {}: {}; trying again until it works",
                        client.replica,
                        ReplicaClient.reason(e));
            }
            warningLogged = true;
            return false;
        } catch (RuntimeException | Error e) {
            recordFailure(now);
            throw e;
        }
    }

    private long lagNanos() {
        return clock.monotonicTime() - upToDateNanos;
    }

    /** Also forgets every attempt but those that need no repeat yet. */
    private List<List<PostableAlert>> dueRequests(List<List<PostableAlert>> groups, Instant now) {
        Map<List<Object>, Attempt> recentlySent = new HashMap<>();
        List<List<PostableAlert>> requests = new ArrayList<>();
        List<PostableAlert> request = null;
        for (List<PostableAlert> group : groups) {
            boolean due = false;
            for (PostableAlert alert : group) {
                List<Object> version = version(alert);
                Attempt sent = lastSent.get(version);
                if (sent != null && now.isBefore(sent.time().plus(RESEND_INTERVAL))) {
                    recentlySent.put(version, sent);
                } else {
                    due = true;
                }
            }
            if (due) {
                if (request == null || request.size() + group.size() > ReplicaClient.MAX_ALERTS_PER_REQUEST) {
                    request = new ArrayList<>();
                    requests.add(request);
                }
                request.addAll(group);
            }
        }
        lastSent = recentlySent;
        return requests;
    }

    private void recordFailure(Instant now) {
        failed.increment();
        client.renewAfterFailure(now);
    }

    private void post(List<PostableAlert> batch, Instant now) throws IOException, InterruptedException {
        int status = client.post(batch, now);
        boolean accepted = status / 100 == 2;
        if (accepted) {
            delivered.increment();
            everAccepted = true;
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
                    "{} refuses the alert {}",
                    client.replica,
                    Text.printable(batch.get(0).labels().toString()));
        }
        batch.forEach(alert -> lastSent.put(version(alert), new Attempt(now, accepted)));
    }

    private static List<Object> version(PostableAlert alert) {
        return Arrays.asList(alert.labels(), alert.startsAt(), alert.endsAt(), alert.news());
    }
}
