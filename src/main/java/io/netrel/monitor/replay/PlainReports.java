package io.netrel.monitor.replay;

import io.netrel.model.ElementRef;
import io.netrel.monitor.history.Subject;
import io.netrel.monitor.state.PastState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows the elements of a network that has no port reports, between two edits. Each is then simply in the state of
 * its last report, which is several times quicker to find than through the {@link PastState}. That gets only the reports
 * that decide, before it is next needed.
 */
final class PlainReports {
    private final PastState state;
    private final Map<Subject, Reported> byName = new HashMap<>();
    private final Map<ElementRef, Reported> byElement = new HashMap<>();
    private boolean hasChanged;

    /** An element, with its last up, and the first and the last down since. */
    private record Reported(ElementRef element, List<ReportQueue.Due> deciding) {}

    PlainReports(PastState state) {
        this.state = state;
    }

    /** Takes a report that is later than all before, and returns its element. Returns null if it has none. */
    @Nullable
    ElementRef take(ReportQueue.Due due) {
        Subject name = due.cursor().series.subject;
        Reported reported = byName.get(name);
        if (reported == null) {
            ElementRef element = name instanceof Subject.OfElement named ? state.elementOf(named.element()) : null;
            if (element == null) {
                return null;
            }
            reported = byElement.computeIfAbsent(element, unused -> new Reported(element, new ArrayList<>(3)));
            byName.put(name, reported);
        }
        List<ReportQueue.Due> deciding = reported.deciding();
        hasChanged =
                due.isRepeat() && isDown(reported.element()) != due.report().down();
        if (!due.report().down()) {
            deciding.clear();
        } else if (deciding.size() == 3) {
            deciding.remove(2);
        }
        deciding.add(due);
        return reported.element();
    }

    /** Returns whether the last report was a folded repeat that changed its element. */
    boolean hasChanged() {
        return hasChanged;
    }

    boolean isDown(ElementRef element) {
        Reported reported = byElement.get(element);
        return (reported == null || reported.deciding().isEmpty())
                ? state.isDown(element)
                : reported.deciding()
                        .get(reported.deciding().size() - 1)
                        .report()
                        .down();
    }

    /** Returns the reports that the state must get, and forgets them and all names. */
    List<ReportQueue.Due> drain() {
        List<ReportQueue.Due> all = new ArrayList<>();
        byElement.values().forEach(reported -> all.addAll(reported.deciding()));
        byElement.clear();
        byName.clear();
        return all;
    }
}
