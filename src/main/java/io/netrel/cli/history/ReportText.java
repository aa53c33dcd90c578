package io.netrel.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.output.TextTable;
import io.netrel.json.Durations;
import io.netrel.model.Display;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Prints a report's JSON for people: what is missing first, then the targets, then their outages. */
public final class ReportText {
    private static final int MAX_CAUSES_SHOWN = 8;

    private final JsonNode report;
    private final ZoneId zone;

    public ReportText(JsonNode report, ZoneId zone) {
        this.report = report;
        this.zone = zone;
    }

    public void print(PrintWriter out) {
        out.println("Network " + Text.printable(report.path("network").asText()) + ", " + period(report));
        warnings().forEach(warning -> out.println(Text.printable(warning)));
        report.path("faults").forEach(fault -> out.println("Fault: " + Text.printable(fault.asText())));
        out.println();
        if (report.path("results").isEmpty()) {
            out.println("No target was defined in this period.");
            return;
        }
        targets().printAligned(out);
        TextTable outages = outages();
        if (!outages.isEmpty()) {
            out.println();
            outages.printAligned(out);
        }
        omission().ifPresent(line -> out.println(System.lineSeparator() + line));
    }

    /** Returns all that limits what the figures say. */
    List<String> warnings() {
        List<String> lines = new ArrayList<>();
        for (JsonNode gap : report.path("no_data")) {
            lines.add("No data: " + gap.path("reason").asText() + ", " + period(gap));
        }
        if (report.path("results")
                .valueStream()
                .anyMatch(result -> !ReportWords.boundSign(result).isEmpty())) {
            lines.add("Time with no data counts as not out, so a figure marked ≤ is an upper bound.");
        }
        JsonNode until = report.path("until");
        if (!until.equals(report.path("to")) && !until.equals(report.path("from"))) {
            lines.add("The figures cover the time up to " + time(until) + ".");
        }
        if (report.path("stale").asBoolean()) {
            lines.add("The daemon may not have the latest events.");
        }
        if (!report.path("faults").isEmpty()) {
            lines.add("Some of the input is bad and was left out, so this report may be incomplete.");
        }
        report.path("remarks").forEach(remark -> lines.add("Note: " + remark.asText()));
        return lines;
    }

    /** Returns a sentence if some outages are not listed. */
    Optional<String> omission() {
        long omitted = report.path("results")
                .valueStream()
                .mapToLong(result -> result.path("outages_omitted").asLong())
                .sum();
        return omitted == 0
                ? Optional.empty()
                : Optional.of("Outages that are counted but not listed: " + omitted
                        + ". --outages N lists the N longest of" + " each target.");
    }

    private TextTable targets() {
        TextTable table = new TextTable(
                "TARGET",
                "OUTAGES",
                "EXPECTED",
                "DOWNTIME",
                "PLANNED",
                "MEASURED",
                "WITHOUT PLANNED",
                "PREDICTED",
                "OBJECTIVE",
                "REMARK");
        boolean hasPlanned = report.path("results")
                .valueStream()
                .anyMatch(result -> result.path("planned_downtime_seconds").asDouble() > 0);
        for (JsonNode result : report.path("results")) {
            boolean isKnown = result.path("measured_availability").isNumber();
            String sign = ReportWords.boundSign(result);
            table.addRow(
                    result.path("target").asText(),
                    isKnown ? result.path("outages").asText() : "-",
                    expected(result.path("predicted_outages")),
                    isKnown ? duration(result.path("downtime_seconds")) : "-",
                    isKnown ? duration(result.path("planned_downtime_seconds")) : "-",
                    isKnown ? availability(sign, result.path("measured_availability")) : "unknown",
                    hasPlanned ? availability(sign, result.path("availability_without_planned")) : "",
                    availability(
                            result.path("predicted_exact").asBoolean() ? "" : "≥",
                            result.path("predicted_availability")),
                    objective(result),
                    ReportWords.remark(result));
        }
        return table;
    }

    private TextTable outages() {
        TextTable table =
                new TextTable("TARGET", "START", "END", "DURATION", "PLANNED", "CAUSES", "LAST DOWN", "WORK", "REMARK");
        for (JsonNode result : report.path("results")) {
            for (JsonNode outage : result.path("outage_list")) {
                JsonNode planned = outage.path("planned_seconds");
                table.addRow(
                        result.path("target").asText(),
                        time(outage.path("start")),
                        time(outage.path("end")),
                        duration(outage.path("seconds")),
                        planned.asDouble() > 0 ? duration(planned) : "",
                        Text.listFirst(
                                outage.path("causes").valueStream().toList(), MAX_CAUSES_SHOWN, ReportWords::label),
                        ReportWords.label(outage.path("last_down")),
                        ReportWords.maintenances(outage),
                        ReportWords.outageRemark(outage));
            }
        }
        return table;
    }

    private static String objective(JsonNode result) {
        JsonNode met = result.path("objective_met");
        JsonNode soFar = result.path("objective_met_so_far");
        String open = !soFar.isBoolean() ? "unknown" : soFar.asBoolean() ? "met so far" : "below so far";
        String verdict = !met.isBoolean() ? open : met.asBoolean() ? "met" : "MISSED";
        return result.path("objective").isNumber() ? ReportWords.plain(result.path("objective")) + " " + verdict : "";
    }

    private static String availability(String sign, JsonNode value) {
        return value.isNumber()
                ? sign
                        + Display.reliability(
                                BigDecimal.ONE.subtract(value.decimalValue()).doubleValue())
                : "";
    }

    private static String expected(JsonNode outages) {
        return outages.isNumber()
                ? outages.decimalValue()
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }

    /** Formats seconds as in {@code 1d13h40m43s}, and keeps the fraction of a time below a minute. */
    private static String duration(JsonNode seconds) {
        return seconds.asDouble() < 60
                ? ReportWords.plain(seconds) + "s"
                : Durations.format(Duration.ofSeconds(Math.round(seconds.asDouble())));
    }

    private String period(JsonNode object) {
        return "from " + time(object.path("from")) + " to " + time(object.path("to"));
    }

    private String time(JsonNode time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.parse(time.asText()).atZone(zone));
    }
}
