package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNull;

import io.netrel.maintenance.Schedule;
import io.netrel.model.Maintenance;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/**
 * A stored revision of planned work.
 *
 * @param work with the time of its event as its stamp, if it states none
 * @param rank that of the latest event which has sent it
 */
record Revision(StateKey key, Maintenance work, Rank rank) {
    /** Returns whether this is a later revision of the same work. */
    boolean outranks(Revision other) {
        Maintenance.Revision own = work.revision();
        Maintenance.Revision others = other.work.revision();
        boolean isLater = stamp().isAfter(other.stamp());
        if (own.wholeTicket() || others.wholeTicket()) {
            return isLater
                    && own.provider().equalsIgnoreCase(others.provider())
                    && own.ticket().equals(others.ticket());
        }
        return work.id().equals(other.work.id())
                && Objects.equals(own.occurrence(), others.occurrence())
                && (own.sequence() == others.sequence() ? isLater : own.sequence() > others.sequence());
    }

    /** Returns whether another revision with this id can never matter again, whatever removal comes. */
    boolean replaces(Revision other) {
        return rank.isAfter(other.rank)
                && outranks(other)
                && new Schedule(List.of(work, other.work)).obsolete(stamp()).contains(other.work);
    }

    private Instant stamp() {
        return requireNonNull(work.revision().stamp());
    }
}
