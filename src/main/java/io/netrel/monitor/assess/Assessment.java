package io.netrel.monitor.assess;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Refusal;
import io.netrel.model.Target;
import io.netrel.model.Verdict;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of evaluating one revision of a network.
 *
 * @param compiled null if the evaluation failed
 * @param triggers the alerts whose conditions are met, whether or not they are firing yet
 * @param hasLooseBounds whether the next assessment of the same revision will tighten some bounds
 * @param canBeRefined whether assessing the same revision again would tighten bounds, or find more causes or repairs
 */
public record Assessment(
        NetworkRevision revision,
        @Nullable CompiledNetwork compiled,
        Map<String, TargetStatus> targets,
        List<Trigger> triggers,
        Diagnosis diagnosis,
        boolean hasLooseBounds,
        boolean canBeRefined) {
    /** How long {@link #supposing} refines its answer, and how long while causes or repairs are still missing. */
    private static final Duration MAX_REFINING = Duration.ofSeconds(1);

    private static final Duration MAX_DIAGNOSING = Duration.ofSeconds(10);

    /**
     * An alert whose condition is met.
     *
     * @param confirmed false if whether it is met depends on an old report, whose end may still be on its way
     */
    public record Trigger(Alert alert, boolean confirmed) {}

    /** Returns whether the target meets an alert's condition in the network as defined, with no observation. */
    public static boolean isMetAsDefined(AlertName alert, Target target, Figure baseline) {
        return switch (alert) {
            case TARGET_DISCONNECTED -> baseline.disconnected();
            case RELIABILITY_BELOW_OBJECTIVE -> target.alerting().judge(baseline) == Verdict.MISSED;
            case RELIABILITY_DROP, REDUNDANCY_LOST -> false;
        };
    }

    /** Returns whether an old report counts for the element's figures, but may not raise an alert yet. */
    public static boolean isUnconfirmed(ObservedElement observed) {
        return !observed.confirmed().equals(observed.live());
    }

    /**
     * Assesses the network as if some elements were in other states, with an evaluator of its own.
     *
     * @param down for each changed element, whether it is down
     */
    public Assessment supposing(Map<ElementRef, Boolean> down, MonitorSettings settings, Instant now) {
        NetworkRevision supposed = revision.supposing(down, now);
        DefinitionEvaluator evaluator = new DefinitionEvaluator(supposed, settings, compiled);
        long start = System.nanoTime();
        Assessment assessment = evaluator.assess(supposed);
        while (assessment.canBeRefined) {
            assessment = evaluator.assess(supposed);
            Duration limit = assessment.diagnosis.isComplete() ? MAX_REFINING : MAX_DIAGNOSING;
            if (System.nanoTime() - start > limit.toNanos()) {
                break;
            }
        }
        return assessment;
    }

    /** Returns an assessment in which every target is refused. */
    static Assessment failed(NetworkRevision revision, String reason) {
        Map<String, TargetStatus> targets = new HashMap<>();
        revision.definition.targets.forEach(
                target -> targets.put(target.id(), new TargetStatus(target, new Refusal(target, reason), null, false)));
        return new Assessment(revision, null, targets, List.of(), Diagnosis.NONE, false, false);
    }
}
