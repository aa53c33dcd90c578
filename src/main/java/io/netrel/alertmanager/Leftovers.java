package io.netrel.alertmanager;

import static java.util.stream.Collectors.toSet;

import io.netrel.monitor.AlertName;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.NetworkView;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses the pushed alerts that no daemon will ever end, and that would otherwise fire until they expire. They are left
 * by a missed resolution, a target whose labels have changed, lost state or a changed setting.
 */
final class Leftovers implements Sweep.Choice {
    /** How long a replica must have been ready, and how long an alert must have gone without a push. */
    static final Duration MIN_AGE = Duration.ofMinutes(5);

    static final Duration SWEEP_INTERVAL = Duration.ofMinutes(2);

    private static final Set<String> NETWORK_ALERTS = Stream.concat(
                    Stream.of(IncidentPages.ALERT_NAME),
                    Stream.of(AlertName.values()).map(AlertName::toString))
            .collect(toSet());

    private final DaemonState state;
    private final AlertmanagerSettings settings;

    Leftovers(DaemonState state, AlertmanagerSettings settings) {
        this.state = state;
        this.settings = settings;
    }

    @Override
    public List<PostableAlert> ends(List<StoredAlert> firing, Instant listedAt) {
        Set<String> known = state.networks().stream()
                .filter(Leftovers::hasFreshFigures)
                .map(NetworkView::network)
                .collect(toSet());
        Set<Map<String, String>> held = CurrentAlerts.firing(CurrentAlerts.of(state, settings));
        return firing.stream()
                .filter(alert -> alert.updatedAt().plus(MIN_AGE).isBefore(listedAt) && !held.contains(alert.labels()))
                .filter(alert -> NETWORK_ALERTS.contains(alert.label("alertname"))
                        ? known.contains(alert.label("network"))
                        : settings.heartbeat().isZero() && Heartbeat.isDown(alert, settings))
                .map(alert -> alert.ended(listedAt, annotations(alert)))
                .toList();
    }

    private static boolean hasFreshFigures(NetworkView view) {
        return view.isDefined()
                && !view.hasUnconfirmedReports()
                && view.targets().stream().allMatch(target -> target.outcome() != null && !target.stale());
    }

    /** The daemon does not know why the alert was left, so it does not claim that the trouble has ended. */
    private static Map<String, String> annotations(StoredAlert alert) {
        return Map.of(
                "summary",
                "netrel no longer raises this alert: " + alert.summary(),
                "description",
                "The trouble may have ended, or go on under another alert. The console has the present state:\n"
                        + alert.url(),
                "stage",
                "withdrawn");
    }
}
