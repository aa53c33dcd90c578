package io.netrel.monitor;

import io.netrel.model.Figure;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A target as it stands.
 *
 * @param outcome null until it has first been computed
 * @param baseline the figure of the network as defined, with no observation
 * @param stale true while a newer figure is being computed
 */
public record TargetStatus(
        Target target, @Nullable Outcome outcome, @Nullable Figure baseline, boolean stale) {
    public boolean objectiveMissed() {
        return verdict() == Verdict.MISSED;
    }

    /** Whether the figure's bounds lie on both sides of the objective, so that no alert can fire on it. */
    public boolean objectiveUndecided() {
        return verdict() == Verdict.UNDECIDED;
    }

    private Verdict verdict() {
        return outcome instanceof Result result ? target.alerting().judge(result.figure()) : Verdict.MET;
    }
}
