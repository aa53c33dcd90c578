package io.netrel.cli.command;

import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.daemon.Daemon;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code netrel serve}: runs the daemon until it is stopped. */
@Command(
        name = "serve",
        description = "Monitor networks live from Kafka events.",
        modelTransformer = SettingFlags.All.class,
        footer = {
            "",
            "Each setting is also a variable (--http-port is NETREL_HTTP_PORT) and a key of the config file.",
            "Options such as --probability and --terminals apply to every topology file.",
            "",
            "Examples:",
            "  netrel serve --topology backbone.yaml",
            "  netrel serve --config netrel.yaml --bootstrap-servers kafka-1:9092"
        })
public final class ServeCommand implements Runnable {
    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Override
    public void run() {
        try (Daemon daemon = new Daemon(SettingFlags.read(command), options::loadWith, List.of())) {
            daemon.runUntilStopped(() -> {});
        }
    }
}
