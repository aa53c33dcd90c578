package io.netrel.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.classic.Reduction;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.TextTable;
import io.netrel.format.TopologyWriter;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Display;
import io.netrel.model.Topology;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel reduce}: prints the reductions of a network for one target, and what remains. */
@Command(
        name = "reduce",
        description = "Reduce a network for one target, and show each step and what remains.",
        footer = {"", "Example:", "  netrel reduce backbone.yaml --terminals Baghdad,Basra"})
public final class ReduceCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Option(names = "--delta-star", description = "Also take the delta-star step, which is approximate.")
    private boolean deltaStar;

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        Topology topology = options.readWithOneTarget(file, output.err());
        Reduction reduction = Reduction.of(topology, topology.targets().get(0), deltaStar, budget.budget());
        TextTable steps = output.format == OutputOptions.Format.CSV
                ? new TextTable("step", "rule", "node", "removed", "made")
                : new TextTable("STEP", "RULE", "AT NODE", "REMOVES", "MAKES");
        int number = 0;
        for (Reduction.Step step : reduction.steps()) {
            steps.addRow(
                    ++number,
                    step.rule() + (step.rule() == Reduction.Rule.DELTA_STAR ? " (approximate)" : ""),
                    step.node(),
                    String.join(" ", step.removed()),
                    step.made().stream()
                            .map(made -> made.id() + ": " + made.from() + (made.directed() ? " > " : " - ") + made.to()
                                    + " "
                                    + Display.reliability(made.probability().failing()))
                            .collect(Collectors.joining("; ")));
        }
        output.print(() -> json(topology, reduction), () -> steps, out -> print(reduction, steps, out));
    }

    private static void print(Reduction reduction, TextTable steps, PrintWriter out) {
        if (steps.isEmpty()) {
            out.println("No reduction applies.");
        } else {
            steps.printAligned(out);
        }
        String factor = (reduction.exact() ? "" : "approximately ")
                + Display.reliability(reduction.factor().failing());
        out.println("\nThe reliability is " + factor
                + (reduction.parts().isEmpty() ? "." : " times that of each part that remains:"));
        reduction.parts().forEach(part -> out.print("\n" + TopologyWriter.YAML.write(part)));
    }

    private static JsonNode json(Topology topology, Reduction reduction) {
        ObjectNode json = Json.object()
                .put("network", topology.network())
                .put("target", topology.targets().get(0).id())
                .put("exact", reduction.exact());
        json.set(
                "steps",
                Json.array(
                        reduction.steps(),
                        step -> Json.object()
                                .put("rule", step.rule().toString())
                                .put("node", step.node())
                                .<ObjectNode>set("removed", Json.texts(step.removed()))
                                .set(
                                        "made",
                                        Json.array(
                                                step.made(),
                                                made -> Json.object()
                                                        .put("id", made.id())
                                                        .put("from", made.from())
                                                        .put("to", made.to())
                                                        .put("directed", made.directed())
                                                        .put(
                                                                "failure_probability",
                                                                made.probability()
                                                                        .failing())))));
        json.putObject("factor")
                .put("reliability", reduction.factor().working())
                .put("unreliability", reduction.factor().failing());
        return json.set("parts", Json.array(reduction.parts(), TopologyJson::write));
    }
}
