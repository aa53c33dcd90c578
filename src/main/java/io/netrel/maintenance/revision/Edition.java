package io.netrel.maintenance.revision;

import io.netrel.model.Maintenance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The revisions of one notice that have the same sequence and stamp. None replaces another, so all of them hold.
 *
 * @param stamp {@link Instant#MIN} if there is none
 */
record Edition(long sequence, Instant stamp, boolean wholeTicket, List<Maintenance> parts) {
    private static final Comparator<Edition> OLDEST_FIRST =
            Comparator.comparingLong(Edition::sequence).thenComparing(Edition::stamp);

    /** Groups the revisions of one notice, oldest first. */
    static List<Edition> of(Collection<Maintenance> revisions) {
        Map<Edition, Edition> editions = new TreeMap<>(OLDEST_FIRST);
        for (Maintenance work : revisions) {
            Maintenance.Revision revision = work.revision();
            Edition empty = new Edition(
                    revision.wholeTicket() ? -1 : revision.sequence(),
                    Objects.requireNonNullElse(revision.stamp(), Instant.MIN),
                    revision.wholeTicket(),
                    new ArrayList<>());
            editions.computeIfAbsent(empty, same -> same).parts().add(work);
        }
        return List.copyOf(editions.values());
    }

    /** Merges a notice's own editions with those of its whole ticket, by stamp. Each list keeps its order. */
    static List<Edition> merge(List<Edition> own, List<Edition> ofTicket) {
        Edition[] merged = new Edition[own.size() + ofTicket.size()];
        int ownLeft = own.size();
        int ticketLeft = ofTicket.size();
        // From the end, so that the notice's latest edition is the one that is compared with the ticket's latest.
        for (int i = merged.length - 1; i >= 0; i--) {
            boolean ownIsLater = ticketLeft == 0
                    || (ownLeft > 0
                            && own.get(ownLeft - 1)
                                    .stamp()
                                    .isAfter(ofTicket.get(ticketLeft - 1).stamp()));
            merged[i] = ownIsLater ? own.get(--ownLeft) : ofTicket.get(--ticketLeft);
        }
        return List.of(merged);
    }

    /** Returns true if what came before this edition has no bearing on its status. */
    boolean statesStatus() {
        return parts.stream().noneMatch(work -> work.status() == Maintenance.Status.NO_CHANGE);
    }

    /**
     * Returns true if this edition of a series also replaces a change to one of its windows. The two have separate
     * sequences, so a series that is sent together with the change keeps it, unless the series is closed.
     */
    boolean replaces(Edition change, boolean isClosed) {
        boolean isLater = stamp.isAfter(change.stamp());
        if (wholeTicket) {
            return !stamp.isBefore(change.stamp());
        }
        return isClosed
                ? sequence > change.sequence() || !stamp.isBefore(change.stamp())
                : isLater && sequence >= change.sequence();
    }
}
