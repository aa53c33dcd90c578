package io.netrel.alertmanager;

import static java.util.stream.Collectors.joining;

import io.netrel.model.Text;
import io.netrel.model.Words;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Page;
import io.netrel.monitor.MonitorJson;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Converts an incident's pages to alerts. */
final class IncidentPages {
    static final String ALERT_NAME = "NetworkIncident";

    /** How a page stands to its incident. It is the annotation {@code stage}, which templates read. */
    private enum Stage {
        /** It fires, and is the incident's latest page. */
        LATEST(""),
        /** It fires, and so does a later page. */
        SUPERSEDED(""),
        /** It has ended, and the incident goes on at a lower severity. */
        EASED("Not over yet: "),
        /** It has ended, and the incident goes on under another page. */
        REPLACED("Not over yet: "),
        /** The incident has ended. */
        ENDED("");

        /** Alertmanager calls every ended alert "resolved", so the summary must say if the trouble goes on. */
        private final String prefix;

        Stage(String prefix) {
            this.prefix = prefix;
        }
    }

    private IncidentPages() {}

    /**
     * Returns the firing pages before the ended ones. Alertmanager takes them in order, so it never sees a group empty
     * when a warning takes the place of a critical page.
     */
    static List<PostableAlert> of(Incident incident) {
        return incident.pages().stream()
                .sorted(Comparator.comparing(page -> !page.firing()))
                .map(page -> of(incident, page))
                .toList();
    }

    private static PostableAlert of(Incident incident, Page page) {
        Map<String, String> labels = new TreeMap<>(page.labels());
        labels.remove("target");
        labels.put("alertname", ALERT_NAME);
        labels.put("network", incident.network());
        labels.put("incident", page.incident());
        labels.put("page", String.valueOf(page.number()));
        labels.put("severity", page.severity().toString());
        labels.put("origin", PostableAlert.ORIGIN);
        Stage stage = stage(incident, page);
        Incident.Repair repair = incident.bestRepair();
        // A repair's effect holds figures, which may change with every event.
        List<?> news = Arrays.asList(
                incident.title(),
                stage,
                repair == null ? null : repair.element(),
                incident.acknowledgement(),
                incident.maintenance());
        return new PostableAlert(
                labels, page.startsAt(), page.endsAt(), incident.url(), news, () -> annotations(incident, stage));
    }

    private static Stage stage(Incident incident, Page page) {
        if (page.firing()) {
            return incident.pages().stream().anyMatch(other -> other.firing() && supersedes(other, page))
                    ? Stage.SUPERSEDED
                    : Stage.LATEST;
        } else if (incident.firing()) {
            return incident.severity().compareTo(page.severity()) < 0 ? Stage.EASED : Stage.REPLACED;
        }
        return incident.joinedTo() == null ? Stage.ENDED : Stage.REPLACED;
    }

    /** The numbers of two incidents that have joined cannot be compared. */
    private static boolean supersedes(Page later, Page earlier) {
        return later.incident().equals(earlier.incident()) && later.number() > earlier.number();
    }

    private static Map<String, String> annotations(Incident incident, Stage stage) {
        Map<String, String> annotations = new TreeMap<>();
        annotations.put("summary", stage.prefix + incident.title());
        annotations.put(
                "description", MonitorJson.write(incident, 0).path("body").asText());
        annotations.put("stage", Words.hyphenated(stage));
        annotations.put("url", incident.url());
        annotations.put(
                "causes", incident.causes().stream().map(Incident.Cause::name).collect(joining(", ")));
        Incident.Repair repair = incident.bestRepair();
        if (repair != null) {
            annotations.put("best_repair", repair.name());
        }
        if (!incident.maintenance().isEmpty()) {
            annotations.put(
                    "maintenance",
                    incident.maintenance().stream()
                            .map(work -> Text.printable(work.id()) + " (" + work.role() + ")")
                            .collect(joining(", ")));
        }
        Incident.Acknowledgement acknowledgement = incident.acknowledgement();
        if (acknowledgement != null) {
            annotations.put("acknowledged", acknowledgement.text());
        }
        return annotations;
    }
}
