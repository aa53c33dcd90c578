package io.netrel.cli.command;

import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.publish.AcknowledgeCommand;
import io.netrel.cli.publish.EventsCommand;
import io.netrel.cli.publish.NoticesCommand;
import io.netrel.cli.publish.ObservationCommand;
import io.netrel.cli.publish.PublishSubcommand;
import io.netrel.event.Dated;
import io.netrel.event.TopologyParts;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code netrel publish}: validates events and sends them to Kafka. */
@Command(
        name = "publish",
        description = "Validate events and send them to Kafka.",
        synopsisSubcommandLabel = "WHAT",
        subcommands = {
            PublishCommand.TopologyCommand.class,
            ObservationCommand.Down.class,
            ObservationCommand.Up.class,
            ObservationCommand.Probability.class,
            AcknowledgeCommand.class,
            NoticesCommand.class,
            EventsCommand.class
        },
        footer = {
            "",
            "Examples:",
            "  netrel publish topology backbone.yaml",
            "  netrel publish down --network backbone --link bgd-krb --wait",
            "  netrel publish up --network fabric --device leaf1 --interface e1-49",
            "  netrel publish probability --network backbone --link bgd-krb 0.97",
            "  netrel publish ack --network backbone --incident inc-3fa9c1d2 --by 'night shift' --wait",
            "  netrel publish maintenance notice.ics plan.csv --network backbone --wait",
            "  netrel publish events outage.jsonl --bootstrap-servers kafka-1:9092"
        })
public final class PublishCommand {
    private PublishCommand() {}

    @Command(
            name = "topology",
            description = "Define a network by a topology file of any format.",
            modelTransformer = SettingFlags.KafkaConnection.class)
    static final class TopologyCommand extends PublishSubcommand {
        @Parameters(paramLabel = "FILE")
        private String file = "";

        @Mixin
        private final TopologyOptions options = new TopologyOptions();

        @Override
        protected List<Dated> events() {
            return TopologyParts.split(options.read(file, err()), false, Instant.now());
        }
    }
}
