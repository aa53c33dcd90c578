package io.netrel.cli.check;

import io.netrel.cli.check.finding.Finding;
import io.netrel.cli.check.finding.Phrases;
import io.netrel.cli.client.DaemonDefinition;
import io.netrel.cli.client.RemoteDaemon;
import io.netrel.cli.command.TopologyOptions;
import io.netrel.format.Loaded;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The version of a network that a file is compared with.
 *
 * @param source its path or URL
 * @param format the name of its format, or {@link #DAEMON}
 * @param notes what the user should know of how it was read
 */
record OldVersion(String source, String format, Topology topology, List<String> notes, List<Finding> findings) {
    private static final String DAEMON = "daemon";

    /** The options that choose targets. Those targets are asked of both versions, so the old one is read without. */
    static final Set<String> TARGET_OPTIONS =
            Set.of("--terminals", "--all-terminal", "--source", "--one-to-all", "--all-pairs", "--target", "--demand");

    private static final Set<String> FORMAT_OPTIONS =
            Set.of("--input-format", "--column", "--sheet", "--encoding", "--host");

    /** The options that may suit only the later file, in the order in which the old one is tried without them. */
    private static final List<Set<String>> DISPENSABLE = List.of(FORMAT_OPTIONS, Set.of("--targets"));

    /** Reads a file with those of the {@code given} options that suit it. */
    static OldVersion ofFile(String source, List<OptionSpec> given) {
        Set<String> known = new CommandLine(new TopologyOptions())
                .getCommandSpec()
                .optionsMap()
                .keySet();
        boolean choosesTargets = given.stream().anyMatch(option -> TARGET_OPTIONS.contains(option.longestName()));
        List<OptionSpec> options = given.stream()
                .distinct()
                .filter(option -> known.contains(option.longestName()))
                .filter(option -> !TARGET_OPTIONS.contains(option.longestName())
                        && !option.longestName().equals("--down")
                        && !(choosesTargets && option.longestName().equals("--objective")))
                .toList();
        try {
            return read(source, options, List.of());
        } catch (BadInputException fault) {
            for (List<OptionSpec> fewer : withFewer(options)) {
                List<String> dropped = options.stream()
                        .filter(option -> !fewer.contains(option))
                        .map(OptionSpec::longestName)
                        .toList();
                try {
                    return read(
                            source,
                            fewer,
                            List.of("it was read without " + String.join(" and ", dropped) + ", since otherwise: "
                                    + fault.getMessage()));
                } catch (BadInputException another) {
                    fault.addSuppressed(another);
                }
            }
            throw fault.at("--against");
        }
    }

    /** Asks a daemon for the network that {@code --network} names, or else the file's, or else its only one. */
    static OldVersion ofDaemon(RemoteDaemon daemon, @Nullable String named, String nameInFile) throws IOException {
        DaemonDefinition definition = DaemonDefinition.ask(daemon, named, nameInFile);
        String network = definition.topology().network();
        return new OldVersion(
                daemon.url().toString(),
                DAEMON,
                definition.topology(),
                network.equals(nameInFile)
                        ? List.of()
                        : List.of("the daemon's network is " + Text.quote(network) + " and the file's is "
                                + Text.quote(nameInFile) + "; publishing replaces it only with --network"),
                definition.whyStale().stream()
                        .map(reason -> new Finding(
                                Finding.Kind.UNDECIDED,
                                "the daemon's network may be out of date: " + reason,
                                List.of()))
                        .toList());
    }

    /** Returns the options without each dispensable set, and then without both, where that leaves any out. */
    private static List<List<OptionSpec>> withFewer(List<OptionSpec> options) {
        return Stream.concat(DISPENSABLE.stream().map(List::of), Stream.of(DISPENSABLE))
                .map(sets -> options.stream()
                        .filter(option -> sets.stream().noneMatch(set -> set.contains(option.longestName())))
                        .toList())
                .filter(fewer -> fewer.size() < options.size())
                .distinct()
                .toList();
    }

    private static OldVersion read(String source, List<OptionSpec> options, List<String> notes) {
        TopologyOptions reading = new TopologyOptions();
        new CommandLine(reading)
                .setExpandAtFiles(false)
                .parseArgs(options.stream()
                        .flatMap(option ->
                                option.originalStringValues().stream().map(value -> option.longestName() + "=" + value))
                        .toArray(String[]::new));
        Loaded loaded = reading.inspect(source);
        List<String> all = new ArrayList<>(notes);
        if (!loaded.remarks().isEmpty()) {
            all.add("its reader made " + Phrases.count(loaded.remarks().size(), "note")
                    + "; check it by itself to see");
        }
        return new OldVersion(source, loaded.format(), loaded.topology(), all, List.of());
    }
}
