package io.netrel.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.netbox.NetBoxClient;
import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.BadInputException;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read a topology file. */
final class InputOptions {
    private static final String OVERLAY_FLAG = "--targets";
    private static final Set<String> FORMAT_FLAGS =
            Set.of("--input-format", "--column", "--sheet", "--encoding", "--host");

    @Option(names = "--probability", paramLabel = "P", description = "The probability of links that state none.")
    @Nullable
    String probability;

    @Option(names = "--network", paramLabel = "NAME", description = "The network's name. Default: the file's.")
    @Nullable
    String network;

    @Option(
            names = OVERLAY_FLAG,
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

    /** Reads a topology whose links need no probability. */
    Loaded inspect(String source) {
        return TopologyFiles.load(source, toReading(false), true);
    }

    /** Does the same for a second file. If it fails, it leaves out options that may be the cause, and notes which. */
    Loaded inspectOther(String source, Consumer<String> notes) {
        try {
            return inspect(source);
        } catch (BadInputException fault) {
            for (List<String> ignored : dispensableFlags()) {
                try {
                    Loaded loaded = TopologyFiles.load(source, toReadingWithout(ignored), true);
                    notes.accept("it was read without " + String.join(" and ", ignored) + ", since otherwise: "
                            + fault.getMessage());
                    return loaded;
                } catch (BadInputException another) {
                    fault.addSuppressed(another);
                }
            }
            throw fault;
        }
    }

    /** Returns the options for the reader. With {@code distances}, a matrix holds kilometres. */
    Reading toReading(boolean distances) {
        return toReading(distances, this::fetch);
    }

    Reading toReading(boolean distances, NetBoxSource netBox) {
        return new Reading(network, probability, overlay, format, encoding, sheet, columns, distances, host, netBox);
    }

    /** Returns the given flags that may suit only one file: those about its format, then its overlay, then both. */
    private List<List<String>> dispensableFlags() {
        Predicate<String> isFormat = FORMAT_FLAGS::contains;
        return Stream.<Predicate<String>>of(isFormat, OVERLAY_FLAG::equals, isFormat.or(OVERLAY_FLAG::equals))
                .map(isLeftOut -> mixin.commandLine().getParseResult().matchedOptions().stream()
                        .map(OptionSpec::longestName)
                        .filter(isLeftOut)
                        .distinct()
                        .toList())
                .filter(flags -> !flags.isEmpty())
                .distinct()
                .toList();
    }

    private Reading toReadingWithout(List<String> flags) {
        Path kept = flags.contains(OVERLAY_FLAG) ? null : overlay;
        return Collections.disjoint(flags, FORMAT_FLAGS)
                ? new Reading(network, probability, kept, format, encoding, sheet, columns, false, host, this::fetch)
                : new Reading(network, probability, kept, null, null, null, Map.of(), false, null, this::fetch);
    }

    private void fetch(URI url, BiConsumer<String, JsonNode> objects, Consumer<String> notes) {
        client().fetch(url, objects, notes);
    }

    /** Reads the settings only for a URL, so that a fault in them does not stop a command that reads a file. */
    private NetBoxClient client() {
        if (client == null) {
            client = new NetBoxClient(SettingFlags.read(mixin.commandLine().getCommandSpec()));
        }
        return client;
    }
}
