package io.netrel.monitor.replay;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.history.History;
import io.netrel.monitor.Fate;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.Optional;

/** The steps by which a monitor keeps one network's history. Only the stream thread may call them. */
public interface HistoryKeeper {
    /** Returns the keeper of a network. No history is stored yet, so its views have none. */
    static HistoryKeeper of(String network, NetworkState state, MonitorContext context) {
        return new HistoryKeeper() {};
    }

    default void restore(StateKey key, JsonNode value) {}

    /** Follows the state's own restore. */
    default void finishRestore() {}

    /** Takes each event that has not been refused, after it has been applied. Acknowledgements are left out. */
    default void record(Event event, Rank rank, Fate fate) {}

    default void tick(Instant now, boolean caughtUp, boolean current) {}

    /** Returns whether nothing is stored. */
    default boolean isEmpty() {
        return true;
    }

    /** Returns the history as it is now. Any thread may call this. */
    default Optional<History> view() {
        return Optional.empty();
    }
}
