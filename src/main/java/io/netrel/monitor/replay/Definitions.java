package io.netrel.monitor.replay;

import io.netrel.event.Event;
import io.netrel.history.History;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The edits of a network's definition, split into its earliest known definition and the rest.
 *
 * @param earliest what holds for the time before all other edits
 * @param later by rank, without those that only repeat what holds
 */
record Definitions(List<Edit> earliest, List<Edit> later) {
    /** Edits that follow each other this closely are taken as one publication. */
    private static final Duration TOGETHER = Duration.ofMinutes(1);

    /**
     * The earliest definition is the first topology, or else the first upserts, with the targets that came along. Old
     * upserts that were sent only after a topology edit that, and do not define the network by themselves.
     */
    static Definitions of(List<Edit> all) {
        List<Edit> edits = all.stream().filter(edit -> !edit.isOfPlannedWork()).toList();
        long topologySent = firstSent(edits, Edit.Whole.class::isInstance);
        boolean isWhole = topologySent - TOGETHER.toMillis() <= firstSent(edits, Edit::defines);
        int first = 0;
        while (first < edits.size()
                && !(isWhole
                        ? edits.get(first) instanceof Edit.Whole
                        : edits.get(first).defines())) {
            first++;
        }
        int end = Math.min(first + 1, edits.size());
        Set<StateKey> keys = new HashSet<>();
        while (end < edits.size()
                && edits.get(end) instanceof Edit.Single next
                && (next.is(Event.TargetUpsert.class) || (!isWhole && next.defines()))
                && !next.time().isAfter(edits.get(end - 1).time().plus(TOGETHER))
                && keys.add(StateKey.of(next.event()))) {
            end++;
        }
        List<Edit> earliest = new ArrayList<>(edits.subList(first, end));
        if (!isWhole) {
            earliest.addAll(
                    0,
                    edits.subList(0, first).stream()
                            .filter(edit -> edit.is(Event.TargetUpsert.class))
                            .toList());
        }
        return new Definitions(
                earliest, withoutRepeats(earliest, earliest.size() == end ? edits.subList(end, edits.size()) : edits));
    }

    /** Returns the spans from each removal of the network to its next definition. */
    List<History.Gap> removals() {
        List<History.Gap> gaps = new ArrayList<>();
        Instant removed = earliest.isEmpty() ? Instant.MIN : null;
        for (Edit edit : later) {
            if (removed == null && edit.is(Event.NetworkRemove.class)) {
                removed = edit.time();
            } else if (removed != null && edit.defines()) {
                gaps.add(new History.Gap(removed, edit.time(), "the network was removed"));
                removed = null;
            }
        }
        if (removed != null) {
            gaps.add(new History.Gap(
                    removed,
                    Instant.MAX,
                    earliest.isEmpty() ? "the network is not defined" : "the network was removed"));
        }
        return gaps;
    }

    private static long firstSent(List<Edit> edits, Predicate<Edit> condition) {
        return edits.stream()
                .filter(condition)
                .mapToLong(edit -> edit.rank().sentMillis())
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private static List<Edit> withoutRepeats(List<Edit> earliest, List<Edit> edits) {
        Map<StateKey, Event> upserts = new HashMap<>();
        String topology =
                earliest.size() == 1 && earliest.get(0) instanceof Edit.Whole whole ? whole.topology().digest : "";
        List<Edit> kept = new ArrayList<>();
        for (Edit edit : edits) {
            if (edit instanceof Edit.Whole whole) {
                if (whole.topology().digest.equals(topology)) {
                    continue;
                }
                topology = whole.topology().digest;
                upserts.clear();
            } else {
                Event event = ((Edit.Single) edit).event();
                topology = "";
                if (!(event instanceof Event.Upsert || event instanceof Event.TargetUpsert)) {
                    upserts.clear();
                } else if (event.equals(upserts.put(StateKey.of(event), event))) {
                    continue;
                }
            }
            kept.add(edit);
        }
        return kept;
    }
}
