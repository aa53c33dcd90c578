package io.netrel.cli.publish;

import io.netrel.cli.config.SettingFlags;
import io.netrel.event.Dated;
import io.netrel.json.Json;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code netrel publish ack}: says that someone is dealing with an incident. */
@Command(
        name = "ack",
        description = "Acknowledge an incident, until it escalates.",
        modelTransformer = SettingFlags.KafkaConnection.class)
public final class AcknowledgeCommand extends SingleEventCommand {
    @Option(names = "--incident", paramLabel = "ID", required = true, description = "The incident, as in its page.")
    private String incident = "";

    @Option(names = "--by", paramLabel = "NAME", required = true, description = "Who is dealing with it.")
    private String by = "";

    @Option(names = "--note", paramLabel = "TEXT", description = "What others should know.")
    private String note = "";

    @Override
    protected List<Dated> events() {
        return completed(Json.object()
                .put("type", "incident.acknowledge")
                .put("incident", incident)
                .put("by", by)
                .put("note", note));
    }
}
