package io.netrel.alertmanager;

import io.micrometer.core.instrument.MeterRegistry;
import io.netrel.alertmanager.AlertmanagerSettings.Push;
import io.netrel.monitor.DaemonState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps one Alertmanager replica up to date: it pushes the heartbeat and the alerts, and then sweeps. */
final class ReplicaUpdater {
    private final AlertmanagerSettings settings;
    private final DaemonState state;
    private final AlertSender sender;
    private final Heartbeat heartbeat;
    private final Sweep downPages;
    private final Sweep leftovers;
    private @Nullable Instant workingSince;

    ReplicaUpdater(AlertmanagerSettings settings, DaemonState state, ReplicaClient client, MeterRegistry registry) {
        this.settings = settings;
        this.state = state;
        sender = new AlertSender(client, settings.push() != Push.ALERTS, registry);
        heartbeat = new Heartbeat(settings);
        downPages = new Sweep(client, "alertname", Heartbeat.DOWN, heartbeat.interval, heartbeat);
        leftovers = new Sweep(
                client, "origin", PostableAlert.ORIGIN, Leftovers.SWEEP_INTERVAL, new Leftovers(state, settings));
    }

    void update(Instant now) throws InterruptedException {
        boolean working = state.whyNotReady().isEmpty() && state.whyUnhealthy().isEmpty();
        if (!working) {
            workingSince = null;
        } else if (workingSince == null) {
            workingSince = now;
        }
        boolean settled = workingSince != null && !now.isBefore(workingSince.plus(Leftovers.MIN_AGE));

        // The beat goes last, so that a daemon that cannot push its pages does not seem to work.
        List<List<PostableAlert>> groups = new ArrayList<>(CurrentAlerts.of(state, settings));
        List<PostableAlert> beat = heartbeat.beat(working, now);
        groups.add(beat);
        boolean delivered = sender.deliver(groups, now);
        downPages.advance(delivered && !beat.isEmpty(), now);
        leftovers.advance(delivered && settled, now);
    }
}
