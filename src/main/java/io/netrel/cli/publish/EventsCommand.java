package io.netrel.cli.publish;

import io.netrel.cli.config.SettingFlags;
import io.netrel.event.Dated;
import io.netrel.event.EventLines;
import io.netrel.format.TextFiles;
import io.netrel.model.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel publish events}: sends the events of a file. */
@Command(
        name = "events",
        description = "Send the JSON events of a file.",
        modelTransformer = SettingFlags.KafkaConnection.class)
public final class EventsCommand extends PublishSubcommand {
    private static final int MAX_FILE_BYTES = 128 << 20;

    @Parameters(paramLabel = "FILE", description = "One event after another, or a list of them. - is standard input.")
    private String file = "";

    @Option(names = "--dry-run", description = "Print the events as they would be sent, and send nothing.")
    private boolean dryRun;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!dryRun) {
            return super.call();
        }
        print(events());
        return CommandLine.ExitCode.OK;
    }

    @Override
    protected List<Dated> events() throws IOException {
        String name = file.equals("-") ? "standard input" : file;
        byte[] bytes = file.equals("-")
                ? TextFiles.bytes(name, System.in, MAX_FILE_BYTES)
                : TextFiles.bytes(Path.of(file), MAX_FILE_BYTES);
        String text =
                TextFiles.decode(name, bytes, null, note -> err().println("netrel: note: " + Text.printable(note)));
        return EventLines.read(name, text, Instant.now());
    }
}
