package io.netrel.cli.publish;

import io.netrel.cli.config.KafkaSettings;
import io.netrel.cli.config.Setting;
import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.config.SettingValues;
import io.netrel.event.Dated;
import io.netrel.event.EventJson;
import io.netrel.kafka.Cluster;
import io.netrel.kafka.Publisher;
import io.netrel.kafka.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand of {@code publish}. It validates all its events before it sends any. */
public abstract class PublishSubcommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    protected abstract List<Dated> events() throws IOException;

    @Override
    public Integer call() throws IOException, InterruptedException {
        SettingValues settings = settings();
        err().println("netrel: " + send(settings, events(), null));
        return CommandLine.ExitCode.OK;
    }

    protected final PrintWriter err() {
        return command.commandLine().getErr();
    }

    final SettingValues settings() {
        return SettingFlags.read(command).orElse(Map.of("bootstrap_servers", "localhost:9092"));
    }

    /** Sends the events, and returns words that say so. */
    static String send(SettingValues settings, List<Dated> events, @Nullable String receiptId) {
        Topics topics = KafkaSettings.topics(settings);
        try (Publisher publisher = connect(settings)) {
            publisher.send(events, receiptId);
        }
        return "sent " + events.size() + (events.size() == 1 ? " record to " : " records to ") + topics.events();
    }

    static Publisher connect(SettingValues settings) {
        return new Publisher(
                new Cluster(settings.text(Setting.BOOTSTRAP_SERVERS), KafkaSettings.clientProperties(settings)),
                KafkaSettings.topics(settings));
    }

    /** Prints the events as they would be sent. */
    final void print(List<Dated> events) {
        events.forEach(event -> command.commandLine().getOut().println(EventJson.write(event)));
    }
}
