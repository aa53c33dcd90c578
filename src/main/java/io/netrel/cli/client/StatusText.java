package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.output.TextTable;
import io.netrel.json.ResultJson;
import io.netrel.model.Display;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Prints a daemon's status for a person. A section with nothing to report is left out, and a long one is cut. */
public final class StatusText {
    private static final int MAX_ROWS = 20;
    private static final int MAX_DEAD_LETTERS = 10;
    private static final int MAX_RISKY_WORK = 10;
    private static final int MAX_REPORTS = 3;
    private static final int MAX_REASON_CHARS = 300;

    /** A failed node comes before the many links that are down only because of it. Then the newest comes first. */
    private static final Comparator<JsonNode> CAUSES_FIRST = Comparator.comparing(StatusText::isOnlyAnEffect)
            .thenComparing(item -> time(item.path("since")), Comparator.reverseOrder());

    private final DaemonStatus status;
    private final PrintWriter out;

    public StatusText(DaemonStatus status, PrintWriter out) {
        this.status = status;
        this.out = out;
    }

    public void print() {
        if (status.whyUndefined().isPresent()) {
            out.println("No such network is monitored.");
        } else {
            status.incidents().ifPresent(new IncidentsText(status, out)::print);
            printTargets();
            printAlerts();
        }
        printDown();
        printWork();
        printUndefined();
        printHeld();
        printCoverage();
        printDeadLetters();
        int incidents = status.incidents().map(JsonNode::size).orElse(0);
        // The top of a long status has scrolled off the screen.
        if (incidents > 0 && status.targets().size() + status.alerts().size() > MAX_ROWS) {
            out.println();
            out.println((incidents == 1 ? "1 incident is" : incidents + " incidents are") + " open, and listed first.");
        }
    }

    private void printTargets() {
        TextTable table = new TextTable(
                "NETWORK", "TARGET", "STANDING", "NINES", "BASELINE", "DOWNTIME/YEAR", "OBJECTIVE", "REMARK");
        for (JsonNode target : status.targets()) {
            boolean exact = target.path("exact").asBoolean();
            JsonNode now = target.path("unreliability");
            JsonNode baseline = target.path("baseline_unreliability");
            table.addRow(
                    target.path("network").asText(),
                    target.path("target").asText(),
                    target.path("standing").asText(),
                    now.isNumber() ? (exact ? "" : ">=") + Display.nines(now.asDouble(), 2) : "-",
                    baseline.isNumber() ? (exact ? "" : ">=") + Display.nines(baseline.asDouble(), 2) : "-",
                    now.isNumber() ? (exact ? "" : "<=") + Display.downtime(now.asDouble()) : "-",
                    target.path("objective").asText(),
                    target.path("stale").asBoolean()
                            ? "stale"
                            : target.path("refused").asText());
        }
        if (table.isEmpty()) {
            out.println("No targets.");
        } else {
            table.printAligned(out);
        }
    }

    private void printAlerts() {
        TextTable firing = new TextTable("ALERT", "NETWORK", "SINCE", "SUMMARY");
        status.alerts()
                .forEach(alert -> firing.addRow(Stream.of("alert", "network", "starts_at", "summary")
                        .map(field -> alert.path(field).asText())
                        .toArray()));
        out.println();
        if (firing.isEmpty()) {
            out.println("No alerts are firing.");
        } else {
            firing.printAligned(out);
        }
    }

    private void printDown() {
        DaemonStatus.Items down = status.fetch("down", MAX_ROWS);
        printSection(
                new TextTable("DOWN", "NETWORK", "SINCE", "REPORTED BY"),
                down.fetched().stream().sorted(CAUSES_FIRST).limit(MAX_ROWS).toList(),
                item -> List.of(element(item), NetworkList.nameOf(item), time(item.path("since")), reports(item)),
                down.total(),
                "down");
    }

    private void printWork() {
        DaemonStatus.Work work = status.fetchWork();
        List<JsonNode> risky = work.risky();
        printSection(
                new TextTable("RISKY WORK", "NETWORK", "FROM", "UNTIL", "RISK", "SERVICES"),
                risky.stream().limit(MAX_RISKY_WORK).toList(),
                interval -> List.of(
                        firstOf(interval.path("maintenances").valueStream()),
                        NetworkList.nameOf(interval),
                        time(interval.path("start")),
                        time(interval.path("end")),
                        interval.path("risk").asText("not evaluated")
                                + (interval.path("conflict").asBoolean() ? ", conflict" : "")
                                + (interval.path("stale").asBoolean() ? ", stale" : ""),
                        firstOf(interval.path("affected")
                                .valueStream()
                                .filter(target -> target.path("risk").equals(interval.path("risk")))
                                .map(target -> target.path("target")))),
                risky.size(),
                "risky intervals");
        printSection(
                new TextTable("NETWORK", "WORK THAT IS NOT JUDGED"),
                work.unjudged().stream().limit(MAX_RISKY_WORK).toList(),
                item -> List.of(NetworkList.nameOf(item), reason(item)),
                work.unjudged().size(),
                "not judged");
        if (status.definedNetworks().count() > DaemonStatus.MAX_NETWORKS_WITH_WORK) {
            out.println();
            out.println("Planned work is read for " + DaemonStatus.MAX_NETWORKS_WITH_WORK
                    + " networks; name another with --network.");
        }
    }

