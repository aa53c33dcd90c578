package io.netrel.cli.check.edit;

import io.netrel.model.ElementRef;
import io.netrel.model.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an edit does to one target. A target that only one version states is asked of the other too.
 *
 * @param before null if the target does not apply before the edit, as when a terminal is new
 * @param after null if it does not apply after the edit
 * @param missingTerminals the nodes that it named, and that no longer exist
 * @param newSinglePoints empty unless the target holds in both versions, as is {@code removedSinglePoints}
 */
public record Effect(
        String target,
        @Nullable TargetState before,
        @Nullable TargetState after,
        List<String> missingTerminals,
        List<ElementRef> newSinglePoints,
        List<ElementRef> removedSinglePoints) {
    public boolean isNewlyDisconnected() {
        return before != null
                && after != null
                && before.structure().holds()
                && !after.structure().holds();
    }

    public boolean isReconnected() {
        return before != null
                && after != null
                && !before.structure().holds()
                && after.structure().holds();
    }

    /** Returns whether the target is proved to miss its objective, and was not proved to before. */
    public boolean newlyMissesObjective() {
        return verdictOf(after) == Verdict.MISSED && verdictOf(before) != Verdict.MISSED;
    }

    /** Returns whether the objective lies within the target's bounds, and was not in doubt or missed before. */
    public boolean mayNewlyMissObjective() {
        return verdictOf(after) == Verdict.UNDECIDED && verdictOf(before) == Verdict.MET;
    }

    private static Verdict verdictOf(@Nullable TargetState state) {
        Verdict verdict = state == null ? null : state.verdict();
        return verdict == null ? Verdict.MET : verdict;
    }
}
