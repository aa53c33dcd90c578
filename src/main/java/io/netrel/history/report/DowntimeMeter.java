package io.netrel.history.report;

import io.netrel.history.History;
import io.netrel.history.report.Account.State;
import io.netrel.maintenance.Window;
import io.netrel.model.BadInputException;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Measures the downtime of every target in one replay. Downtime is planned while the target works in a second copy of
 * the network, in which the elements under an open window are up.
 *
 * <p>Cost: that of {@link TargetStates} for each transition, twice if there is planned work, and O(n + m) for each
 * definition. Memory is bounded, however many transitions there are.
 */
public final class DowntimeMeter implements Replay.Observer {
    private static final int MAX_LISTED_OUTAGES = 100_000;

    final Changes changes;

    private final Span span;
    private final @Nullable String only;
    private final int maxOutages;
    private final Map<String, Account> accounts = new LinkedHashMap<>();
    private final Set<String> otherTargets = new TreeSet<>();

    /** The account of each goal of the present definition. */
    private final List<Account> counted = new ArrayList<>();

    private final BitSet changed = new BitSet();
    private ElementStates states = Replay.UNDEFINED;
    private TargetStates actual = new TargetStates(states.graph, List.of());
    private TargetStates withoutWork = actual;
    private boolean isRedefined;
    private int step;
    private int nextGap;
    private long nextEdge;
    private int listedOutages;

    private DowntimeMeter(History history, Span span, @Nullable String only, int maxOutages) {
        changes = new Changes(history, span, maxOutages == 0 ? 0 : Changes.MAX_KEPT_BYTES);
        this.span = span;
        this.only = only;
        this.maxOutages = maxOutages;
    }

    /**
     * Measures all targets, or only the one with the given id, and keeps the longest outages of each.
     *
     * @throws BadInputException if there is no such target, or too many outages would be kept
     */
    public static DowntimeMeter measure(History history, Span span, @Nullable String only, int maxOutages) {
        DowntimeMeter meter = new DowntimeMeter(history, span, only, maxOutages);
        Replay.run(meter.changes, span, meter);
        for (Account account : meter.accounts.values()) {
            account.addUntil(span.length(), meter.step);
            account.close();
        }
        if (only != null && meter.accounts.isEmpty()) {
            String suggestion = Text.suggestion(only, meter.otherTargets);
            throw new BadInputException("network " + Text.quote(history.network()) + " has no target "
                    + Text.quote(only) + " in this period"
                    + (suggestion.isEmpty() ? "; a target counts only while it is defined" : suggestion));
        }
        return meter;
    }

    /** Returns the accounts by target id, in the order in which the targets were first defined. */
    public Map<String, Account> accounts() {
        return accounts;
    }

    Topology lastDefinition() {
        return states.graph.topology;
    }

    @Override
    public void define(long time, ElementStates defined) {
        states = defined;
        isRedefined = true;
        counted.clear();
        List<Goal> goals = new ArrayList<>();
        for (Target target : defined.graph.topology.targets()) {
            if (only != null && !only.equals(target.id())) {
                otherTargets.add(target.id());
                continue;
            }
            Account account =
                    accounts.computeIfAbsent(target.id(), id -> new Account(target, span.stepCount(), maxOutages));
            account.target = target;
            String refusal = Goal.refusal(target, defined.graph);
            if (refusal == null) {
                goals.add(new Goal(target, defined.graph));
                counted.add(account);
            } else {
                account.refusal = refusal;
            }
        }
        actual = new TargetStates(defined.graph, goals);
        withoutWork = span.plannedWork().isEmpty() ? actual : new TargetStates(defined.graph, goals);
        for (int element = 0; element < defined.graph.elements.size(); element++) {
            change(element);
        }
    }

    @Override
    public void change(int element) {
        boolean hasFailed = states.hasFailed(element);
        actual.set(element, hasFailed);
        withoutWork.set(element, hasFailed && !states.isDownAsPlanned(element));
    }

    @Override
    public long settle(long time, Iterable<Window> openWork) {
        if (time == nextEdge) {
            accounts.values().forEach(account -> account.addUntil(time, step));
            startStep(time);
        }
        if (isRedefined) {
            Set<Account> stillCounted = new HashSet<>(counted);
            accounts.values().stream()
                    .filter(account -> !stillCounted.contains(account))
                    .forEach(account -> enter(account, State.UNCOUNTED, time));
            changed.set(0, counted.size());
            isRedefined = false;
        }
        actual.settle(changed);
        withoutWork.settle(changed);
        for (int goal = changed.nextSetBit(0); goal >= 0; goal = changed.nextSetBit(goal + 1)) {
            State ifOut = withoutWork.isOut(goal) ? State.OUT : State.OUT_AS_PLANNED;
            enter(counted.get(goal), actual.isOut(goal) ? ifOut : State.WORKING, time);
        }
        changed.clear();
        return nextEdge;
    }

    private void enter(Account account, State state, long time) {
        int keptBefore = account.keptCount();
        account.addUntil(time, step);
        account.enter(state);
        listedOutages += account.keptCount() - keptBefore;
        if (listedOutages > MAX_LISTED_OUTAGES) {
            throw new BadInputException("the report would list more than " + MAX_LISTED_OUTAGES
                    + " outages, which is the limit; list fewer for each target, or choose one target or a shorter"
                    + " period");
        }
    }

    /** Finds the step or the gap that a time lies in, and when that ends. */
    private void startStep(long time) {
        List<History.Gap> gaps = span.gaps();
        while (nextGap < gaps.size() && span.offset(gaps.get(nextGap).to()) <= time) {
            nextGap++;
        }
        long gapStart = nextGap < gaps.size() ? span.offset(gaps.get(nextGap).from()) : Long.MAX_VALUE;
        if (gapStart <= time) {
            step = Account.NO_DATA;
            nextEdge = span.offset(gaps.get(nextGap).to());
        } else {
            step = (int) (time / span.step().toNanos());
            nextEdge = Math.min(gapStart, (step + 1) * span.step().toNanos());
        }
    }
}