    private static String firstOf(Stream<JsonNode> texts) {
        return Text.listFirst(texts.toList(), MAX_REPORTS, JsonNode::asText);
    }

    private void printUndefined() {
        List<JsonNode> undefined = status.networks().stream()
                .filter(summary -> !NetworkList.isDefined(summary))
                .toList();
        printSection(
                new TextTable("UNDEFINED NETWORK", "REMARK"),
                undefined.stream().limit(MAX_ROWS).toList(),
                summary -> List.of(
                        NetworkList.nameOf(summary),
                        "it has observations but no topology"
                                + status.allNetworks().suggestion(NetworkList.nameOf(summary))),
                undefined.size(),
                "undefined");
    }

    private void printHeld() {
        DaemonStatus.Items held = status.fetch("held", MAX_ROWS);
        printSection(
                new TextTable("HELD", "NETWORK", "REASON"),
                held.fetched().stream().limit(MAX_ROWS).toList(),
                item -> List.of(element(item), NetworkList.nameOf(item), reason(item)),
                held.total(),
                "held");
    }

    private void printCoverage() {
        List<JsonNode> gaps = status.networks().stream()
                .filter(NetworkList::isDefined)
                .filter(summary -> summary.path("unwatched_links").asInt()
                                + summary.path("unmatched_ports").asInt()
                        > 0)
                .toList();
        printSection(
                new TextTable("NETWORK", "LINKS THAT NOTHING WATCHES", "PORTS THAT MATCH NO LINK"),
                gaps.stream().limit(MAX_ROWS).toList(),
                summary -> List.of(
                        NetworkList.nameOf(summary),
                        summary.has("unwatched_links")
                                ? summary.path("unwatched_links").asInt() + " of "
                                        + summary.path("links").asInt()
                                : "",
                        summary.path("unmatched_ports").asText()),
                gaps.size(),
                "with such links or ports");
    }

    private void printDeadLetters() {
        List<JsonNode> letters = status.fetchDeadLetters();
        printSection(
                new TextTable("DEAD LETTER AT", "TOPIC", "PARTITION", "OFFSET", "REASON"),
                letters.stream().limit(MAX_DEAD_LETTERS).toList(),
                letter -> List.of(
                        time(letter.path("time")),
                        letter.path("topic").asText(),
                        letter.path("partition").asText(),
                        letter.path("offset").asText(),
                        reason(letter)),
                letters.size(),
                "with other reasons");
    }

    /** Prints the rows that are shown, and counts the rest of the {@code total} as being {@code what}. */
    private void printSection(
            TextTable table, List<JsonNode> shown, Function<JsonNode, List<String>> row, long total, String what) {
        if (total == 0) {
            return;
        }
        out.println();
        if (shown.isEmpty()) {
            out.println(total + " " + what + "; the daemon does not say which.");
            return;
        }
        shown.forEach(item -> table.addRow(row.apply(item).toArray()));
        table.printAligned(out);
        if (total > shown.size()) {
            out.println("and " + (total - shown.size()) + " more " + what + "; --format json lists them.");
        }
    }

    private static boolean isOnlyAnEffect(JsonNode down) {
        return down.path("reported_by").valueStream().noneMatch(report -> report.has("topic"));
    }

    private static String element(JsonNode item) {
        return ResultJson.elementOf(item).map(ElementRef::label).orElse("");
    }

    private static String reports(JsonNode down) {
        JsonNode reports = down.path("reported_by");
        return reports.valueStream()
                        .limit(MAX_REPORTS)
                        .map(report -> report.path("summary").asText())
                        .collect(Collectors.joining("; "))
                + (reports.size() > MAX_REPORTS ? "; and " + (reports.size() - MAX_REPORTS) + " more" : "");
    }

    private static String reason(JsonNode item) {
        return StringUtils.abbreviate(item.path("reason").asText(), MAX_REASON_CHARS);
    }

    /** Returns a time without its fraction of a second, so that it also sorts as text. */
    static String time(JsonNode time) {
        return time.asText().replaceFirst("\\.\\d+Z$", "Z");
    }
}
