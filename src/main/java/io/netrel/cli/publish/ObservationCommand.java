package io.netrel.cli.publish;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.config.SettingFlags;
import io.netrel.event.Dated;
import io.netrel.json.Json;
import io.netrel.model.ElementKind;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** A subcommand that reports one observation. */
public abstract class ObservationCommand extends SingleEventCommand {
    @Option(names = "--link", paramLabel = "ID", description = "The link.")
    private @Nullable String link;

    @Option(names = "--node", paramLabel = "ID", description = "A node, in place of a link.")
    private @Nullable String node;

    @Option(names = "--risk-group", paramLabel = "ID", description = "A risk group, in place of a link.")
    private @Nullable String riskGroup;

    /** Completes an event that has either a {@code device} or no subject yet. */
    final List<Dated> observation(String verb, ObjectNode event, String subjectFlags) {
        Json.putText(event, "link", link);
        Json.putText(event, "node", node);
        Json.putText(event, "risk_group", riskGroup);
        List<String> subjects = Stream.concat(
                        Stream.of(ElementKind.values())
                                .map(ElementKind::toString)
                                .filter(event::has),
                        event.has("device") ? Stream.of("port") : Stream.empty())
                .toList();
        if (subjects.size() != 1) {
            throw new ParameterException(command.commandLine(), "name one element, with " + subjectFlags);
        }
        return completed(event.put("type", subjects.get(0) + "." + verb));
    }

    /** Reports an element or a port as what the subcommand is named, down or up. */
    abstract static class StateCommand extends ObservationCommand {
        @Option(names = "--device", paramLabel = "NAME", description = "A port's device, in place of a link.")
        private @Nullable String device;

        @Option(names = "--interface", paramLabel = "NAME", description = "That port's interface.")
        private @Nullable String interfaceName;

        @Override
        protected List<Dated> events() {
            if ((device == null) != (interfaceName == null)) {
                throw new ParameterException(command.commandLine(), "a port needs both --device and --interface");
            }
            ObjectNode event = Json.object();
            Json.putText(event, "device", device);
            Json.putText(event, "interface", interfaceName);
            return observation(
                    command.name(), event, "--link, --node or --risk-group, or a port with --device and --interface");
        }
    }

    @Command(
            name = "down",
            description = "Report an element or a port as down.",
            modelTransformer = SettingFlags.KafkaConnection.class)
    public static final class Down extends StateCommand {}

    @Command(
            name = "up",
            description = "Report an element or a port as up.",
            modelTransformer = SettingFlags.KafkaConnection.class)
    public static final class Up extends StateCommand {}

    @Command(
            name = "probability",
            description = "Override how likely an element is to work.",
            modelTransformer = SettingFlags.KafkaConnection.class)
    public static final class Probability extends ObservationCommand {
        @Parameters(paramLabel = "P", description = "From 0 to 1, or a percentage. null ends the override.")
        private String probability = "";

        @Override
        protected List<Dated> events() {
            return observation(
                    "probability",
                    Json.object().put("probability", probability.equals("null") ? null : probability),
                    "--link, --node or --risk-group");
        }
    }
}
