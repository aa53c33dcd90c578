package io.netrel.cli.command;

import static java.util.Objects.requireNonNullElse;

import io.netrel.format.Loaded;
import io.netrel.format.TopologyWriter;
import io.netrel.model.BadInputException;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code netrel convert}: writes a topology file in another format. */
@Command(
        name = "convert",
        description = "Write a topology file of any format as netrel YAML or JSON, GraphML or DOT.",
        footer = {
            "",
            "Examples:",
            "  netrel convert cables.csv --probability 0.9999 -o backbone.yaml",
            "  netrel convert backbone.yaml --to dot | dot -Tsvg >backbone.svg"
        })
public final class ConvertCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Option(
            names = {"--to", "--format"},
            paramLabel = "FORMAT",
            description = "One of ${COMPLETION-CANDIDATES}. Default: the output's extension, else yaml.")
    private @Nullable TopologyWriter writer;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write. Default: standard output.")
    private @Nullable Path destination;

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Loaded loaded = options.loadWithoutDefaultTarget(file);
        Topology topology =
                TopologyOptions.printNotes(loaded, command.commandLine().getErr());
        if (destination == null) {
            command.commandLine()
                    .getOut()
                    .print(requireNonNullElse(writer, TopologyWriter.YAML).write(topology));
        } else {
            save(topology, writer, destination, loaded.files());
        }
        return ExitCode.OK;
    }

    /**
     * Writes a topology in the writer's format, or if that is null, in the one that the extension names, else as YAML.
     * It refuses to overwrite an input, whose comments and other columns would be lost.
     */
    static void save(Topology topology, @Nullable TopologyWriter writer, Path destination, List<Path> inputs)
            throws IOException {
        for (Path input : inputs) {
            if (Files.exists(destination) && Files.isSameFile(input, destination)) {
                throw new BadInputException("--output: " + destination + " is an input; write to another file");
            }
        }
        TopologyWriter byExtension = Stream.of(TopologyWriter.values())
                .filter(format ->
                        destination.toString().toLowerCase(Locale.ROOT).endsWith("." + format))
                .findFirst()
                .orElse(TopologyWriter.YAML);
        Files.writeString(destination, requireNonNullElse(writer, byExtension).write(topology));
    }
}
