package io.netrel.metrics;

import io.netrel.analysis.Evaluator;
import io.netrel.history.ErrorBudget;
import io.netrel.history.TimeView;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Outlook;
import io.netrel.maintenance.Risk;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.FailureRates;
import io.netrel.model.Figure;
import io.netrel.model.Frequency;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.TargetStatus;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Forecasts the outages of one network's targets that have an objective. A target goes out at its live rate until what
 * is down has been repaired, and at the rate of the network as defined afterwards. Not thread-safe.
 */
final class OutageForecaster {
    private static final double SECONDS_PER_HOUR = 3600;

    /** The live topology that the frequencies are of. The reference is weak, so that it keeps no old network alive. */
    private WeakReference<Topology> evaluatedTopology = new WeakReference<>(null);

    private Map<String, Frequency> asDefined = Map.of();
    private Map<String, Frequency> live = Map.of();
    private double repairHours;

    /** Returns, by target, what the time from {@code now} until {@code end} holds. */
    Map<String, ErrorBudget.Forecast> forecast(NetworkView view, Instant now, Instant end) {
        updateFrequencies(view);
        List<IntervalRisk> work =
                TimeView.of(view).outlook().map(Outlook::intervals).orElse(List.of());
        Map<String, Double> planned = plannedSeconds(work, now, end);
        double hours = Duration.between(now, end).toSeconds() / SECONDS_PER_HOUR;
        Map<String, ErrorBudget.Forecast> forecasts = new HashMap<>();
        for (TargetStatus status : view.targets()) {
            String id = status.target().id();
            boolean outNow =
                    status.outcome() instanceof Result result && result.figure().disconnected();
            Double outages = null;
            double meanHours = 0;
            if (asDefined.get(id) instanceof Frequency.Known usual) {
                double added = live.get(id) instanceof Frequency.Known present
                        ? Math.max(0, present.outagesPerYear() - usual.outagesPerYear())
                        : 0;
                boolean isKnown = outNow || live.get(id) instanceof Frequency.Known;
                outages = isKnown
                        ? (usual.outagesPerYear() * hours + added * Math.min(hours, repairHours))
                                / Figure.HOURS_PER_YEAR
                        : null;
                meanHours = Objects.requireNonNullElse(usual.meanOutageHours(), 0.0);
            }
            forecasts.put(
                    id,
                    new ErrorBudget.Forecast(
                            hours * SECONDS_PER_HOUR,
                            planned.getOrDefault(id, 0.0),
                            outages,
                            meanHours * SECONDS_PER_HOUR,
                            outNow));
        }
        return forecasts;
    }

    /** Returns for how long work will take each target out that is not out without it. */
    private static Map<String, Double> plannedSeconds(List<IntervalRisk> work, Instant now, Instant end) {
        Map<String, Double> seconds = new HashMap<>();
        for (IntervalRisk risk : work) {
            Instant from = Collections.max(List.of(risk.interval().start(), now));
            Instant to = Collections.min(List.of(risk.interval().end(), end));
            risk.targets().stream()
                    .filter(target -> from.isBefore(to) && target.risk() == Risk.OUT && target.isHarmed())
                    .forEach(target -> seconds.merge(
                            target.outcome().target().id(),
                            (double) Duration.between(from, to).toSeconds(),
                            Double::sum));
        }
        return seconds;
    }

    private void updateFrequencies(NetworkView view) {
        NetworkView.Evaluated evaluated = view.evaluated().orElse(null);
        if (evaluated != null && evaluatedTopology.refersTo(evaluated.topology())) {
            return;
        }
        asDefined = Map.of();
        live = Map.of();
        Topology defined = view.definition()
                .withTargets(view.definition().targets().stream()
                        .filter(BudgetCache::hasObjective)
                        .toList());
        if (evaluated == null
                || new FailureRates(defined.elements()).missing().isPresent()
                || !evaluated.compiled().covers(defined)) {
            return;
        }
        Evaluator evaluator = evaluated.compiled().evaluator(defined);
        asDefined = frequencies(evaluator, defined);
        Map<ElementRef, Element> byRef =
                defined.elements().stream().collect(Collectors.toMap(Element::ref, element -> element));
        List<Element> changed = evaluated.topology().elements().stream()
                .filter(element -> byRef.containsKey(element.ref()) && !element.equals(byRef.get(element.ref())))
                .toList();
        changed.forEach(evaluator::set);
        live = changed.isEmpty() ? asDefined : frequencies(evaluator, defined);
        repairHours = changed.stream()
                .mapToDouble(OutageForecaster::repairHoursOf)
                .max()
                .orElse(0);
        evaluatedTopology = new WeakReference<>(evaluated.topology());
    }

    private static Map<String, Frequency> frequencies(Evaluator evaluator, Topology topology) {
        return topology.targets().stream().map(Target::id).collect(Collectors.toMap(id -> id, evaluator::frequency));
    }

    /** An override, or an outage of an element that has no repair time, is taken to last. */
    private static double repairHoursOf(Element changed) {
        if (changed.down() && changed.failureModel() instanceof FailureModel.Repairable repairable) {
            return repairable.mttrHours();
        }
        return changed.down() && changed.failureModel() instanceof FailureModel.CutRate cable
                ? cable.mttrHours()
                : Double.POSITIVE_INFINITY;
    }
}
