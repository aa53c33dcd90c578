package io.netrel.alertmanager;

import io.micrometer.core.instrument.MeterRegistry;
import io.netrel.monitor.DaemonState;
import io.netrel.task.RepeatingTask;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Pushes the daemon's incidents, alerts and heartbeat to Alertmanager. Each Alertmanager replica gets its own thread, so
 * that a slow one delays no other.
 */
public final class Alertmanager implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);

    private final List<RepeatingTask> tasks = new ArrayList<>();

    public Alertmanager(AlertmanagerSettings settings, DaemonState state, MeterRegistry registry) {
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
        if (settings.trust() != null) {
            client.sslContext(settings.trust());
        }
        for (URI replica : settings.replicas()) {
            ReplicaUpdater updater = new ReplicaUpdater(
                    settings,
                    state,
                    new ReplicaClient(replica, settings.authorization(), client::build, REQUEST_TIMEOUT),
                    registry);
            tasks.add(RepeatingTask.start("netrel-alertmanager", POLL_INTERVAL, () -> {
                updater.update(Instant.now());
                return POLL_INTERVAL;
            }));
        }
    }

    @Override
    public void close() {
        tasks.forEach(RepeatingTask::close);
    }
}
