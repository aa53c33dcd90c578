package io.netrel.monitor.replay;

import static java.util.Objects.requireNonNull;

import io.netrel.event.Event;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Window;
import io.netrel.model.Maintenance;
import io.netrel.model.Topology;
import io.netrel.monitor.history.Edit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The notices of planned work among a network's edits.
 *
 * @param revisions each with a stamp, by the edit that brought it
 * @param removals for an id, the last removal of it or of the network, unless a notice from before came again since
 */
record Notices(Map<Edit, Maintenance> revisions, Map<String, Edit> removals) {
    static Notices of(List<Edit> edits) {
        Notices notices = new Notices(new LinkedHashMap<>(), new HashMap<>());
        Set<String> standing = new HashSet<>();
        for (Edit edit : edits) {
            Event event = edit instanceof Edit.Single single ? single.event() : null;
            if (event instanceof Event.MaintenanceUpsert upsert) {
                Maintenance work = Schedule.stamped(upsert.maintenance(), edit.time());
                Instant stamp = requireNonNull(work.revision().stamp());
                notices.revisions.put(edit, work);
                notices.removals.computeIfPresent(
                        work.id(), (id, removal) -> stamp.isAfter(removal.time()) ? removal : null);
                standing.add(work.id());
            } else if (event instanceof Event.MaintenanceRemove remove && standing.remove(remove.maintenance())) {
                notices.removals.put(remove.maintenance(), edit);
            } else if (event instanceof Event.NetworkRemove) {
                standing.forEach(id -> notices.removals.put(id, edit));
                standing.clear();
            }
        }
        return notices;
    }

    /** Returns the windows that overlap a period, as they took place on one definition. */
    List<Window> windows(Topology topology, Instant from, Instant to, Consumer<String> faults) {
        Map<String, Instant> removedAt = new HashMap<>();
        removals.forEach((id, removal) -> removedAt.put(id, removal.time()));
        return Schedule.past(revisions.values(), removedAt, topology, from, to, faults);
    }

    /** Returns the edits of planned work that the time after a cut depends on. */
    List<Edit> neededAfter(Instant cut) {
        Set<Maintenance> obsolete = new HashSet<>(new Schedule(revisions.values()).obsolete(cut));
        List<Edit> needed = new ArrayList<>();
        revisions.forEach((edit, work) -> {
            Edit removal = removals.get(work.id());
            boolean isRemoved = removal != null
                    && !removal.time().isAfter(cut)
                    && removal.rank().isAfter(edit.rank());
            if (!isRemoved && !obsolete.contains(work)) {
                needed.add(edit);
            }
        });
        return needed;
    }
}
