package io.netrel.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.netrel.cli.output.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a report's JSON as CSV. Columns are named as the fields are. */
final class ReportCsv {
    private static final List<String> OF_REPORT = List.of("network", "from", "to", "until", "complete");
    private static final List<String> MEASURED = List.of(
            "outages",
            "downtime_seconds",
            "planned_downtime_seconds",
            "unplanned_downtime_seconds",
            "measured_availability",
            "availability_with_data",
            "availability_without_planned");
    private static final List<String> PREDICTED_AND_JUDGED = List.of(
            "predicted_availability",
            "predicted_exact",
            "predicted_outages",
            "objective",
            "objective_met",
            "counted_seconds",
            "no_data_seconds");
    private static final List<String> OF_OUTAGE = List.of("start", "end", "seconds", "planned_seconds", "ongoing");

    private ReportCsv() {}

    static TextTable ofTargets(JsonNode report) {
        TextTable table = table(
                OF_REPORT,
                List.of("target"),
                MEASURED,
                PREDICTED_AND_JUDGED,
                List.of("measured_bound", "no_data", "has_faults", "remark"));
        String noData = report.path("no_data")
                .valueStream()
                .map(gap -> gap.path("from").asText() + "/" + gap.path("to").asText())
                .collect(Collectors.joining(" "));
        for (JsonNode result : report.path("results")) {
            List<Object> row = cells(report, OF_REPORT);
            // With no data, a count of 0 would read as no outage.
            boolean isKnown = result.path("measured_availability").isNumber();
            row.addAll(cells(result, List.of("target")));
            row.addAll(cells(isKnown ? result : MissingNode.getInstance(), MEASURED));
            row.addAll(cells(result, PREDICTED_AND_JUDGED));
            row.addAll(List.of(
                    ReportWords.boundSign(result),
                    noData,
                    !report.path("faults").isEmpty(),
                    ReportWords.remark(result)));
            table.addRow(row.toArray());
        }
        return table;
    }

    static TextTable ofOutages(JsonNode report) {
        TextTable table = table(
                List.of("network", "target"),
                OF_OUTAGE,
                List.of("causes", "last_down", "maintenances", "outages_omitted", "remark"));
        for (JsonNode result : report.path("results")) {
            for (JsonNode outage : result.path("outage_list")) {
                List<Object> row = cells(report, List.of("network"));
                row.addAll(cells(result, List.of("target")));
                row.addAll(cells(outage, OF_OUTAGE));
                row.add(ReportWords.causes(outage));
                row.add(ReportWords.label(outage.path("last_down")));
                row.add(ReportWords.maintenances(outage));
                row.add(result.path("outages_omitted").asLong());
                row.add(ReportWords.outageRemark(outage));
                table.addRow(row.toArray());
            }
        }
        return table;
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    private static TextTable table(List<String>... titles) {
        return new TextTable(Stream.of(titles).flatMap(List::stream).toArray());
    }

    /** Numbers have no exponent, and are written alike whether they were computed here or read from the daemon. */
    private static List<Object> cells(JsonNode object, List<String> fields) {
        List<Object> cells = new ArrayList<>();
        for (String field : fields) {
            JsonNode value = object.path(field);
            cells.add(value.isNumber() ? ReportWords.plain(value) : value.asText(""));
        }
        return cells;
    }
}
