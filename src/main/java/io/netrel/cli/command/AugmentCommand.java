package io.netrel.cli.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.analysis.Augmentation;
import io.netrel.analysis.Candidates;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.ProgressLine;
import io.netrel.cli.output.TextTable;
import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.json.ElementJson;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Display;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel design augment}: greedily adds candidate links to a topology. */
@Command(
        name = "augment",
        description =
                "Add the links with the best gain for their cost, greedily, until an objective or a limit is reached.",
        footer = {
            "",
            "For --all-pairs and --one-to-all it improves the mean over the pairs. It exits with 1 if the objective is not met.",
            "",
            "Example:",
            "  netrel design augment backbone.yaml --all-pairs --within 250 --objective 0.9999 -o better.yaml"
        })
final class AugmentCommand implements Callable<Integer> {
    enum Cost {
        LENGTH,
        LINKS
    }

    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Option(
            names = "--candidates",
            paramLabel = "FILE",
            description = "The links that could be added, in any topology format.")
    private @Nullable Path candidateFile;

    @Option(
            names = "--within",
            paramLabel = "KM",
            description = "Also a straight link between any two unlinked nodes so near.")
    private @Nullable Double withinKm;

    @Option(
            names = "--cost",
            paramLabel = "WHAT",
            description = "length (default): a link costs its km. links: each costs 1.")
    private Cost cost = Cost.LENGTH;

    @Option(names = "--max-cost", paramLabel = "COST", description = "The most to spend.")
    private @Nullable Double maxCost;

    @Option(names = "--max-links", paramLabel = "N", description = "The most links to add.")
    private @Nullable Integer maxLinks;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write the new topology.")
    private @Nullable Path destination;

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        Loaded loaded = options.load(file);
        Topology start = TopologyOptions.requireOneTarget(file, TopologyOptions.printNotes(loaded, output.err()));
        boolean hasObjective = start.targets().get(0).alerting().objective() != null;
        if (!hasObjective && maxCost == null && maxLinks == null) {
            throw new BadInputException("say when to stop, with --objective, --max-cost or --max-links");
        }
        List<Path> inputs = new ArrayList<>(loaded.files());
        List<Link> candidates = candidates(start, inputs);
        Augmentation.Limit limit = new Augmentation.Limit(
                cost == Cost.LENGTH,
                requireNonNullElse(maxCost, Double.POSITIVE_INFINITY),
                requireNonNullElse(maxLinks, Integer.MAX_VALUE));
        Augmentation design;
        try (ProgressLine progress = new ProgressLine(output.err())) {
            design = Augmentation.of(start, candidates, limit, budget.budget(), progress);
        }
        if (destination != null) {
            // The file is read again, because the targets and the down states from the flags must not be saved.
            Topology original = options.input.load(file).topology();
            List<Link> links = new ArrayList<>(original.links());
            design.steps().stream()
                    .map(Augmentation.Step::link)
                    .filter(Objects::nonNull)
                    .forEach(links::add);
            ConvertCommand.save(original.withLinks(links), null, destination, inputs);
        }
        print(design);
        return hasObjective && design.end() != Augmentation.End.OBJECTIVE_MET
                ? CommandLine.ExitCode.SOFTWARE
                : CommandLine.ExitCode.OK;
    }

    private List<Link> candidates(Topology start, List<Path> inputs) {
        if (candidateFile == null && withinKm == null) {
            throw new BadInputException("name the links that could be added, with --candidates or --within");
        }
        List<Link> candidates = new ArrayList<>(withinKm == null ? List.of() : Candidates.within(start, withinKm));
        if (candidateFile != null) {
            Loaded listed =
                    TopologyFiles.read(candidateFile, new Reading(null, null, null, null, null, null, Map.of(), true));
            inputs.addAll(listed.files());
            for (Link link : TopologyOptions.printNotes(listed, output.err()).links()) {
                candidates.add(
                        link.failureModel().equals(Reading.UNSTATED)
                                ? link.withFailureModel(Candidates.usualModel(start.defaults(), link.lengthKm()))
                                : link);
            }
        }
        return candidates;
    }

    private void print(Augmentation design) {
        boolean mean = design.topology().targets().get(0).kind().isFamily();
        ObjectNode json = Json.object()
                .put("network", design.topology().network())
                .put("greedy", true)
                .put("mean_of_pairs", mean)
                .put("end", design.end().toString());
        TextTable csv = new TextTable("link", "from", "to", "cost", "unreliability", "gain", "exact");
        TextTable table = new TextTable("ADD", "COST", "TOTAL", mean ? "MEAN RELIABILITY" : "RELIABILITY", "GAIN");
        double unreliability = design.steps().get(0).unreliability();
        double total = 0;
        for (Augmentation.Step step : design.steps()) {
            Link link = step.link();
            double gain = unreliability - step.unreliability();
            unreliability = step.unreliability();
            total += step.cost();
            json.withArrayProperty("steps")
                    .addObject()
                    .put("cost", step.cost())
                    .put("unreliability", unreliability)
                    .put("gain", gain)
                    .put("exact", step.exact())
                    .set("link", link == null ? null : ElementJson.write(link));
            csv.addRow(
                    link == null ? null : link.id(),
                    link == null ? null : link.from(),
                    link == null ? null : link.to(),
                    step.cost(),
                    unreliability,
                    gain,
                    step.exact());
            table.addRow(
                    link == null ? "(start)" : link.id(),
                    step.cost(),
                    String.format(Locale.ROOT, "%.1f", total),
                    (step.exact() ? "" : ">=") + Display.reliability(unreliability),
                    Display.probability(gain));
        }
        output.print(() -> json, () -> csv, out -> {
            table.printAligned(out);
            out.println("\nStopped: " + design.end().toString().replace('-', ' ')
                    + ". The choice is greedy, so a cheaper design may exist.");
        });
    }
}
