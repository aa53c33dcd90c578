package io.netrel.monitor.assess;

import io.netrel.analysis.Analysis;
import io.netrel.analysis.CompiledNetwork;
import io.netrel.analysis.Evaluator;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment.Trigger;
import io.netrel.monitor.state.NetworkDefinition;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The evaluator and baselines of one definition. The figures are those of the live state. While a report is
 * unconfirmed, a second pass checks the alerts' conditions in the state without it.
 */
final class DefinitionEvaluator {
    private static final List<AlertName> ALERT_NAMES = List.of(AlertName.values());

    final CompiledNetwork compiled;
    final Diagnoser diagnoser;

    private final NetworkDefinition definition;
    private final MonitorSettings settings;
    private final Evaluator evaluator;
    private final CauseRanker liveRanker;
    private final CauseRanker confirmedRanker;
    private final Map<String, Baseline> baselines = new HashMap<>();
    private final Set<ElementRef> newlyFailing = new HashSet<>();
    private Map<ElementRef, ObservedElement> applied = Map.of();
    private long assessedVersion = -1;
    private boolean leftLooseBounds;

    /** A target's figure and single points of failure in the network as defined, without observations. */
    record Baseline(Figure figure, Set<ElementRef> singlePoints) {}

    /**
     * The outcomes in one state, and for each target the alerts whose conditions it meets.
     *
     * @param evaluationNanos how long the outcomes took
     */
    record Pass(
            Map<ElementRef, ObservedElement> elements,
            List<Outcome> outcomes,
            Map<String, Map<AlertName, Alert>> alerts,
            boolean hasLooseBounds,
            boolean hasDeferredRankings,
            long evaluationNanos) {}

