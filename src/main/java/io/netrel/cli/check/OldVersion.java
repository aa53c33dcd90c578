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
import org.jspecify.annotations.Nullable;

/**
 * The version of a network that a file is compared with.
 *
 * @param source its path or URL
 * @param format the name of its format, or {@link #DAEMON}
 * @param notes what the user should know of how it was read
 */
record OldVersion(String source, String format, Topology topology, List<String> notes, List<Finding> findings) {
    private static final String DAEMON = "daemon";

    static OldVersion ofFile(String source, TopologyOptions options) {
        List<String> notes = new ArrayList<>();
        Loaded loaded;
        try {
            loaded = options.inspectOther(source, notes::add);
        } catch (BadInputException fault) {
            throw fault.at("--against");
        }
        if (!loaded.remarks().isEmpty()) {
            notes.add("its reader made " + Phrases.count(loaded.remarks().size(), "note")
                    + "; check it by itself to see");
        }
        return new OldVersion(source, loaded.format(), loaded.topology(), notes, List.of());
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
}
