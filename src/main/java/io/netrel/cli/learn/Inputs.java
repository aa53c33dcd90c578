package io.netrel.cli.learn;

import io.netrel.cli.client.DaemonDefinition;
import io.netrel.cli.client.DaemonOptions;
import io.netrel.cli.command.TopologyOptions;
import io.netrel.cli.config.SettingValues;
import io.netrel.format.Loaded;
import io.netrel.model.BadInputException;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** What a command that writes a topology needs of its history's options: the definition, and the files it is from. */
record Inputs(CommandSpec command) {
    Loaded topologyFile() {
        return mixin(TopologyOptions.class).inspect(given().matchedPositionalValue(0, ""));
    }

    /** Returns every file and folder that the command reads. */
    List<Path> files(Loaded topology) {
        List<Path> files = new ArrayList<>(topology.files());
        String events = given().matchedOptionValue("--events", "-");
        files.add(Path.of(events.equals("-") ? "/dev/stdin" : events));
        files.addAll(given().matchedOptionValue("--notices", List.<Path>of()));
        return files;
    }

    void checkForDaemon() {
        if (given().hasMatchedOption("--target")) {
            throw new BadInputException("--target applies only to a topology file with --events, not to the daemon");
        }
    }

    /** Asks the daemon for a network as it is defined now. */
    Topology definition(String network) throws IOException {
        return DaemonDefinition.ask(mixin(DaemonOptions.class).daemon(SettingValues.NONE), network, network)
                .topology();
    }

    private <T> T mixin(Class<T> type) {
        return withMixins(command)
                .map(CommandSpec::userObject)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    private static Stream<CommandSpec> withMixins(CommandSpec spec) {
        return Stream.concat(Stream.of(spec), spec.mixins().values().stream().flatMap(Inputs::withMixins));
    }

    private ParseResult given() {
        return command.commandLine().getParseResult();
    }
}
