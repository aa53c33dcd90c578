package io.netrel.format;

import io.netrel.model.FailureModel;
import io.netrel.model.HazardShape;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a topology file.
 *
 * @param probability for links that state none, as written
 * @param overlay a second file with targets, risk groups and whatever else an inventory lacks
 * @param columns for each of netrel's fields, the title of the column that holds it; an empty title ignores the field
 * @param distances whether a matrix holds kilometres, and links need no probability
 */
public record Reading(
        @Nullable String network,
        @Nullable String probability,
        @Nullable Path overlay,
        @Nullable String format,
        @Nullable String encoding,
        @Nullable String sheet,
        Map<String, String> columns,
        boolean distances) {
    public static final Reading PLAIN = new Reading(null, null, null, null, null, null, Map.of(), false);

    /** What a table of distances gives to links that state no probability. It is never evaluated or written. */
    public static final FailureModel UNSTATED = new FailureModel.Hazard(HazardShape.CONSTANT, 1, 0, Double.MAX_VALUE);
}
