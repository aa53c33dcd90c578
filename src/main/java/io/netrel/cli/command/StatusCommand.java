package io.netrel.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.client.DaemonOptions;
import io.netrel.cli.client.DaemonStatus;
import io.netrel.cli.client.StatusText;
import io.netrel.cli.config.SettingValues;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.TextTable;
import io.netrel.model.Text;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrel status}: prints a running daemon's view of its networks, which it reads over HTTP. */
@Command(
        name = "status",
        description = "Show a running daemon's incidents, targets and alerts, and what is down, held or unwatched.",
        footer = {
            "",
            "The token may also be in NETREL_HTTP_TOKEN.",
            "",
            "Example:",
            "  netrel status --url http://netrel.example.net:8480 --network backbone"
        })
public final class StatusCommand implements Callable<Integer> {
    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Option(names = "--network", paramLabel = "NAME", description = "Only this network.")
    private @Nullable String network;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        DaemonStatus status = new DaemonStatus(daemon.daemon(SettingValues.NONE), network);
        output.print(status::toJson, () -> csv(status.targets()), out -> new StatusText(status, out).print());
        status.gaps().forEach(gap -> printError("this may be incomplete or behind: " + gap));
        status.whyUndefined().ifPresent(this::printError);
        return status.gaps().isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private void printError(String message) {
        output.err().println("netrel: " + Text.printable(message));
    }

    private static TextTable csv(JsonNode targets) {
        Object[] fields = {
            "network",
            "target",
            "kind",
            "standing",
            "unreliability",
            "baseline_unreliability",
            "objective",
            "exact",
            "stale"
        };
        TextTable table = new TextTable(fields);
        targets.forEach(target -> table.addRow(Stream.of(fields)
                .map(field -> target.path(field.toString()).asText())
                .toArray()));
        return table;
    }
}
