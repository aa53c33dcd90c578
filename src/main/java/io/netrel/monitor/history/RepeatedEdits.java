package io.netrel.monitor.history;

import io.netrel.event.Event;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the upserts that only repeat the one before, as a job sends them that publishes an inventory or a folder of
 * notices again and again. A repeat would undo an edit that comes late, so the last few are kept beside the first.
 */
final class RepeatedEdits {
    private static final int KEPT_REPEATS = 4;

    private final Runs definitions = new Runs();
    private final Runs notices = new Runs();

    /** Equal upserts that have no removal or topology between them, by what they are about. */
    private static final class Runs {
        private final Map<Object, List<Edit.Single>> byKey = new HashMap<>();
        private final Map<Object, Rank> lastRanks = new HashMap<>();
        private @Nullable Rank lastEnd;

        void endAt(Rank rank) {
            byKey.clear();
            lastEnd = lastEnd == null || rank.isAfter(lastEnd) ? rank : lastEnd;
        }

        Optional<Edit> add(Object key, Edit.Single edit) {
            Rank last = lastRanks.merge(key, edit.rank(), (known, given) -> given.isAfter(known) ? given : known);
            List<Edit.Single> run = byKey.computeIfAbsent(key, unused -> new ArrayList<>(1));
            boolean isLate = last.isAfter(edit.rank()) || (lastEnd != null && lastEnd.isAfter(edit.rank()));
            if (isLate || (!run.isEmpty() && !run.get(0).event().equals(edit.event()))) {
                run.clear();
            }
            if (!isLate) {
                run.add(edit);
            }
            return run.size() > 1 + KEPT_REPEATS ? Optional.of(run.remove(1)) : Optional.empty();
        }
    }

    /** Takes a new edit, and returns an older one that is no longer needed. */
    Optional<Edit> add(Edit edit) {
        if (edit instanceof Edit.Single single) {
            Event event = single.event();
            if (event instanceof Event.Upsert || event instanceof Event.TargetUpsert) {
                return definitions.add(StateKey.of(event), single);
            }
            if (event instanceof Event.MaintenanceUpsert notice) {
                // One with no stamp of its own takes its event's time, and so is a new revision.
                return notice.maintenance().revision().stamp() == null ? Optional.empty() : notices.add(notice, single);
            }
        }
        if (!edit.isOfPlannedWork()) {
            definitions.endAt(edit.rank());
        }
        if (edit.isOfPlannedWork() || edit.is(Event.NetworkRemove.class)) {
            notices.endAt(edit.rank());
        }
        return Optional.empty();
    }
}
