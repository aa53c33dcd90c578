package io.netrel.maintenance;

import io.netrel.maintenance.recurrence.Recurrence;
import io.netrel.maintenance.revision.Obsolescence;
import io.netrel.maintenance.revision.Term;
import io.netrel.maintenance.revision.Terms;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.lang3.compare.ComparableUtils;

/** The planned work that stands after all revisions. It does not depend on their order. Immutable. */
public final class Schedule {
    /** A total order, since it decides which series gets the last of the steps that all share. */
    private static final Comparator<Term> BY_ID = Comparator.comparing(
                    (Term term) -> term.work().id())
            .thenComparing(term -> String.valueOf(term.work().series()));

    private static final Comparator<Window> BY_START = Comparator.comparing(Window::start)
            .thenComparing(Window::id)
            .thenComparing(Window::end)
            .thenComparing(window -> window.elements().toString())
            .thenComparing(Window::description)
            .thenComparing(Window::provider);

    private static final Comparator<Unmatched> BY_NAME =
            Comparator.comparing(Unmatched::name).thenComparing(Unmatched::kind).thenComparing(Unmatched::maintenance);

    private final List<Maintenance> revisions;
    private final List<Term> standing;

    public Schedule(Collection<Maintenance> revisions) {
        this.revisions = List.copyOf(revisions);
        standing =
                Terms.of(revisions).stream().filter(Term::stands).sorted(BY_ID).toList();
    }

    /** Returns the revision, with the time of its event as its stamp if it has none. */
    public static Maintenance stamped(Maintenance work, Instant eventTime) {
        Maintenance.Revision old = work.revision();
        if (old.stamp() != null) {
            return work;
        }
        return new Maintenance(
                work.id(),
                work.description(),
                work.status(),
                new Maintenance.Revision(
                        old.provider(), old.sequence(), eventTime, old.ticket(), old.wholeTicket(), old.occurrence()),
                work.elements(),
                work.circuits(),
                work.periods(),
                work.unaffectedCircuits(),
                work.series());
    }

    /** Returns true if a {@code maintenance.remove} with this id withdraws the revision: if it is the revision's id. */
    public static boolean isNamedBy(Maintenance work, String id) {
        return work.id().equals(id);
    }

    /**
     * Returns the windows that overlap a period, with their circuits and names matched to the network. The unmatched
     * names are those of all the work that is not over at {@code from}.
     */
    public Plan plan(Topology topology, Instant from, Instant to) {
        if (standing.isEmpty()) {
            return Plan.EMPTY;
        }
        NameIndex names = new NameIndex(topology);
        Recurrence recurrence = new Recurrence();
        Set<Window> windows = new TreeSet<>(BY_START);
        Set<Unmatched> unmatched = new TreeSet<>(BY_NAME);
        Set<String> faults = new TreeSet<>();
        for (Term term : standing) {
            Maintenance work = term.work();
            List<Unmatched> own = new ArrayList<>();
            List<ElementRef> elements = names.takenOutBy(work, own::add);
            for (Maintenance.Period period : periodsOf(work, recurrence, from, to, faults::add)) {
                if (!term.replaced().containsKey(period.start())) {
                    windows.add(windowOf(work, period.start(), period.end(), elements));
                }
            }
            if (!own.isEmpty() && Recurrence.endOf(work).isAfter(from)) {
                unmatched.addAll(own);
            }
        }
        return new Plan(List.copyOf(windows), List.copyOf(unmatched), List.copyOf(faults));
    }

    /**
     * Returns the revisions that can be deleted with no change to any {@link #plan} or {@link #past} from
     * {@code before} on: those that a revision with a status of its own had replaced by then, and all those of work
     * whose last window and last stamp are 30 days older.
     *
     * <p>That also holds if deleted revisions come again, and whatever else comes, with two exceptions. Once finished
     * work is deleted, a revision that was never seen counts as new work if it has a later window, though it be older
     * than a cancellation, or NO-CHANGE. And a late NO-CHANGE with the very sequence and stamp of the revision that
     * replaced the deleted ones finds no status before it, and so counts.
     */
    public List<Maintenance> obsolete(Instant before) {
        return Obsolescence.of(revisions, before);
    }

