package io.netrel.monitor;

import io.netrel.model.Figure;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The latest outcome of a target.
 *
 * @param outcome null until the target has first been evaluated
 * @param baseline the figure of the network as defined, without observations
 * @param stale true while the figure may not show the latest events: a newer one is being computed, or the daemon lags
 *     behind Kafka or cannot read it
 */
public record TargetStatus(
        Target target, @Nullable Outcome outcome, @Nullable Figure baseline, boolean stale) {
    /** Returns the same status, marked as stale. */
    public TargetStatus asStale() {
        return stale ? this : new TargetStatus(target, outcome, baseline, true);
    }

    public boolean objectiveMissed() {
        return verdict() == Verdict.MISSED;
    }

    /** Returns whether the figure's bounds lie on both sides of the objective. The objective then raises no alert. */
    public boolean objectiveUndecided() {
        return verdict() == Verdict.UNDECIDED;
    }

    private Verdict verdict() {
        return outcome instanceof Result result ? target.alerting().judge(result.figure()) : Verdict.MET;
    }
}
