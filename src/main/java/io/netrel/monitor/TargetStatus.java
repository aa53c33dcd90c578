package io.netrel.monitor;

import io.netrel.model.Figure;
import io.netrel.model.Outcome;
import io.netrel.model.Target;
import org.jspecify.annotations.Nullable;

/**
 * A target as it stands.
 *
 * @param outcome null until it has first been computed
 * @param baseline the figure of the network as defined, with no observation
 * @param stale true while a newer figure is being computed
 */
public record TargetStatus(
        Target target, @Nullable Outcome outcome, @Nullable Figure baseline, boolean stale) {}