    /**
     * Returns the windows that overlap a period as they really took place, by start. A window counts until its revision
     * was replaced, cancelled, completed or removed, so one that had not begun by then is left out. The windows of one
     * id that overlap and take out the same elements are joined. A series is cut at the limits of {@link #plan}.
     *
     * @param removedAt for an id, when it was removed. That has no effect on a revision with a later stamp
     * @param faults gets the reason for each series whose windows may not be all, once for each of its revisions
     */
    public static List<Window> past(
            Collection<Maintenance> revisions,
            Map<String, Instant> removedAt,
            Topology topology,
            Instant from,
            Instant to,
            Consumer<String> faults) {
        if (revisions.isEmpty()) {
            return List.of();
        }
        NameIndex names = new NameIndex(topology);
        Recurrence recurrence = new Recurrence();
        Set<Window> windows = new TreeSet<>(BY_START);
        for (Term stated : Terms.of(revisions).stream().sorted(BY_ID).toList()) {
            Maintenance work = stated.work();
            Instant removal = removedAt.getOrDefault(work.id(), Instant.MAX);
            Instant stamp = work.revision().stamp();
            Term term = stamp != null && stamp.isAfter(removal) ? stated : stated.endedBy(removal);
            if (!term.until().isAfter(from)) {
                continue;
            }
            List<ElementRef> elements = names.takenOutBy(work, unmatched -> {});
            for (Maintenance.Period period :
                    periodsOf(work, recurrence, from, ComparableUtils.min(to, term.until()), faults)) {
                Instant end = ComparableUtils.min(period.end(), term.untilOf(period.start()));
                if (end.isAfter(period.start()) && end.isAfter(from)) {
                    windows.add(windowOf(work, period.start(), end, elements));
                }
            }
        }
        return joined(windows);
    }

    /** Returns the periods that overlap a span. There are none if the work leaves all that it names in service. */
    private static List<Maintenance.Period> periodsOf(
            Maintenance work, Recurrence recurrence, Instant from, Instant to, Consumer<String> faults) {
        if (work.elements().isEmpty() && work.circuits().isEmpty()) {
            return List.of();
        }
        List<Maintenance.Period> periods = new ArrayList<>(work.periods());
        periods.removeIf(
                period -> !period.end().isAfter(from) || !period.start().isBefore(to));
        if (work.series() != null) {
            Consumer<String> named = reason -> faults.accept("maintenance " + Text.quote(work.id()) + ": " + reason);
            periods.addAll(recurrence.windows(work.series(), from, to, named));
        }
        return periods;
    }

    private static List<Window> joined(Collection<Window> byStart) {
        List<Window> joined = new ArrayList<>();
        Map<Map.Entry<String, List<ElementRef>>, Integer> lastPlaces = new HashMap<>();
        for (Window window : byStart) {
            var key = Map.entry(window.id(), window.elements());
            Integer place = lastPlaces.get(key);
            if (place == null || !joined.get(place).covers(window.start())) {
                lastPlaces.put(key, joined.size());
                joined.add(window);
            } else if (window.end().isAfter(joined.get(place).end())) {
                Instant start = joined.get(place).start();
                joined.set(
                        place,
                        new Window(
                                window.id(),
                                window.provider(),
                                window.description(),
                                start,
                                window.end(),
                                window.elements()));
            }
        }
        return List.copyOf(joined);
    }

    private static Window windowOf(Maintenance work, Instant start, Instant end, List<ElementRef> elements) {
        return new Window(work.id(), work.revision().provider(), work.description(), start, end, elements);
    }
}
