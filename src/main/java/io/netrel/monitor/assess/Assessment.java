package io.netrel.monitor.assess;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.model.Refusal;
import io.netrel.monitor.Alert;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of evaluating one revision of a network.
 *
 * @param compiled null if the evaluation failed
 * @param triggers the alerts whose conditions are met, whether or not they are firing yet
 * @param canBeRefined whether assessing the same revision again would tighten bounds or rank more causes
 */
public record Assessment(
        NetworkRevision revision,
        @Nullable CompiledNetwork compiled,
        Map<String, TargetStatus> targets,
        List<Trigger> triggers,
        boolean canBeRefined) {
    /**
     * An alert whose condition is met.
     *
     * @param confirmed false if whether it is met depends on an old report, whose end may still be on its way
     */
    public record Trigger(Alert alert, boolean confirmed) {}

    /** Returns whether an old report counts for the element's figures, but may not raise an alert yet. */
    public static boolean isUnconfirmed(ObservedElement observed) {
        return !observed.confirmed().equals(observed.live());
    }

    /** Returns an assessment in which every target is refused. */
    static Assessment failed(NetworkRevision revision, String reason) {
        Map<String, TargetStatus> targets = new HashMap<>();
        revision.definition.targets.forEach(
                target -> targets.put(target.id(), new TargetStatus(target, new Refusal(target, reason), null, false)));
        return new Assessment(revision, null, targets, List.of(), false);
    }
}
