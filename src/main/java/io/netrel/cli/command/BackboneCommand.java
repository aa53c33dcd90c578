package io.netrel.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.analysis.Backbone;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.TextTable;
import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel design backbone}: chooses the shortest links that join all nodes. */
@Command(
        name = "backbone",
        description = "The shortest links that join all nodes, from a table of distances or from coordinates.",
        footer = {
            "",
            "Example:",
            "  netrel design backbone distances.csv --force Baghdad,Samara --probability 0.999 -o backbone.yaml"
        })
final class BackboneCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "Possible links with lengths, a matrix of kilometres, or nodes with coordinates.")
    private String file = "";

    @Option(
            names = "--force",
            paramLabel = "LINK",
            description = "A link to build, by its id or as A,B. May be repeated.")
    private List<String> forced = new ArrayList<>();

    @Option(names = "--forbid", paramLabel = "LINK", description = "A link not to build. May be repeated.")
    private List<String> forbidden = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write the backbone as a topology.")
    private @Nullable Path destination;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        Loaded loaded = TopologyFiles.load(file, input.toReading(true), true);
        Backbone backbone = Backbone.of(
                TopologyOptions.printNotes(loaded, output.err()),
                forced.stream().map(TopologyOptions::splitNames).toList(),
                forbidden.stream().map(TopologyOptions::splitNames).toList());
        if (destination != null) {
            ConvertCommand.save(withoutPlaceholders(backbone.topology()), null, destination, loaded.files());
        }
        ObjectNode json =
                Json.object().put("network", backbone.topology().network()).put("length_km", backbone.lengthKm());
        ArrayNode links = json.putArray("links");
        TextTable table = output.format == OutputOptions.Format.CSV
                ? new TextTable("link", "from", "to", "length_km", "forced")
                : new TextTable("LINK", "FROM", "TO", "KM", "REMARK");
        for (Backbone.Choice choice : backbone.choices()) {
            Link link = choice.link();
            links.addObject()
                    .put("id", link.id())
                    .put("from", link.from())
                    .put("to", link.to())
                    .put("length_km", choice.lengthKm())
                    .put("forced", choice.forced());
            table.addRow(link.id(), link.from(), link.to(), choice.lengthKm(), choice.forced() ? "forced" : "");
        }
        output.print(() -> json, () -> table, out -> {
            table.printAligned(out);
            out.printf(Locale.ROOT, "%n%d links, %.1f km%n", links.size(), backbone.lengthKm());
        });
        return CommandLine.ExitCode.OK;
    }

    /**
     * Removes {@link Reading#UNSTATED} from the defaults, and refuses a topology in which a link still has it, because
     * it must never be written.
     */
    private static Topology withoutPlaceholders(Topology topology) {
        if (Placeholder.isOnAnyLink(topology)) {
            throw new BadInputException(
                    "--output: a topology needs its links' probabilities; give --probability, or defaults with --targets");
        }
        return Placeholder.remove(topology);
    }
}
