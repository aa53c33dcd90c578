package io.netrel.monitor.replay;

import io.netrel.history.History;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.history.Report;
import io.netrel.monitor.history.Series;
import io.netrel.monitor.history.Subject;
import io.netrel.monitor.state.PastState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * Takes a network through its past, by the rules of the live state.
 *
 * <p>{@link #skipTo} reads at most three reports of a name between two edits, and builds the definition at most once
 * for each day of upserts. {@link #play} reads every report, and builds it for each instant that has an edit.
 */
final class Playback {
    private static final Duration SKIPPED_EDITS_SPAN = Duration.ofDays(1);

    final PastState state;

    /** The last report of each name that meant nothing at its time. */
    final Map<Subject, Report> unmatched = new HashMap<>();

    /** The edits that could not be applied, each with the reason. */
    final Map<Edit, String> refused = new LinkedHashMap<>();

    private final String network;
    private final Queue<Edit> edits;
    private final ReportQueue reports;
    private final List<ElementRef> reported = new ArrayList<>();
    private final List<ElementRef> touched = new ArrayList<>();
    private final PlainReports plain;
    private final boolean hasPorts;
    private boolean hasUnbuiltNames;
    private Instant settledAt = PastState.LONG_AGO;

    Playback(String network, List<Series> series, Definitions definitions) {
        this.network = network;
        state = new PastState(network, reported::add);
        plain = new PlainReports(state);
        hasPorts = series.stream().anyMatch(each -> each.subject instanceof Subject.OfPort);
        reports = new ReportQueue(series);
        edits = new ArrayDeque<>(definitions.later());
        definitions.earliest().forEach(edit -> apply(edit, PastState.LONG_AGO));
        state.settle(PastState.LONG_AGO);
    }

    /** Brings the state to a time, with the events of that instant. */
    void skipTo(Instant time) {
        while (!edits.isEmpty() && !nextEditTime().isAfter(time)) {
            Instant next = nextEditTime();
            if (!hasUnbuiltNames && edits.element() instanceof Edit.Single edit && state.keepsNames(edit.event())) {
                apply(edits.remove(), next);
                continue;
            }
            hasUnbuiltNames = true;
            skipReports(next.minusNanos(1));
            step(next, next.isAfter(settledAt.plus(SKIPPED_EDITS_SPAN)));
            if (hasUnbuiltNames && nextEditTime().isAfter(next.plus(SKIPPED_EDITS_SPAN))) {
                settle(next);
            }
        }
        skipReports(time);
        settle(time);
        touched.clear();
    }

    /** Tells a listener the state at {@code from}, and each change until just before {@code to}. */
    void play(Instant from, Instant to, History.Listener listener) {
        skipTo(from);
        Topology defined = state.definition().baseline;
        Map<ElementRef, Instant> down = define(from, Map.of(), listener);
        for (Instant time = nextTime(); time.isBefore(to); time = nextTime()) {
            if (step(time, true)) {
                if (!state.definition().baseline.equals(defined)) {
                    defined = state.definition().baseline;
                    down = define(time, down, listener);
                }
                touched.addAll(down.keySet());
                touched.addAll(state.down().keySet());
            }
            touched.sort(null);
            for (ElementRef element : touched) {
                boolean isDown = plain.isDown(element);
                if (isDown ? down.putIfAbsent(element, time) == null : down.remove(element) != null) {
                    listener.transition(time, element, isDown);
                }
            }
            touched.clear();
        }
    }

    private Map<ElementRef, Instant> define(Instant time, Map<ElementRef, Instant> before, History.Listener listener) {
        Map<ElementRef, Instant> down = state.down();
        // No time is known for an outage that the earliest definition states.
        down.replaceAll(
                (element, since) -> before.getOrDefault(element, since.equals(PastState.LONG_AGO) ? time : since));
        listener.define(time, state.definition().baseline, new HashMap<>(down));
        return down;
    }

    /** Applies the events of one instant by rank, and returns whether an edit is among them. */
    private boolean step(Instant time, boolean settles) {
        boolean hasEdit = nextEditTime().equals(time);
        if (hasEdit) {
            plain.drain().forEach(this::report);
            reported.clear();
        }
        if (hasEdit && settles && time.isAfter(settledAt.plus(SKIPPED_EDITS_SPAN))) {
            // What has expired since must not apply to an element that this edit defines.
            state.settle(time);
        }
        while (nextTime().equals(time)) {
            ReportQueue.Due due = reports.peek();
            if (!edits.isEmpty()
                    && (due == null
                            || !edits.element().rank().isAfter(due.report().rank()))) {
                apply(edits.remove(), time);
            } else {
                apply(reports.take(), !hasEdit && !hasPorts);
            }
        }
        if (hasEdit && settles) {
            settle(time);
        } else if (hasEdit) {
            reports.wake(time);
        }
        return hasEdit;
    }

    private void settle(Instant time) {
        state.settle(time);
        settledAt = time;
        hasUnbuiltNames = false;
        reports.wake(time);
    }

    private void skipReports(Instant upTo) {
        while (!reports.nextTime().isAfter(upTo)) {
            reports.takeDeciding(upTo).forEach(due -> apply(due, false));
        }
        touched.clear();
    }

    private void apply(Edit edit, Instant time) {
        if (edit instanceof Edit.Whole whole) {
            state.define(whole.topology().unpack(), time);
        } else {
            state.edit(((Edit.Single) edit).event(), time).ifPresent(reason -> refused.put(edit, reason));
        }
    }

    private void apply(ReportQueue.Due due, boolean isPlain) {
        if (!due.report().counts()) {
            return;
        }
        // Repeats that agree would otherwise wake each other for as long as they last.
        boolean wakesOthers = !due.isRepeat();
        ElementRef named = isPlain ? plain.take(due) : null;
        if (named != null) {
            reported.add(named);
            wakesOthers |= plain.hasChanged();
        } else {
            long version = state.version();
            report(due);
            wakesOthers |= state.version() != version;
        }
        for (ElementRef element : reported) {
            reports.noteAbout(due, element, wakesOthers);
            touched.add(element);
        }
        reported.clear();
    }

    private void report(ReportQueue.Due due) {
        Report report = due.report();
        Subject subject = due.cursor().series.subject;
        if (!state.report(
                subject.report(network, report.down()),
                report.time(),
                report.rank().sentMillis())) {
            unmatched.put(subject, report);
        }
    }

    private Instant nextEditTime() {
        return edits.isEmpty() ? Instant.MAX : edits.element().time();
    }

    private Instant nextTime() {
        Instant report = reports.nextTime();
        return report.isBefore(nextEditTime()) ? report : nextEditTime();
    }
}