    DefinitionEvaluator(NetworkRevision revision, MonitorSettings settings, @Nullable CompiledNetwork previous) {
        this.settings = settings;
        definition = revision.definition;
        revision.observedElements.values().stream()
                .filter(DefinitionEvaluator::isNewlyFailing)
                .forEach(observed -> newlyFailing.add(observed.live().ref()));
        Topology live = revision.liveTopology();
        compiled = previous == null
                ? Analysis.compile(live, settings.budget())
                : previous.covers(live) ? previous : previous.recompile(live);
        evaluator = compiled.evaluator(definition.baseline);
        liveRanker = new CauseRanker(evaluator);
        confirmedRanker = new CauseRanker(evaluator);
        diagnoser = new Diagnoser(evaluator, baselines);
        for (Outcome outcome : evaluator.outcomes()) {
            if (outcome instanceof Result result) {
                String id = result.target().id();
                baselines.put(id, new Baseline(result.figure(), evaluator.singlePointsOfFailure(id)));
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // A new definition is built only after a change.
    boolean canAssess(NetworkRevision revision) {
        return revision.definition == definition
                && revision.observedElements.values().stream()
                        .allMatch(observed -> !isNewlyFailing(observed)
                                || newlyFailing.contains(observed.live().ref()));
    }

    /**
     * Tightening bounds may take seconds, so it waits for a second assessment of the same revision. The first returns
     * at once with bounds that are valid but may be loose.
     */
    boolean willTighten(NetworkRevision revision) {
        return leftLooseBounds && revision.version == assessedVersion;
    }

    Assessment assess(NetworkRevision revision) {
        boolean isRepeat = revision.version == assessedVersion;
        // The live pass comes last, so that the evaluator stays in the state that the next event changes.
        Pass second = revision.observedElements.values().stream().anyMatch(Assessment::isUnconfirmed)
                ? evaluate(revision, confirmedElements(revision), confirmedRanker)
                : null;
        Diagnosis diagnosis = second == null ? null : diagnoser.diagnose(second, confirmedRanker, isRepeat);
        Pass live = evaluate(revision, revision.observedElements, liveRanker);
        diagnosis = diagnosis == null ? diagnoser.diagnose(live, liveRanker, isRepeat) : diagnosis;
        Pass confirmed = second == null ? live : second;
        leftLooseBounds = !isRepeat && (live.hasLooseBounds() || confirmed.hasLooseBounds());
        assessedVersion = revision.version;

        Map<String, TargetStatus> targets = new HashMap<>();
        List<Trigger> triggers = new ArrayList<>();
        definition.refusedTargets.forEach(
                (id, refusal) -> targets.put(id, new TargetStatus(refusal.target(), refusal, null, false)));
        for (Outcome outcome : live.outcomes()) {
            String id = outcome.target().id();
            Baseline baseline = baselines.get(id);
            targets.put(
                    id,
                    new TargetStatus(outcome.target(), outcome, baseline == null ? null : baseline.figure(), false));
            addTriggers(
                    live.alerts().getOrDefault(id, Map.of()), confirmed.alerts().getOrDefault(id, Map.of()), triggers);
        }
        return new Assessment(
                revision,
                compiled,
                targets,
                triggers,
                diagnosis,
                leftLooseBounds,
                leftLooseBounds
                        || !diagnosis.isComplete()
                        || live.hasDeferredRankings()
                        || confirmed.hasDeferredRankings());
    }

    private Pass evaluate(NetworkRevision revision, Map<ElementRef, ObservedElement> elements, CauseRanker ranker) {
        applied.forEach((ref, observed) -> {
            if (!elements.containsKey(ref)) {
                evaluator.set(ref, observed.defined().condition());
            }
        });
        elements.forEach((ref, observed) -> evaluator.set(ref, observed.live().condition()));
        applied = elements;
        if (willTighten(revision)) {
            evaluator.tightenBounds();
        }
        ranker.begin(elements.values(), revision.version == assessedVersion);
        AlertRules rules = new AlertRules(revision, !elements.isEmpty(), settings, evaluator, ranker);
        long start = System.nanoTime();
        List<Outcome> outcomes = evaluator.outcomes();
        long evaluationNanos = System.nanoTime() - start;
        Map<String, Map<AlertName, Alert>> alerts = new HashMap<>();
        for (Outcome outcome : outcomes) {
            Baseline baseline = baselines.get(outcome.target().id());
            if (baseline != null && outcome instanceof Result result) {
                alerts.put(result.target().id(), rules.triggeredAlerts(result, baseline));
            }
        }
        return new Pass(
                elements, outcomes, alerts, evaluator.hasLooseBounds(), ranker.hasDeferredRankings(), evaluationNanos);
    }

    /** Adds one target's triggers. Each takes its words from the confirmed state, if it is met there. */
    private static void addTriggers(
            Map<AlertName, Alert> live, Map<AlertName, Alert> confirmed, List<Trigger> triggers) {
        for (AlertName name : ALERT_NAMES) {
            Alert alert = confirmed.getOrDefault(name, live.get(name));
            if (alert != null) {
                // A disconnected target has no single points of failure, but has certainly lost its redundancy.
                boolean isMetLive = live.containsKey(name) || live.containsKey(AlertName.TARGET_DISCONNECTED);
                triggers.add(new Trigger(alert, isMetLive && confirmed.containsKey(name)));
            }
        }
    }

    /** Returns the observed elements as they would be without the unconfirmed reports. */
    private static Map<ElementRef, ObservedElement> confirmedElements(NetworkRevision revision) {
        Map<ElementRef, ObservedElement> elements = new HashMap<>();
        revision.observedElements.forEach((ref, observed) -> {
            if (!observed.confirmed().equals(observed.defined())) {
                elements.put(
                        ref,
                        new ObservedElement(
                                observed.defined(),
                                observed.confirmed(),
                                observed.confirmed(),
                                observed.since(),
                                observed.downReports()));
            }
        });
        return elements;
    }

    /**
     * Returns whether an override gives a probability to a node that is defined never to fail. Such a node must be
     * compiled as one that can fail.
     */
    private static boolean isNewlyFailing(ObservedElement observed) {
        return !observed.defined().hasFigure() && observed.live().hasFigure();
    }
}
