package io.netrel.history.report;

import io.netrel.history.History;
import io.netrel.maintenance.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;

/**
 * Finds the causes of the listed outages, in a second replay: a minimal cut of failed elements at the start, and
 * another whenever one of its elements comes back or the outage turns from planned to unplanned or back.
 *
 * <p>Source: netrel's own. A cut is what remains after each failed element in turn has been put back, unless the target
 * would then work.
 *
 * <p>Cost: for each cut, one {@link PathSearch} for each failed element at the edge of the part that is cut off.
 */
final class CauseFinder implements Replay.Observer {
    private record Visit(long time, Trace trace) {}

    /** An outage with the cut that explains it now. */
    private static final class Trace {
        final String target;
        final Outage outage;
        List<Integer> cut = List.of();
        int cutCount;
        boolean isStale;

        Trace(String target, Outage outage) {
            this.target = target;
            this.outage = outage;
        }
    }

    private final Span span;
    private final PriorityQueue<Visit> visits = new PriorityQueue<>(Comparator.comparingLong(Visit::time));
    private final List<Trace> open = new ArrayList<>();
    private final Map<String, Goal> goals = new HashMap<>();
    private final BitSet inSomeCut = new BitSet();
    private ElementStates states = Replay.UNDEFINED;
    private Failures failures = new Failures(states.graph);
    private PathSearch search = new PathSearch(states.graph, failures);
    private boolean hasStale;
    private boolean isRedefined;

    private CauseFinder(Span span) {
        this.span = span;
    }

    static void explain(History history, Span span, Collection<Account> accounts) {
        CauseFinder finder = new CauseFinder(span);
        for (Account account : accounts) {
            for (Outage outage : account.kept()) {
                Trace trace = new Trace(account.target.id(), outage);
                finder.visits.add(new Visit(outage.start, trace));
                for (long turn : outage.turns) {
                    finder.visits.add(new Visit(turn, trace));
                }
            }
        }
        if (!finder.visits.isEmpty()) {
            Replay.run(history, span, finder);
        }
    }

    @Override
    public void define(long time, ElementStates defined) {
        states = defined;
        failures = new Failures(defined.graph);
        search = new PathSearch(defined.graph, failures);
        goals.clear();
        defined.graph.topology.targets().forEach(target -> goals.put(target.id(), new Goal(target, defined.graph)));
        for (int element = 0; element < defined.graph.elements.size(); element++) {
            failures.set(element, defined.hasFailed(element));
        }
        isRedefined = true;
    }

    @Override
    public void change(int element) {
        failures.set(element, states.hasFailed(element));
        if (inSomeCut.get(element)) {
            inSomeCut.clear(element);
            hasStale = true;
            open.forEach(trace -> trace.isStale |= trace.cut.contains(element));
        }
    }

    @Override
    public long settle(long time, Iterable<Window> openWork) {
        while (!visits.isEmpty() && visits.element().time() <= time) {
            Trace trace = visits.remove().trace();
            if (trace.outage.start == time) {
                open.add(trace);
            }
            trace.isStale = true;
            hasStale = true;
        }
        if (hasStale || isRedefined) {
            open.removeIf(trace -> trace.outage.end <= time || trace.outage.hasMoreCauses);
            for (Trace trace : open) {
                if (trace.isStale && ++trace.cutCount > Outage.MAX_CUTS) {
                    trace.outage.hasMoreCauses = true;
                } else if (trace.isStale || isRedefined) {
                    addCut(trace, time, openWork);
                }
                trace.isStale = false;
            }
            hasStale = false;
            isRedefined = false;
        }
        return visits.isEmpty() ? Long.MAX_VALUE : visits.element().time();
    }

    private void addCut(Trace trace, long time, Iterable<Window> openWork) {
        Outage outage = trace.outage;
        List<Integer> cut = minimalCut(Objects.requireNonNull(goals.get(trace.target)));
        trace.cut = cut;
        outage.byDefinition |= cut.isEmpty();
        for (int element : cut) {
            inSomeCut.set(element);
            outage.causes.add(states.graph.elements.get(element).ref());
        }
        if (time == outage.start && !cut.isEmpty()) {
            int last = cut.get(cut.size() - 1);
            outage.lastDown = states.graph.elements.get(last).ref();
            outage.beganEarlier = time == 0 && states.downSince(last).isBefore(span.from());
        }
        for (Window window : openWork) {
            if (states.under(window).anyMatch(element -> states.isDownAsPlanned(element) && cut.contains(element))) {
                outage.maintenances.add(window.id());
            }
        }
    }

    /**
     * Returns failed elements that put the target out, and no fewer of which would, in the order in which they went
     * down. Where there is a choice, it prefers faults to planned work, a node or a risk group to its links, and
     * earlier failures to later ones.
     */
    private List<Integer> minimalCut(Goal goal) {
        Comparator<Integer> earliestFirst = Comparator.comparing(states::downSince);
        List<Integer> failed = failures.failed.stream()
                .boxed()
                .sorted(Comparator.comparing((Integer element) -> !states.isDownAsPlanned(element))
                        .thenComparing(element -> element >= states.graph.linkCount)
                        .thenComparing(earliestFirst.reversed()))
                .toList();
        List<Integer> cut = new ArrayList<>();
        BitSet grounds = search.decide(goal).grounds();
        for (int element : failed) {
            failures.set(element, false);
            if (grounds.get(element)) {
                PathSearch.Answer without = search.decide(goal);
                if (without.works()) {
                    failures.set(element, true);
                    cut.add(element);
                } else {
                    grounds = without.grounds();
                }
            }
        }
        failed.forEach(element -> failures.set(element, true));
        cut.sort(earliestFirst);
        return cut;
    }
}
