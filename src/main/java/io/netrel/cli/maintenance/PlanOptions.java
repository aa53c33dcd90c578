package io.netrel.cli.maintenance;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.analysis.Analysis;
import io.netrel.cli.command.BudgetOption;
import io.netrel.cli.command.TopologyOptions;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.StrictOutputStream;
import io.netrel.cli.output.TextTable;
import io.netrel.format.NoticeFiles;
import io.netrel.json.Json;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.model.Topology;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code check} and {@code suggest} share, with their reading of files and their exit status. */
final class PlanOptions {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start of the period, as 2031-03-01 or 2031-03-01T22:00:00Z. Default: now")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            description = "Its end, which is not part of it. Default: 30 days later")
    private @Nullable String to;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of the table, and of options' times that have none. Default: UTC")
    private String zone = "UTC";

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final TopologyOptions topologyOptions = new TopologyOptions();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    private final Instant now = Instant.now();

    Period period() {
        return Period.parse(from, to, zone, now);
    }

    PrintWriter err() {
        return output.err();
    }

    /** Reads the topology as {@code eval} does, and then the notices. */
    PlannedWork read(String file, List<Path> noticeFiles) {
        Period period = period();
        Topology topology = topologyOptions.read(file, err());
        var notices = NoticeFiles.read(noticeFiles, now);
        return new PlannedWork(topology, period, notices.notices(), notices.faults());
    }

    /** Compiles the network. Only JSON shows whole results, so only it pays for their frequencies. */
    RiskAssessor assessor(Topology topology, boolean hasResults, Consumer<String> progress) {
        return new RiskAssessor(
                topology,
                Analysis.compile(topology, budget.budget(), progress).evaluator(topology),
                hasResults && output.format == OutputOptions.Format.JSON
                        ? RiskAssessor.Detail.FREQUENCIES
                        : RiskAssessor.Detail.TIGHT_BOUNDS);
    }

    /**
     * Prints the answer, and returns the exit status: 2 if it may be incomplete, or else 1 if a check has failed.
     *
     * @param failure why {@code --check} fails, or null if it does not
     */
    int print(
            Omissions omissions,
            @Nullable String failure,
            Supplier<JsonNode> json,
            Supplier<TextTable> csv,
            Consumer<PrintWriter> table) {
        omissions.faults().forEach(output::warn);
        if (output.format != OutputOptions.Format.TABLE) {
            omissions.notes().forEach(note -> output.warn("note: " + note));
        }
        if (failure != null) {
            output.warn(failure);
        }
        int status = !omissions.faults().isEmpty() ? ExitCode.USAGE : failure != null ? ExitCode.SOFTWARE : ExitCode.OK;
        if (output.format == OutputOptions.Format.JSON) {
            output.untilClosed(() -> stream(json.get()));
        } else {
            output.printUntilClosed(json, csv, table);
        }
        return status;
    }

    /** Prints JSON without holding its text in memory. */
    private void stream(JsonNode json) {
        try {
            Json.MAPPER
                    .writerWithDefaultPrettyPrinter()
                    .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .writeValue(output.out(), json);
            output.out().println();
        } catch (IOException e) {
            throw e.getCause() instanceof StrictOutputStream.WriteFailure write ? write : new UncheckedIOException(e);
        }
    }
}
