package io.netrel.cli.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.analysis.Analysis;
import io.netrel.analysis.Evaluator;
import io.netrel.cli.output.FrequencyText;
import io.netrel.cli.output.OutcomeTables;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.ProgressLine;
import io.netrel.cli.output.TextTable;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.BadInputException;
import io.netrel.model.Display;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Frequency;
import io.netrel.model.Limits;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel explain}: prints each target's repairs, single points of failure, importances and likeliest cuts. */
@Command(
        name = "explain",
        description = "Show which elements matter to each target, its single points of failure and its likeliest cuts.",
        footer = {"", "Example:", "  netrel explain backbone.yaml --terminals Baghdad,Basra --down bgd-krb"})
public final class ExplainCommand implements Runnable {
    private static final int DEFAULT_TABLE_ROWS = 15;

    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "The most elements to list. Default: 15 in a table, else all.")
    private @Nullable Integer top;

    @Option(names = "--cuts", paramLabel = "N", description = "The most cuts to list. Default: ${DEFAULT-VALUE}")
    private int maxCuts = Evaluator.DEFAULT_CUTS;

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        int maxElements = requireNonNullElse(
                top, output.format == OutputOptions.Format.TABLE ? DEFAULT_TABLE_ROWS : Limits.ELEMENTS);
        if (maxElements < 0 || maxCuts < 0 || maxCuts > 1_000) {
            throw new BadInputException("--top must be 0 or more, and --cuts from 0 to 1000");
        }
        Topology topology = options.read(file, output.err());
        List<Explanation> explanations = new ArrayList<>();
        try (ProgressLine progress = new ProgressLine(output.err())) {
            Evaluator evaluator =
                    Analysis.compile(topology, budget.budget(), progress).evaluator(topology);
            for (Target target : topology.targets()) {
                progress.accept("explaining target " + (explanations.size() + 1));
                explanations.add(evaluator
                        .explain(target.id(), maxCuts)
                        .withTop(maxElements)
                        .withFrequency(evaluator.frequency(target.id())));
            }
        }
        output.print(() -> json(topology.network(), explanations), () -> csv(explanations), out -> {
            explanations.forEach(explanation -> print(explanation, out));
            FrequencyText.notes(
                            topology,
                            explanations.stream().map(Explanation::result).toList())
                    .forEach(out::println);
        });
    }

    private static JsonNode json(String network, List<Explanation> explanations) {
        return Json.object()
                .put("network", network)
                .set("explanations", Json.array(explanations, explanation -> ResultJson.write(network, explanation)));
    }

    private static TextTable csv(List<Explanation> explanations) {
        TextTable table = new TextTable(
                "target",
                "element_kind",
                "element",
                "birnbaum",
                "share",
                "unreliability_if_down",
                "single_point_of_failure",
                "exact",
                "target_outages_per_year",
                "target_mean_outage_hours");
        for (Explanation explanation : explanations) {
            Set<ElementRef> singlePoints = Set.copyOf(explanation.singlePointsOfFailure());
            Frequency frequency = explanation.result().frequency();
            for (Explanation.Importance row : explanation.importances()) {
                table.addRow(
                        explanation.result().target().id(),
                        row.element().kind(),
                        row.element().id(),
                        row.birnbaum(),
                        row.share(),
                        row.unreliabilityIfDown(),
                        singlePoints.contains(row.element()),
                        explanation.exact(),
                        frequency instanceof Frequency.Known known ? known.outagesPerYear() : null,
                        frequency instanceof Frequency.Known known ? known.meanOutageHours() : null);
            }
        }
        return table;
    }

    private static void print(Explanation explanation, PrintWriter out) {
        Result result = explanation.result();
        OutcomeTables.forTerminal(List.of(result), false).printAligned(out);
        if (explanation.subject() != null) {
            out.println("\nThe rest is about the worst pair, "
                    + Text.quote(explanation.subject().from()) + " to "
                    + Text.quote(explanation.subject().to()) + ".");
        }
        if (!explanation.exact()) {
            out.println("\nRepairs and importances are estimates, since the figure is not exact.");
        }
        TextTable repairs = new TextTable("BEST REPAIRS", "UNRELIABILITY AFTER", "NINES");
        explanation
                .repairs()
                .forEach(repair -> repairs.addRow(
                        repair.element().label(),
                        Display.probability(repair.unreliabilityAfter()),
                        Display.nines(repair.unreliabilityAfter(), 2)));
        TextTable singlePoints = new TextTable("SINGLE POINTS OF FAILURE");
        explanation.singlePointsOfFailure().forEach(element -> singlePoints.addRow(element.label()));
        if (singlePoints.isEmpty() && !result.figure().disconnected()) {
            singlePoints.addRow("none");
        }
        TextTable importances = new TextTable("WHAT MATTERS", "SHARE", "BIRNBAUM", "UNRELIABILITY IF DOWN");
        explanation
                .importances()
                .forEach(row -> importances.addRow(
                        row.element().label(), String.format(Locale.ROOT, "%.1f%%", 100 * row.share()),
                        Display.probability(row.birnbaum()), Display.probability(row.unreliabilityIfDown())));
        TextTable likeliest = new TextTable("LIKELIEST CUTS", "PROBABILITY");
        explanation
                .cuts()
                .forEach(cut -> likeliest.addRow(
                        cut.elements().stream().map(ElementRef::label).collect(Collectors.joining(" + ")),
                        Display.probability(cut.probability())));
        Stream.of(repairs, singlePoints, importances, likeliest)
                .filter(table -> !table.isEmpty())
                .forEach(table -> {
                    out.println();
                    table.printAligned(out);
                });
        out.println();
    }
}
