package io.netrel.cli.command;

import io.netrel.format.Reading;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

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

    /** Returns the options for the reader. With {@code distances}, a matrix holds kilometres. */
    Reading toReading(boolean distances) {
        return new Reading(network, probability, overlay, format, encoding, sheet, columns, distances, host);
    }
}
