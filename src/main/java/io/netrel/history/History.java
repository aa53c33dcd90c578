package io.netrel.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The past of one network, in the order of its events' times. Any thread may read it, and none delays live events. */
public interface History {
    String network();

    /** Returns the time up to which states are known to hold, which for a live network is about now. */
    Instant end();

    /** Returns the parts of a period for which there is no data, in order, apart from each other, and cut to it. */
    List<Gap> gaps(Instant from, Instant to);

    /** Returns the windows of planned work that overlap a period, by start. Completed work is among them. */
    List<Window> plannedWork(Instant from, Instant to);

    /**
     * Tells the listener the network as it was at {@code from}, and then each change until just before {@code to}. The
     * earliest known definition also holds for the time before it.
     *
     * @throws io.netrel.model.RefusedException at once, if the definition changes too often in the period
     */
    void replay(Instant from, Instant to, Listener listener);

    /**
     * Returns what a reader should know of a period's events, such as that some were about unknown elements. It costs
     * less than a replay.
     */
    default List<String> remarks(Instant from, Instant to) {
        return List.of();
    }

    /** A time of which nothing is known. The reason follows "No data: ", such as "before the first event". */
    record Gap(Instant from, Instant to, String reason) {
        /** Writes an item of {@code no_data}. */
        public ObjectNode toJson() {
            return Json.object()
                    .put("from", from.toString())
                    .put("to", to.toString())
                    .put("reason", reason);
        }
    }

    /** Receives changes by time. Changes with one time are simultaneous, and an element has at most one of them. */
    interface Listener {
        /**
         * Receives the network at the start, and after each change of its definition.
         *
         * @param defined the network as defined. It has no element while the network is removed or not defined
         * @param down for each element that is down from this time on, whether reported or defined so, since when
         */
        void define(Instant time, Topology defined, Map<ElementRef, Instant> down);

        /** Receives a change of an element's own state. A link does not change with its ends or risk groups. */
        void transition(Instant time, ElementRef element, boolean down);
    }
}
