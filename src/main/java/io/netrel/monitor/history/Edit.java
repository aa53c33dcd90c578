package io.netrel.monitor.history;

import io.netrel.event.Event;
import io.netrel.monitor.store.Rank;
import java.time.Instant;

/** A past event that is not a report: a change of the definition, or of the planned work. */
public sealed interface Edit {
    Rank rank();

    Edit withRank(Rank other);

    default Instant time() {
        return rank().time();
    }

    /** Returns whether it is an event of this type. */
    default boolean is(Class<? extends Event> type) {
        return this instanceof Single single && type.isInstance(single.event());
    }

    /** Returns whether it gives the network a definition. */
    default boolean defines() {
        return this instanceof Whole || is(Event.Upsert.class);
    }

    default boolean isOfPlannedWork() {
        return is(Event.MaintenanceUpsert.class) || is(Event.MaintenanceRemove.class);
    }

    /** A topology that has become complete. */
    record Whole(Rank rank, PackedTopology topology) implements Edit {
        @Override
        public Edit withRank(Rank other) {
            return new Whole(other, topology);
        }
    }

    /** Any other. */
    record Single(Rank rank, Event event) implements Edit {
        @Override
        public Edit withRank(Rank other) {
            return new Single(other, event);
        }
    }
}
