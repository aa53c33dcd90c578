package io.netrel.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.command.BudgetOption;
import io.netrel.cli.command.Placeholder;
import io.netrel.cli.output.OutputOptions;
import io.netrel.history.Reports;
import io.netrel.model.BadInputException;
import io.netrel.model.FailureModel;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrel report}: prints what each target achieved in a period, from a file of events or from the daemon. */
@Command(
        name = "report",
        description = "Show each target's outages, their causes, and its measured availability in a period.",
        footer = {
            "",
            "The period is by default all that the file covers, or the daemon's current month.",
            "A daemon's token may also be in NETREL_HTTP_TOKEN.",
            "",
            "Examples:",
            "  netrel report backbone.yaml --events events.jsonl --from 2026-03-01 --to 2026-04-01",
            "  netrel report --network backbone --month 2026-03 --zone Asia/Baghdad --check",
            "  netrel report --target bgd-basra --outages 1000 --format csv --per-outage"
        })
public final class ReportCommand implements Callable<Integer> {
    @Option(
            names = "--outages",
            paramLabel = "N",
            description = "List the N longest outages of each target. All are counted. Default: ${DEFAULT-VALUE}")
    private int maxOutages = Reports.Options.DEFAULT.maxOutages();

    @Option(names = "--per-outage", description = "In CSV, give a row for each outage in place of each target.")
    private boolean perOutage;

    @Option(names = "--check", description = "Exit with 1 unless every objective is known to have been met.")
    private boolean check;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final HistoryOptions source = new HistoryOptions();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Override
    public Integer call() throws IOException {
        if (maxOutages < 0) {
            throw new BadInputException("--outages must be 0 or more, but is " + maxOutages);
        }
        if (perOutage && output.format != OutputOptions.Format.CSV) {
            throw new BadInputException("--per-outage needs --format csv; the other formats always list the outages");
        }
        JsonNode report = source.readsFile() ? fromFile() : fromDaemon();
        List<String> failures = check ? failures(report) : List.of();
        int status = !report.path("faults").isEmpty()
                ? ExitCode.USAGE
                : failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
        ReportText text = new ReportText(report, source.period.zone());
        if (output.format == OutputOptions.Format.CSV) {
            text.warnings().forEach(output::warn);
            text.omission().filter(unused -> perOutage).ifPresent(output::warn);
        }
        failures.forEach(output::warn);
        output.printUntilClosed(
                () -> report, () -> perOutage ? ReportCsv.ofOutages(report) : ReportCsv.ofTargets(report), text::print);
        return status;
    }

    private ObjectNode fromFile() throws IOException {
        Topology stated =
                source.topologyOptions.withDefaultTarget(source.topology().topology());
        boolean predicts = !Placeholder.isOnAnyLink(stated);
        // The placeholder never works, so a link that has it would always count as down.
        Topology topology = predicts
                ? Placeholder.remove(stated)
                : Placeholder.replace(stated, new FailureModel.Failing(BigDecimal.ZERO));
        // The events may define more targets, and flags such as --terminals may add to those of --target.
        List<String> chosen = source.targetIds().isEmpty()
                ? List.of()
                : topology.targets().stream().map(Target::id).toList();
        Recording recording = source.read(topology);
        ObjectNode report = Reports.write(
                recording.history(),
                recording.from(),
                recording.to(),
                budget.budget(),
                new Reports.Options(onlyOne(chosen), listedOutages(), predicts));
        if (!predicts) {
            report.withArrayProperty("remarks")
                    .add("nothing is predicted, since some links state no probability; give --probability");
        }
        Coverage.silence(recording).ifPresent(report.withArrayProperty("remarks")::add);
        recording.faults().addTo(report);
        return withTargets(report, chosen);
    }

    private ObjectNode fromDaemon() throws IOException {
        source.refuseWithoutFile("--budget");
        Map<String, String> query = new HashMap<>();
        source.period.startOfLocalMonth().ifPresent(start -> query.put("from", start.toString()));
        query.put("limit", String.valueOf(listedOutages()));
        query.compute("target", (name, absent) -> onlyOne(source.targetIds()));
        if (source.ask("report", query) instanceof ObjectNode report && report.has("results")) {
            return withTargets(report, source.targetIds());
        }
        throw new IOException("the daemon's answer is not a report");
    }

    private int listedOutages() {
        return output.format == OutputOptions.Format.CSV && !perOutage ? 0 : maxOutages;
    }

    private static @Nullable String onlyOne(List<String> targets) {
        return targets.size() == 1 ? targets.get(0) : null;
    }

    private static ObjectNode withTargets(ObjectNode report, List<String> chosen) {
        if (chosen.size() > 1) {
            Map<String, JsonNode> byId = new HashMap<>();
            report.path("results")
                    .forEach(result -> byId.put(result.path("target").asText(), result));
            ArrayNode results = report.putArray("results");
            for (String id : new LinkedHashSet<>(chosen)) {
                if (!byId.containsKey(id)) {
                    throw new BadInputException("--target: there is no target " + Text.quote(id) + " in this period"
                            + Text.suggestion(id, byId.keySet()));
                }
                results.add(byId.get(id));
            }
        }
        return report;
    }

    private static List<String> failures(JsonNode report) {
        List<String> failures = new ArrayList<>();
        for (JsonNode result : report.path("results")) {
            JsonNode met = result.path("objective_met");
            if (result.path("objective").isNumber() && !met.asBoolean()) {
                failures.add("target " + Text.quote(result.path("target").asText())
                        + (met.isBoolean()
                                ? " missed its objective"
                                : result.path("objective_met_so_far").isBoolean()
                                        ? " may yet miss its objective, since the period is not over"
                                        : " may have missed its objective in the time with no data"));
            }
        }
        return failures;
    }
}
