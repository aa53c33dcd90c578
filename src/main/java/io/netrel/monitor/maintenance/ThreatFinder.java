package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNull;

import io.netrel.analysis.Evaluator;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.Window;
import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Verdict;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds which windows and faults are to blame for the harm in an interval. For the worst target it finds a minimal set
 * of each that still does the harm, by leaving out halves of them in turn, as delta debugging does (Zeller and
 * Hildebrandt, IEEE Trans. Softw. Eng. 28, 2002). The targets that this set harms too share the threat.
 *
 * <p>Cost: nothing for an interval that harms no target. Otherwise one evaluation for each window, and O(k log n) for a
 * threat that needs k of n windows and faults.
 */
final class ThreatFinder {
    /** The last threat of an interval takes all the targets that are left, with all its windows and faults. */
    private static final int MAX_THREATS = 8;

    private static final int MAX_TRIED_REPAIRS = 20;

    private final Evaluator evaluator;
    private final StartingState state;
    private final Map<ElementRef, Element> defined = new HashMap<>();
    private final List<ElementRef> faults;

    /** Takes an evaluator that is in the starting state, and leaves it so after each call. */
    ThreatFinder(StartingState state, Evaluator evaluator) {
        this.evaluator = evaluator;
        this.state = state;
        state.defined().elements().forEach(element -> defined.put(element.ref(), element));
        faults = state.changed().values().stream()
                .filter(element -> failing(element) > failing(requireNonNull(defined.get(element.ref()))))
                .map(Element::ref)
                .sorted()
                .toList();
    }

    List<Threat> find(IntervalRisk interval) {
        // A later window of the interval takes out nothing more, and is judged when an earlier one has gone.
        List<Window> windows = interval.interval().windows().stream()
                .filter(window -> window.covers(interval.interval().start()))
                .toList();
        Map<String, Risk> harmed = new LinkedHashMap<>();
        interval.affected().stream()
                .filter(IntervalRisk.TargetRisk::isHarmed)
                .forEach(target -> harmed.put(target.outcome().target().id(), target.risk()));
        for (Window window : windows) {
            if (!harmed.isEmpty()) {
                harmed.keySet().removeAll(stillHarmed(harmed, List.of(window), List.of()));
            }
        }
        List<Threat> threats = new ArrayList<>();
        while (!harmed.isEmpty()) {
            Threat threat = threats.size() == MAX_THREATS - 1
                    ? threat(harmed, harmed.keySet(), windows, faults)
                    : worstThreat(harmed, windows);
            threats.add(threat);
            threat.targets().forEach(harmed::remove);
        }
        return threats;
    }

    private Threat worstThreat(Map<String, Risk> harmed, List<Window> all) {
        String worst = harmed.keySet().iterator().next();
        boolean isConflict =
                faults.isEmpty() || stillHarmed(harmed, all, List.of()).contains(worst);
        List<ElementRef> present = isConflict ? List.of() : faults;
        List<Window> windows =
                minimal(all, some -> stillHarmed(harmed, some, present).contains(worst));

        // Faults in series each do the harm without the others, and all must be repaired.
        Predicate<List<ElementRef>> harms =
                some -> stillHarmed(harmed, windows, some).contains(worst);
        List<ElementRef> blamed = new ArrayList<>();
        List<ElementRef> others = new ArrayList<>(present);
        while (!others.isEmpty() && blamed.size() < MAX_TRIED_REPAIRS && (blamed.isEmpty() || harms.test(others))) {
            List<ElementRef> found = minimal(others, harms);
            blamed.addAll(found);
            others.removeAll(found);
        }
        Set<String> targets = stillHarmed(harmed, windows, blamed);
        targets.add(worst);
        return threat(harmed, targets, windows, blamed);
    }

    private Threat threat(
            Map<String, Risk> harmed, Set<String> targets, List<Window> windows, List<ElementRef> blamed) {
        List<ElementRef> sorted = blamed.stream().sorted().toList();
        ElementRef best = null;
        int mostSaved = 0;
        for (ElementRef fault : sorted.subList(0, Math.min(sorted.size(), MAX_TRIED_REPAIRS))) {
            Set<String> saved = new HashSet<>(targets);
            saved.removeAll(stillHarmed(harmed, windows, without(faults, List.of(fault))));
            if (best == null || saved.size() > mostSaved) {
                best = fault;
                mostSaved = saved.size();
            }
        }
        List<String> ids = targets.stream().sorted().toList();
        List<String> out = ids.stream().filter(id -> harmed.get(id) == Risk.OUT).toList();
        return new Threat(windows, sorted, out, without(ids, out), best, mostSaved);
    }

    /** Returns the targets that are harmed as much with only these windows and faults. */
    private Set<String> stillHarmed(Map<String, Risk> harmed, List<Window> windows, List<ElementRef> keptFaults) {
        Map<ElementRef, Condition> trial = new HashMap<>();
        without(faults, keptFaults)
                .forEach(fault ->
                        trial.put(fault, requireNonNull(defined.get(fault)).condition()));
        windows.stream()
                .flatMap(window -> window.elements().stream())
                .forEach(element -> trial.put(element, conditionOf(element).withDown(true)));
        trial.forEach(evaluator::set);
        Set<String> still = new HashSet<>();
        for (Outcome outcome : evaluator.outcomes()) {
            Risk risk = harmed.get(outcome.target().id());
            if (risk != null && outcome instanceof Result result && isAtLeast(risk, result)) {
                still.add(result.target().id());
            }
        }
        trial.keySet().forEach(element -> evaluator.set(element, conditionOf(element)));
        return still;
    }

    private Condition conditionOf(ElementRef element) {
        return state.changed()
                .getOrDefault(element, requireNonNull(defined.get(element)))
                .condition();
    }

    static boolean isAtLeast(Risk risk, Result result) {
        return result.figure().disconnected()
                || (risk != Risk.OUT && result.target().alerting().judge(result.figure()) == Verdict.MISSED);
    }

    private static double failing(Element element) {
        return element.condition().effective().failing();
    }

    /** Returns items of which none can be left out. It keeps the earlier ones where it has a choice. */
    private static <T> List<T> minimal(List<T> items, Predicate<List<T>> harms) {
        return shrink(items, items, harms);
    }

    private static <T> List<T> shrink(List<T> kept, List<T> part, Predicate<List<T>> harms) {
        List<T> rest = without(kept, part);
        if (!rest.isEmpty() && harms.test(rest)) {
            return rest;
        }
        int half = part.size() / 2;
        return half == 0
                ? kept
                : shrink(shrink(kept, part.subList(half, part.size()), harms), part.subList(0, half), harms);
    }

    private static <T> List<T> without(List<T> items, Collection<T> leftOut) {
        Set<T> gone = new HashSet<>(leftOut);
        return items.stream().filter(item -> !gone.contains(item)).toList();
    }
}
