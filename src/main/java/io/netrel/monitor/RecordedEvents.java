package io.netrel.monitor;

import io.netrel.history.History;
import io.netrel.model.Topology;
import io.netrel.monitor.replay.FileHistory;
import java.io.Reader;
import java.time.Instant;
import java.util.function.Consumer;

/** Gives the history of a network from a file of its events. The type is internal, and this class is not API. */
public final class RecordedEvents {
    private RecordedEvents() {}

    /**
     * Reads JSON events that follow each other or are in an array, in any order, and with any repeats.
     *
     * @param topology the earliest definition. If the file has events of one network only, its name does not matter
     * @param name the file's name, for messages
     * @param faults receives each bad event's place and cause. The others still count
     * @throws io.netrel.model.BadInputException if the file cannot be read, or is past a limit
     */
    public static History read(Topology topology, String name, Reader events, Instant now, Consumer<String> faults) {
        return FileHistory.read(topology, name, events, now, faults);
    }
}
