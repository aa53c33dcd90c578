package io.netrel.cli.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.classic.MinimalSets;
import io.netrel.classic.SetKind;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.ProgressLine;
import io.netrel.cli.output.TextTable;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel sets}: lists or counts a target's minimal paths or cuts, and prints each as it is found. */
@Command(
        name = "sets",
        description = "List or count a target's minimal paths or cuts, as they are found.",
        footer = {
            "",
            "Examples:",
            "  netrel sets backbone.yaml --terminals a,b --cuts --max-order 2",
            "  netrel sets backbone.yaml --all-terminal --paths --count"
        })
public final class SetsCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Mixin
    private final SetKindOption setKind = new SetKindOption();

    @Option(names = "--count", description = "Print only how many there are.")
    private boolean countOnly;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after so many.")
    private long limit = Long.MAX_VALUE;

    @Option(names = "--max-order", paramLabel = "N", description = "Only sets of at most so many elements.")
    private int maxOrder = Integer.MAX_VALUE;

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    private long count;

    @Override
    public void run() {
        SetKind kind = setKind.kind();
        if (kind == null || limit < 1 || maxOrder < 1) {
            throw new BadInputException(
                    kind == null ? "give --paths or --cuts" : "--limit and --max-order must be at least 1");
        }
        Topology topology = options.readWithOneTarget(file, output.err());
        Target target = topology.targets().get(0);
        ObjectNode summary = Json.object()
                .put("network", topology.network())
                .put("target", target.id())
                .put("kind", kind.toString());
        boolean complete;
        try (ProgressLine progress = new ProgressLine(output.err())) {
            if (!countOnly) {
                progress.close();
            }
            complete = MinimalSets.list(topology, target, kind, maxOrder, budget.budget(), set -> {
                if (count % 4096 == 0) {
                    progress.accept(count + " " + kind);
                }
                return count < limit && countAndPrint(set);
            });
        }
        summary.put("count", count).put("complete", complete);
        PrintWriter out = output.out();
        if (output.format == OutputOptions.Format.JSON) {
            out.println(
                    countOnly
                            ? summary.toString()
                            : (count == 0 ? "{\"sets\": [" : "\n") + "], "
                                    + summary.toString().substring(1));
        } else if (countOnly) {
            out.println(output.format == OutputOptions.Format.CSV ? "count\n" + count : count);
        }
        if (!complete) {
            output.err().println("netrel: stopped at --limit " + limit + "; there are more");
        }
    }

    private boolean countAndPrint(List<ElementRef> set) {
        List<String> labels =
                countOnly ? List.of() : set.stream().map(ElementRef::label).toList();
        if (!countOnly) {
            output.out()
                    .print(
                            switch (output.format) {
                                case JSON -> (count == 0 ? "{\"sets\": [\n" : ",\n") + Json.texts(labels);
                                case CSV -> TextTable.csvLine(labels) + "\n";
                                case TABLE -> Text.printable(String.join(" ", labels)) + "\n";
                            });
        }
        count++;
        return true;
    }
}
