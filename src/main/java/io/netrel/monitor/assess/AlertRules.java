package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netrel.analysis.Evaluator;
import io.netrel.model.Alerting;
import io.netrel.model.Display;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Verdict;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.state.NetworkRevision;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Checks the conditions of the four alerts in one revision. If a figure is a pair of bounds, a condition is met only if
 * the bounds prove it.
 */
record AlertRules(
        NetworkRevision revision,
        boolean hasObservations,
        MonitorSettings settings,
        Evaluator evaluator,
        CauseRanker causeRanker) {
    private static final int MAX_ELEMENTS_IN_SUMMARY = 3;

    /**
     * Returns an alert for each condition that the target meets. Each starts at the time of the last change. A
     * disconnected target can meet other conditions too.
     */
    Map<AlertName, Alert> triggeredAlerts(Result result, DefinitionEvaluator.Baseline baseline) {
        Map<AlertName, String> met = metConditions(result.target(), result.figure(), baseline);
        if (met.isEmpty()) {
            return Map.of();
        }
        Target target = result.target();
        List<Alert.Cause> causes = causeRanker.causesOf(result, baseline.figure());
        String causeSuffix =
                causes.isEmpty() ? "" : ": " + Text.listFirst(causes, MAX_ELEMENTS_IN_SUMMARY, AlertRules::describe);
        Map<AlertName, Alert> alerts = new EnumMap<>(AlertName.class);
        met.forEach((name, words) -> alerts.put(
                name,
                new Alert(
                        name,
                        revision.definition.baseline.network(),
                        target.id(),
                        revision.changedAt,
                        null,
                        result.figure().unreliability(),
                        baseline.figure().unreliability(),
                        result.figure().isExact(),
                        target.id() + " " + words + causeSuffix,
                        causes,
                        target.alerting().labels())));
        return alerts;
    }

    /** Returns each condition that is met, with its words for the alert's summary. */
    private Map<AlertName, String> metConditions(Target target, Figure live, DefinitionEvaluator.Baseline baseline) {
        Map<AlertName, String> met = new EnumMap<>(AlertName.class);
        Figure baselineFigure = baseline.figure();
        if (live.disconnected()) {
            met.put(
                    AlertName.TARGET_DISCONNECTED,
                    target.demand() == null ? "is disconnected" : "cannot carry its demand");
        }
        if (target.alerting().judge(live) == Verdict.MISSED) {
            met.put(
                    AlertName.RELIABILITY_BELOW_OBJECTIVE,
                    "has " + nines(live) + " nines, below its objective of "
                            + requireNonNull(target.alerting().objective()).toPlainString());
        }
        double dropFactor = requireNonNullElse(target.alerting().dropFactor(), settings.dropFactor());
        if (live.lower() > 0 && live.lower() * Alerting.ROUNDING >= dropFactor * baselineFigure.upper()) {
            String from = baselineFigure.upper() == 0
                    ? ""
                    : " from " + (baselineFigure.isExact() ? "" : "at least ")
                            + Display.nines(baselineFigure.upper(), 1);
            met.put(AlertName.RELIABILITY_DROP, "fell" + from + " to " + nines(live) + " nines");
        }
        if (hasObservations && !baselineFigure.disconnected()) {
            List<ElementRef> newSinglePoints = evaluator.singlePointsOfFailure(target.id()).stream()
                    .filter(element -> !baseline.singlePoints().contains(element))
                    .toList();
            if (!newSinglePoints.isEmpty()) {
                met.put(
                        AlertName.REDUNDANCY_LOST,
                        "would not survive losing " + (newSinglePoints.size() > 1 ? "any of " : "")
                                + Text.listFirst(newSinglePoints, MAX_ELEMENTS_IN_SUMMARY, ElementRef::label));
            }
        }
        return met;
    }

    private static String nines(Figure figure) {
        return (figure.isExact() ? "" : "at most ") + Display.nines(figure.lower(), 1);
    }

    private static String describe(Alert.Cause cause) {
        return cause.element().label()
                + (cause.condition().down()
                        ? " is down"
                        : " is degraded to "
                                + Display.reliability(cause.condition().whenUp().failing()));
    }
}
