package io.netrel.monitor.maintenance;

import io.netrel.analysis.Evaluator;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.monitor.assess.SpareEvaluator;
import io.netrel.monitor.maintenance.Forecast.Finding;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates an agenda's intervals, nearest first, with an evaluator of its own. An interval is evaluated again only
 * when the state has changed, so the passing of time costs little. One thread at a time may use it, and none after it
 * has thrown.
 */
final class LookAhead {
    static final int MAX_INTERVALS = 2_000;

    /** The limit on the figures that are kept, which bounds the heap. A family has one for each pair. */
    static final int MAX_FIGURES = 200_000;

    private final Map<Forecast.Key, Finding> findings = new HashMap<>();
    private @Nullable Tools tools;

    private record Tools(StartingState state, Evaluator evaluator, RiskAssessor risks, ThreatFinder threats) {}

    /** Goes on for about {@code time}, and evaluates at least one interval if any is left. */
    Forecast advance(StartingState state, Agenda agenda, Instant asOf, Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        List<Threat> threats = new ArrayList<>();
        Set<String> undecided = new HashSet<>();
        boolean hasWorked = false;
        boolean isLate = false;
        long figures = 0;
        int done = 0;
        while (done < Math.min(agenda.intervals.size(), MAX_INTERVALS) && figures < MAX_FIGURES) {
            Interval interval = agenda.intervals.get(done);
            Finding finding = findings.get(Forecast.Key.of(interval));
            if (finding == null || !finding.state().isSameAs(state)) {
                isLate = hasWorked && System.nanoTime() - deadline > 0;
                if (isLate) {
                    break;
                }
                hasWorked = true;
                finding = evaluate(state, interval);
                findings.put(Forecast.Key.of(interval), finding);
            }
            threats.addAll(finding.threats());
            for (IntervalRisk.TargetRisk target : finding.risk().targets()) {
                figures += target.outcome() instanceof Result result
                        ? 1 + result.pairs().size()
                        : 1;
                if (target.risk() == Risk.UNKNOWN) {
                    undecided.add(target.outcome().target().id());
                }
            }
            done++;
        }
        tools = agenda.intervals.isEmpty() ? null : tools;
        Set<Forecast.Key> wanted = new HashSet<>();
        (isLate ? agenda.intervals : agenda.intervals.subList(0, done))
                .forEach(interval -> wanted.add(Forecast.Key.of(interval)));
        findings.keySet().retainAll(wanted);
        Instant knownUntil = done == agenda.intervals.size()
                ? agenda.until
                : agenda.intervals.get(done).start();
        return new Forecast(state, agenda, asOf, Map.copyOf(findings), threats, undecided, knownUntil, !isLate);
    }

    private Finding evaluate(StartingState state, Interval interval) {
        Tools usable = tools != null && tools.state().isSameAs(state) ? tools : prepare(state);
        IntervalRisk risk = usable.risks().assess(interval);
        // An early start counts in the risk, but is no fault that work is put off for.
        Interval real = state.withEarlyStarts(interval);
        return new Finding(
                state,
                real.equals(interval) ? risk : usable.risks().assess(real),
                usable.threats().find(risk));
    }

    private Tools prepare(StartingState state) {
        Topology topology = state.topology();
        Evaluator kept = tools != null && tools.state().hasShapeOf(state) ? tools.evaluator() : null;
        tools = null;
        Evaluator evaluator = kept != null ? kept : SpareEvaluator.create(state.compiled(), state.defined());
        topology.elements().forEach(element -> evaluator.set(element.ref(), element.condition()));
        tools = new Tools(state, evaluator, new RiskAssessor(topology, evaluator), new ThreatFinder(state, evaluator));
        return tools;
    }
}
