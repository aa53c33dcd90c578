package io.netrel.format;

import io.netrel.model.FailureModel;
import io.netrel.model.HazardShape;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading a topology file. An option that was not given is null.
 *
 * @param network a name that replaces the file's
 * @param probability the probability of links that state none, as the user wrote it
 * @param overlay a second file with targets, risk groups and whatever else an inventory lacks
 * @param columns for each of netrel's fields, the title of the column that holds it; an empty title ignores the field
 * @param distances whether a matrix holds kilometres, and links need no probability
 * @param host the device whose neighbours the file lists, where the file does not name it
 * @param netBox how to fetch a NetBox URL; without it, a URL is refused
 */
public record Reading(
        @Nullable String network,
        @Nullable String probability,
        @Nullable Path overlay,
        @Nullable String format,
        @Nullable String encoding,
        @Nullable String sheet,
        Map<String, String> columns,
        boolean distances,
        @Nullable String host,
        @Nullable NetBoxSource netBox) {
    /** No option is given. */
    public static final Reading PLAIN = new Reading(null, null, null, null, null, null, Map.of(), false);

    /**
     * The placeholder model of links that state no probability when {@code distances} is set. It is never evaluated or
     * written.
     */
    public static final FailureModel UNSTATED = new FailureModel.Hazard(HazardShape.CONSTANT, 1, 0, Double.MAX_VALUE);

    /** Creates options that name no host, and fetch no URL. */
    public Reading(
            @Nullable String network,
            @Nullable String probability,
            @Nullable Path overlay,
            @Nullable String format,
            @Nullable String encoding,
            @Nullable String sheet,
            Map<String, String> columns,
            boolean distances) {
        this(network, probability, overlay, format, encoding, sheet, columns, distances, null, null);
    }
}
