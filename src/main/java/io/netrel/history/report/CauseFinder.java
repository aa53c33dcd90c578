package io.netrel.history.report;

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
 * <p>Cost: that of {@link MinimalCuts}, up to {@link Outage#MAX_CUTS} times an outage, and once a definition.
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
    private MinimalCuts cuts = new MinimalCuts(states);
    private boolean hasStale;
    private boolean isRedefined;

    private CauseFinder(Span span) {
        this.span = span;
    }

    static void explain(Changes changes, Span span, Collection<Account> accounts) {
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
            Replay.run(changes, span, finder);
        }
    }

    @Override
    public void define(long time, ElementStates defined) {
        states = defined;
        cuts = new MinimalCuts(defined);
        goals.clear();
        defined.graph.topology.targets().forEach(target -> goals.put(target.id(), new Goal(target, defined.graph)));
        isRedefined = true;
    }

    @Override
    public void change(int element) {
        cuts.update(element);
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
        List<Integer> cut = cuts.find(Objects.requireNonNull(goals.get(trace.target)));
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
}
