package io.netrel.monitor.replay;

import io.netrel.model.ElementRef;
import io.netrel.monitor.history.Report;
import io.netrel.monitor.history.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Merges the reports of all names by time, at a cost for each that is logarithmic in the names.
 *
 * <p>Folded repeats change nothing while nothing else is said of their element, so they are left out until {@link #wake}
 * asks for the next one.
 */
final class ReportQueue {
    /** The order of the live state. Where a file gives none, a down comes last. */
    static final Comparator<Due> ORDER = (one, other) -> {
        int order = one.report().rank().compareTo(other.report().rank());
        order = order != 0
                ? order
                : Boolean.compare(one.report().down(), other.report().down());
        return order != 0 ? order : one.cursor().name.compareTo(other.cursor().name);
    };

    private final PriorityQueue<Due> queue = new PriorityQueue<>(ORDER);

    /** The cursors that may be among folded repeats, by the elements that those are about. */
    private final Map<ElementRef, Set<Cursor>> folds = new HashMap<>();

    private final Set<Cursor> allFolds = new HashSet<>();

    /** A report that is yet to be applied. A repeat is one that was folded. */
    record Due(Report report, Cursor cursor, boolean isRepeat) {}

    /** How far the reports of one name have been read. */
    final class Cursor {
        final Series series;

        private final String name;
        private Iterator<Report> rest;
        private Instant position = Instant.MIN;
        private @Nullable Report next;
        private @Nullable Report fold;

        private Cursor(Series series) {
            this.series = series;
            name = series.subject.encode();
            rest = series.after(position);
            advance();
        }

        private void advance() {
            next = rest.hasNext() ? rest.next() : null;
            if (next != null) {
                queue.add(new Due(next, this, false));
            }
        }

        private void setFold(@Nullable Report last) {
            fold = last != null && last.isFold() ? last : null;
            if (fold != null) {
                allFolds.add(this);
            }
        }

        /** Returns false if the cursor is not among repeats. */
        private boolean wake(Instant time) {
            if (fold == null || next == null) {
                return false;
            }
            Report repeat = fold.repeatAfter(time.isAfter(position) ? time : position);
            if (repeat.time().isBefore(next.time())) {
                queue.add(new Due(repeat, this, true));
            }
            return true;
        }
    }

    ReportQueue(List<Series> series) {
        series.forEach(Cursor::new);
    }

    /** Returns the time of the next report, or {@link Instant#MAX}. */
    Instant nextTime() {
        Due due = peek();
        return due == null ? Instant.MAX : due.report().time();
    }

    @Nullable
    Due peek() {
        while (!queue.isEmpty()
                && !queue.peek().report().time().isAfter(queue.peek().cursor().position)) {
            queue.remove();
        }
        return queue.peek();
    }

    /** Takes the report that {@link #peek} has returned. */
    Due take() {
        Due due = queue.remove();
        Cursor cursor = due.cursor();
        cursor.position = due.report().time();
        if (cursor.next != null && cursor.next.time().equals(cursor.position)) {
            cursor.setFold(cursor.next);
            cursor.advance();
        }
        return due;
    }

    /** Takes all the reports up to a time, and returns in order only those that decide the states then. */
    List<Due> takeDeciding(Instant upTo) {
        List<Due> deciding = new ArrayList<>();
        while (!nextTime().isAfter(upTo)) {
            Cursor cursor = queue.remove().cursor();
            cursor.series
                    .deciding(cursor.position, upTo)
                    .forEach(report -> deciding.add(new Due(report, cursor, false)));
            cursor.position = upTo;
            if (cursor.next != null && !cursor.next.time().isAfter(upTo)) {
                cursor.setFold(cursor.series.floor(upTo));
                cursor.rest = cursor.series.after(upTo);
                cursor.advance();
            }
        }
        deciding.sort(ORDER);
        return deciding;
    }

    /** Takes note that a report has been about an element, and if asked queues the next repeat of all others about it. */
    void noteAbout(Due due, ElementRef element, boolean wakesOthers) {
        Set<Cursor> others = wakesOthers && !folds.isEmpty() ? folds.get(element) : null;
        if (others != null) {
            others.removeIf(other ->
                    !other.equals(due.cursor()) && !other.wake(due.report().time()));
        }
        if (due.cursor().fold != null) {
            folds.computeIfAbsent(element, unused -> new HashSet<>()).add(due.cursor());
        }
    }

    /** Queues the next repeat of every fold. Call this after an edit, which may have given names to other elements. */
    void wake(Instant time) {
        allFolds.removeIf(cursor -> !cursor.wake(time));
    }
}
