package io.netrel.cli.command;

import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.netbox.NetBoxClient;
import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read a topology file. */
final class InputOptions {
    @Option(names = "--probability", paramLabel = "P", description = "The probability of links that state none.")
    @Nullable
    String probability;

    @Option(names = "--network", paramLabel = "NAME", description = "The network's name. Default: the file's.")
    @Nullable
    String network;

    @Option(
            names = "--targets",
            paramLabel = "FILE",
            description = "A second file with targets, risk groups and defaults.")
    @Nullable
    Path overlay;

    @Option(
            names = "--column",
            paramLabel = "FIELD=TITLE",
            description = "The column that holds a field. No title ignores the field.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's code page, such as windows-1256.")
    @Nullable
    String encoding;

    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            description = "The file's format, where its content leaves doubt.")
    @Nullable
    String format;

    @Option(names = "--host", paramLabel = "NAME", description = "The host whose neighbours lldpctl's output lists.")
    @Nullable
    String host;

    // SettingFlags reads the next three, with the variables and the config file that may give them too.
    @Option(
            names = "--netbox-token-file",
            paramLabel = "FILE",
            description = "A file that holds NetBox's API token. Default: the variable NETREL_NETBOX_TOKEN.")
    @Nullable
    File netBoxTokenFile;

    @Option(names = "--netbox-ca-file", paramLabel = "FILE", description = "The CA of NetBox's certificate, as PEM.")
    @Nullable
    File netBoxCaFile;

    @Option(
            names = "--netbox-timeout",
            paramLabel = "DURATION",
            description = "How long NetBox may take to send one page. Default: 1m")
    @Nullable
    String netBoxTimeout;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec mixin;

    private @Nullable NetBoxClient client;

    Loaded load(String source) {
        return TopologyFiles.load(source, toReading(false), false);
    }

    /** Returns the options for the reader. With {@code distances}, a matrix holds kilometres. */
    Reading toReading(boolean distances) {
        return toReading(distances, (url, objects, notes) -> client().fetch(url, objects, notes));
    }

    Reading toReading(boolean distances, NetBoxSource netBox) {
        return new Reading(network, probability, overlay, format, encoding, sheet, columns, distances, host, netBox);
    }

    /** Reads the settings only for a URL, so that a fault in them does not stop a command that reads a file. */
    private NetBoxClient client() {
        if (client == null) {
            client = new NetBoxClient(SettingFlags.read(mixin.commandLine().getCommandSpec()));
        }
        return client;
    }
}
