package io.netrel.alertmanager;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.netrel.alertmanager.AlertmanagerSettings.Push;
import io.netrel.model.Display;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Incident;
import io.netrel.monitor.NetworkView;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Lists what Alertmanager should have from this replica: what fires, and what has lately ended. */
final class CurrentAlerts {
    private CurrentAlerts() {}

    /** Returns groups that must each go in one request. Incidents come first, since only they page. */
    static List<List<PostableAlert>> of(DaemonState state, AlertmanagerSettings settings) {
        // Read what has ended first. An alert that ends and fires again between the two reads must stay firing.
        List<Incident> incidents = new ArrayList<>(state.endedIncidents());
        List<Alert> alerts = new ArrayList<>(state.resolvedAlerts());
        Collection<NetworkView> networks = state.networks();
        for (NetworkView view : networks) {
            incidents.addAll(view.incidents());
            alerts.addAll(view.firingAlerts());
        }
        List<List<PostableAlert>> groups = new ArrayList<>();
        if (settings.push() != Push.ALERTS) {
            incidents.forEach(incident -> groups.add(IncidentPages.of(incident)));
        }
        if (settings.push() != Push.INCIDENTS) {
            alerts.forEach(alert -> groups.add(List.of(of(alert, settings.console()))));
        }
        Set<Map<String, String>> firing = firing(groups);
        return groups.stream()
                .map(group -> group.stream()
                        .filter(alert -> alert.isOpen() || !firing.contains(alert.labels()))
                        .toList())
                .toList();
    }

    /** Returns the labels of each alert that fires. */
    static Set<Map<String, String>> firing(List<List<PostableAlert>> groups) {
        return groups.stream()
                .flatMap(List::stream)
                .filter(PostableAlert::isOpen)
                .map(PostableAlert::labels)
                .collect(toSet());
    }

    static PostableAlert of(Alert alert, String console) {
        Map<String, String> labels = new TreeMap<>(alert.labels());
        labels.put("alertname", alert.name().toString());
        labels.put("network", alert.network());
        labels.put("target", alert.target());
        labels.put("severity", alert.name().severity());
        labels.put("origin", PostableAlert.ORIGIN);
        String url = console + "/#network=" + URLEncoder.encode(alert.network(), UTF_8) + "&target="
                + URLEncoder.encode(alert.target(), UTF_8);
        return new PostableAlert(labels, alert.startsAt(), alert.endsAt(), url, List.of(), () -> annotations(alert));
    }

    private static Map<String, String> annotations(Alert alert) {
        Map<String, String> annotations = new TreeMap<>();
        annotations.put("summary", alert.summary());
        annotations.put("unreliability", Display.probability(alert.unreliability()));
        annotations.put("baseline_unreliability", Display.probability(alert.baselineUnreliability()));
        annotations.put("exact", String.valueOf(alert.exact()));
        annotations.put(
                "causes",
                alert.causes().stream().map(cause -> cause.element().label()).collect(joining(", ")));
        return annotations;
    }
}
