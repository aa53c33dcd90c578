package io.netrel.cli.publish;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.config.SettingValues;
import io.netrel.event.Dated;
import io.netrel.event.EventLines;
import io.netrel.json.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A subcommand that sends one event, and asks the daemon what became of it. */
abstract class SingleEventCommand extends PublishSubcommand {
    @Option(names = "--network", paramLabel = "NAME", required = true, description = "The network.")
    private String network = "";

    @Option(
            names = "--time",
            paramLabel = "TIME",
            description = "When it happened, as ISO 8601 or an epoch number. Default: now.")
    private @Nullable String time;

    @Mixin
    private final WaitOptions waiting = new WaitOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        SettingValues settings = settings();
        List<Dated> events = events();
        OutcomeReporter reporter = waiting.reporter(settings, err());
        String receiptId = UUID.randomUUID().toString();
        return reporter.report(events.get(0).event(), receiptId, send(settings, events, receiptId));
    }

    /** Adds the network and the time to an event, and validates it. */
    final List<Dated> completed(ObjectNode event) {
        Json.putText(event.put("network", network), "time", time);
        return EventLines.readOne(event, Instant.now());
    }
}
