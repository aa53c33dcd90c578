package io.netrel.maintenance.revision;

import io.netrel.maintenance.recurrence.Recurrence;
import io.netrel.model.Maintenance;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Finds the revisions that no longer bear on anything from a given time on. */
public final class Obsolescence {
    /** How long finished work is remembered, so that an older revision that comes late still loses. */
    private static final Duration MEMORY = Duration.ofDays(30);

    private Obsolescence() {}

    public static List<Maintenance> of(Collection<Maintenance> revisions, Instant before) {
        List<Maintenance> obsolete = new ArrayList<>();
        for (Ticket ticket : Ticket.of(revisions)) {
            List<List<Edition>> chains = ticket.chains();
            List<Edition> all = chains.stream().flatMap(List::stream).toList();
            if (all.stream().allMatch(edition -> isForgotten(edition, before))) {
                all.forEach(edition -> obsolete.addAll(edition.parts()));
            } else {
                chains.forEach(chain -> obsolete.addAll(superseded(chain, before)));
            }
        }
        return obsolete;
    }

    private static boolean isForgotten(Edition edition, Instant before) {
        return isLongBefore(edition.stamp(), before) && isLongBefore(endOf(edition), before);
    }

    private static boolean isLongBefore(Instant time, Instant other) {
        return other.getEpochSecond() - time.getEpochSecond() >= MEMORY.toSeconds();
    }

    /** Returns the revisions before the last edition that came in time and has a status of its own. */
    private static List<Maintenance> superseded(List<Edition> chain, Instant before) {
        int last = chain.size() - 1;
        while (last > 0
                && (!chain.get(last).statesStatus() || chain.get(last).stamp().isAfter(before))) {
            last--;
        }
        if (last <= 0) {
            return List.of();
        }
        Instant end = endOf(chain.get(last));
        boolean namesTicket = chain.get(last).parts().stream().anyMatch(Obsolescence::namesTicket);
        List<Maintenance> superseded = new ArrayList<>();
        Instant keptEnd = end.isAfter(before) ? end : before;
        for (int i = last - 1; i >= 0; i--) {
            for (Maintenance work : chain.get(i).parts()) {
                // A revision with a later window stays, or its cancellation would be forgotten before that window.
                Instant ownEnd = Recurrence.endOf(work);
                if (ownEnd.isAfter(keptEnd) || (!namesTicket && namesTicket(work))) {
                    keptEnd = ownEnd.isAfter(keptEnd) ? ownEnd : keptEnd;
                    namesTicket |= namesTicket(work);
                } else {
                    superseded.add(work);
                }
            }
        }
        return superseded;
    }

    private static boolean namesTicket(Maintenance work) {
        return !work.revision().ticket().isEmpty();
    }

    private static Instant endOf(Edition edition) {
        return edition.parts().stream()
                .map(Recurrence::endOf)
                .max(Instant::compareTo)
                .orElseThrow();
    }
}
