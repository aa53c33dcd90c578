package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.output.TextTable;
import io.netrel.model.Display;
import io.netrel.model.Text;
import io.netrel.model.Words;
import io.netrel.monitor.Incident;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;

/** A daemon's answer to a what-if: the pages, the incidents, and each service's figure. */
public record WhatIfAnswer(JsonNode json) {
    /** A smaller change of the unreliability does not show in the nines. */
    private static final double MIN_FACTOR = 1.01;

    private static final Comparator<JsonNode> WORST_FIRST = Comparator.comparing(
                    (JsonNode result) -> result.has("unreliability"))
            .thenComparingDouble(result -> -result.path("unreliability").asDouble())
            .thenComparing(result -> result.path("target").asText());

    /** Returns why the answer cannot be relied on as a whole. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        if (results().stream().anyMatch(result -> result.path("stale").asBoolean())) {
            doubts.add("the daemon's figures are stale, so this may not show the latest events");
        }
        List<String> unknown = results().stream()
                .filter(result -> !result.has("unreliability"))
                .map(result -> result.path("target").asText())
                .toList();
        if (!unknown.isEmpty()) {
            doubts.add("there is no figure for " + Text.quoteAll(unknown));
        }
        return doubts;
    }

    /** Returns whether a page would go out, or a service that works now would be out. */
    public boolean isHarmful() {
        return json.path("pages")
                        .valueStream()
                        .anyMatch(page -> page.path("action").asText().equals("page"))
                || results().stream()
                        .anyMatch(result -> result.path("disconnected").asBoolean()
                                && result.path("live_unreliability").asDouble() < 1);
    }

    public void print(PrintWriter out) {
        TextTable pages = new TextTable("WOULD", "SEVERITY", "TITLE");
        json.path("pages")
                .forEach(page -> pages.addRow(
                        page.path("action").asText(),
                        page.path("severity").asText(),
                        page.path("title").asText()));
        Set<String> paged = Set.copyOf(json.path("pages").findValuesAsText("incident"));
        if (pages.isEmpty()) {
            out.println("No page would go out.");
        } else {
            pages.printAligned(out);
        }
        json.path("incidents")
                .valueStream()
                .filter(incident -> !paged.contains(incident.path("id").asText()))
                .forEach(incident -> out.println(Text.printable("Open, with no new page: "
                        + incident.path("title").asText() + " ("
                        + incident.path("severity").asText() + ")")));

        Map<String, Incident.Impact> impacts = impacts();
        TextTable services = new TextTable("TARGET", "WOULD BE", "NINES NOW", "NINES THEN", "DOWNTIME/YEAR THEN");
        for (JsonNode result : results()) {
            boolean exact = result.path("exact").asBoolean();
            JsonNode then = result.path("unreliability");
            services.addRow(
                    result.path("target").asText(),
                    words(result, impacts),
                    nines(result.path("live_unreliability"), exact),
                    nines(then, exact),
                    !then.isNumber() || result.path("disconnected").asBoolean()
                            ? "-"
                            : (exact ? "" : "<=") + Display.downtime(then.asDouble()));
        }
        out.println();
        if (services.isEmpty()) {
            out.println("The network has no targets.");
        } else {
            services.printAligned(out);
        }
    }

    public TextTable csv() {
        Map<String, Incident.Impact> impacts = impacts();
        TextTable table = new TextTable("target", "impact", "live_unreliability", "unreliability", "exact");
        for (JsonNode result : results()) {
            table.addRow(
                    result.path("target").asText(),
                    impacts.get(result.path("target").asText()),
                    result.path("live_unreliability").asText(),
                    result.path("unreliability").asText(),
                    result.path("exact").asText());
        }
        return table;
    }

    private List<JsonNode> results() {
        return json.path("results").valueStream().sorted(WORST_FIRST).toList();
    }

    /** Returns each target's impact in the worst incident that it would be in. */
    private Map<String, Incident.Impact> impacts() {
        Map<String, Incident.Impact> worst = new HashMap<>();
        json.path("incidents")
                .valueStream()
                .flatMap(incident -> incident.path("targets").valueStream())
                .forEach(target -> worst.merge(
                        target.path("target").asText(),
                        Words.parse(
                                Incident.Impact.class,
                                "impact",
                                target.path("impact").asText()),
                        ObjectUtils::max));
        return worst;
    }

    private static String words(JsonNode result, Map<String, Incident.Impact> impacts) {
        if (!result.has("unreliability")) {
            return "unknown";
        }
        Incident.Impact impact = impacts.get(result.path("target").asText());
        if (impact == null) {
            double then = result.path("unreliability").asDouble();
            double now = result.path("live_unreliability").asDouble();
            return then > MIN_FACTOR * now ? "a little weaker" : now > MIN_FACTOR * then ? "better" : "as it is";
        }
        return switch (impact) {
            case UNPROTECTED -> "one failure from an outage";
            case BELOW_OBJECTIVE -> "under its objective";
            case UNDECIDED -> "possibly under its objective";
            case OUT, WEAKENED -> impact.toString();
        };
    }

    private static String nines(JsonNode unreliability, boolean exact) {
        return unreliability.isNumber() ? (exact ? "" : ">=") + Display.nines(unreliability.asDouble(), 2) : "-";
    }
}
