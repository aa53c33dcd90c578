package io.netrel.history;

import io.netrel.model.Topology;
import java.io.Reader;
import java.time.Instant;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/**
 * Gives the history of a network from a file of its events. That takes the rules of the live state, which are internal
 * to {@code monitor}. So {@code monitor.replay} provides this as a service, and needs no public class for it.
 */
public interface EventFileReader {
    /**
     * Reads JSON events that follow each other or are in an array, in any order, and with any repeats.
     *
     * @param topology the earliest definition. If the file has events of one network only, its name does not matter
     * @param name the file's name, for messages
     * @param faults receives each bad event's place and cause. The others still count
     * @throws io.netrel.model.BadInputException if the file cannot be read, or is past a limit
     */
    History read(Topology topology, String name, Reader events, Instant now, Consumer<String> faults);

    static EventFileReader load() {
        return ServiceLoader.load(EventFileReader.class, EventFileReader.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }
}
