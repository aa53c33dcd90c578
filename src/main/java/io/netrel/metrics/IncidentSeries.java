package io.netrel.metrics;

import io.netrel.model.Text;
import io.netrel.monitor.Incident;
import io.netrel.monitor.NetworkView;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.List;

/** Builds the series of one network's incidents. They are outside the series limit, so that no page is left out. */
final class IncidentSeries {
    private static final int MAX_NAMED_SERVICES = 3;

    private IncidentSeries() {}

    static void add(NetworkView view, ScrapeSamples samples) {
        List<Incident> incidents = view.incidents();
        for (Incident.Severity severity : Incident.Severity.values()) {
            samples.add(
                    Metric.INCIDENTS, Labels.of("network", view.network(), "severity", severity.toString()), (double)
                            incidents.stream()
                                    .filter(incident -> incident.severity() == severity)
                                    .count());
        }
        for (Incident incident : incidents) {
            addIncident(incident, samples);
            addPages(incident, samples);
        }
    }

    private static void addIncident(Incident incident, ScrapeSamples samples) {
        Labels labels = Labels.of("network", incident.network(), "incident", incident.id());
        Incident.Repair repair = incident.bestRepair();
        Incident.Acknowledgement acknowledgement = incident.acknowledgement();
        samples.add(
                Metric.INCIDENT_INFO,
                labels.add("severity", incident.severity().toString())
                        .add("title", incident.title())
                        .add("best_repair", repair == null ? "" : repair.name())
                        .add("acknowledged_by", acknowledgement == null ? "" : Text.printable(acknowledgement.by())),
                1);
        samples.add(
                Metric.INCIDENT_START_TIMESTAMP_SECONDS,
                labels,
                incident.startsAt().toEpochMilli() / 1e3);
        samples.add(Metric.INCIDENT_TARGETS, labels, incident.services().size());
        samples.add(Metric.INCIDENT_TARGETS_OUT, labels, (double) incident.services().stream()
                .filter(service -> service.impact() == Incident.Impact.OUT)
                .count());
        samples.addFlag(Metric.INCIDENT_ACKNOWLEDGED, labels, acknowledgement != null);
    }

    private static void addPages(Incident incident, ScrapeSamples samples) {
        Incident.Repair repair = incident.bestRepair();
        Incident.Acknowledgement acknowledgement = incident.acknowledgement();
        Labels texts = Labels.of(
                "network", incident.network(),
                "title", incident.title(),
                "services", services(incident.services()),
                "repair", repair == null ? "" : repair.name() + ". Repairing it " + repair.effect() + ".",
                "acknowledged", acknowledgement == null ? "" : acknowledgement.text(),
                "url", incident.url());
        incident.pages().stream()
                .filter(Incident.Page::firing)
                .forEach(page -> samples.add(
                        Metric.INCIDENT_PAGE,
                        texts.add("incident", page.incident())
                                .add("page", String.valueOf(page.number()))
                                .add("severity", page.severity().toString()),
                        1));
    }

    private static String services(List<Incident.Service> services) {
        return Text.listFirst(services, MAX_NAMED_SERVICES, service -> Text.printable(service.target()));
    }
}
