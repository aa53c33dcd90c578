package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.ResultJson;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Prints the open incidents for a person, worst first. */
record IncidentsText(DaemonStatus status, PrintWriter out) {
    private static final int MAX_INCIDENTS = 10;
    private static final int MAX_SERVICES = 5;
    private static final int MAX_WORKS = 5;

    void print(JsonNode incidents) {
        if (incidents.isEmpty()) {
            out.println(whyNotAllClear()
                    .map(why -> "No incident is known, but " + why + ".")
                    .orElse("No incidents."));
            out.println();
        }
        incidents.valueStream().limit(MAX_INCIDENTS).forEach(this::printIncident);
        if (incidents.size() > MAX_INCIDENTS) {
            out.println("and " + (incidents.size() - MAX_INCIDENTS) + " more incidents; --format json lists them.");
            out.println();
        }
    }

    private Optional<String> whyNotAllClear() {
        if (!status.gaps().isEmpty()) {
            return Optional.of("not every replica is ready");
        }
        if (status.targets()
                .valueStream()
                .anyMatch(target -> target.path("stale").asBoolean() || !target.has("unreliability"))) {
            return Optional.of("some targets have no figure, or a stale one");
        }
        return status.targets()
                        .valueStream()
                        .anyMatch(target -> List.of("disconnected", "below-objective", "alerting")
                                .contains(target.path("standing").asText()))
                ? Optional.of("some targets are in trouble that has not lasted long enough for one")
                : Optional.empty();
    }

    private void printIncident(JsonNode incident) {
        // A recovering incident keeps its title and its repair, which are no longer true.
        boolean isRecovering = incident.path("recovering").asBoolean();
        String severity = incident.path("severity").asText();
        line((isRecovering ? "RECOVERING  Was " + severity + ": " : severity.toUpperCase(Locale.ROOT) + "  ")
                + incident.path("title").asText());
        line("  " + incident.path("id").asText() + " in "
                + incident.path("network").asText() + ", since "
                + StatusText.time(incident.path("starts_at"))
                + (incident.path("stale").asBoolean() ? "; stale" : ""));
        int others = incident.path("target_count").asInt() - MAX_SERVICES;
        if (!incident.path("targets").isEmpty()) {
            line("  Services: "
                    + incident.path("targets")
                            .valueStream()
                            .limit(MAX_SERVICES)
                            .map(target -> target.path("target").asText())
                            .collect(Collectors.joining(", "))
                    + (others > 0 ? " and " + others + " more" : ""));
        }
        incident.path("maintenance")
                .valueStream()
                .limit(isRecovering ? 0 : MAX_WORKS)
                .forEach(work -> line("  Work " + work.path("id").asText() + ", " + StatusText.time(work.path("start"))
                        + " to " + StatusText.time(work.path("end")) + ", "
                        + work.path("effect").asText() + "."));
        JsonNode repair = incident.path("best_repair");
        ResultJson.elementOf(repair)
                .filter(element -> !isRecovering)
                .ifPresent(
                        element -> line("  Best repair: " + repair.path("name").asText() + " [" + element.label()
                                + "]. Repairing it " + repair.path("effect").asText() + "."));
        JsonNode acknowledged = incident.path("acknowledged");
        if (!acknowledged.isMissingNode()) {
            String note = acknowledged.path("note").asText();
            line("  Acknowledged by " + acknowledged.path("by").asText() + " at "
                    + StatusText.time(acknowledged.path("time")) + (note.isEmpty() ? "" : ": " + note));
        }
        out.println();
    }

    private void line(String text) {
        out.println(Text.printable(text));
    }
}
