package io.netrel.monitor.replay;

import io.netrel.event.Dated;
import io.netrel.history.History;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Reads a network's history from a file of events. */
final class FileHistory {
    private static final int MAX_FAULTS = 1_000;
    private static final int MAX_NAMED_NETWORKS = 10;

    private final Topology topology;
    private final String name;
    private final Consumer<String> faults;
    private final EventDecoder decoder;
    private final Set<String> networks = new TreeSet<>();
    private FileEvents events;
    private long eventCount;
    private long faultCount;

    private FileHistory(Topology topology, String name, Consumer<String> faults) {
        this.topology = topology;
        this.name = name;
        this.faults = faults;
        decoder = new EventDecoder(topology.network());
        events = new FileEvents(topology.network());
    }

    /** Reads the file to its end. The topology is the earliest definition. */
    static History read(Topology topology, String name, Reader file, Instant now, Consumer<String> faults) {
        FileHistory reading = new FileHistory(topology, name, faults);
        try {
            new EventSplitter(file, reading::receive).run();
        } catch (CharacterCodingException fault) {
            throw new BadInputException(name + " is not text in UTF-8", fault);
        } catch (IOException fault) {
            throw new BadInputException(
                    "cannot read " + name + ": " + Text.printable(String.valueOf(fault.getMessage())), fault);
        }
        return reading.finish(now);
    }

    private void receive(String text, long line) {
        try {
            List<Dated> parts = decoder.decode(text, line);
            if (isWanted(parts.get(0).event().network())) {
                events.add(parts, line);
            }
        } catch (BadInputException fault) {
            addFault(line, String.valueOf(fault.getMessage()));
        }
        events.checkLimits(name);
    }

    /** Until the topology's own name comes up, the events of the first network are kept, in case it is the only one. */
    private boolean isWanted(String network) {
        if (!network.equals(events.network) && (eventCount == 0 || network.equals(topology.network()))) {
            events = new FileEvents(network);
        }
        eventCount++;
        if (networks.size() <= MAX_NAMED_NETWORKS) {
            networks.add(network);
        }
        return network.equals(events.network);
    }

    private History finish(Instant now) {
        List<String> remarks = new ArrayList<>();
        if (networks.size() > 1 && !events.network.equals(topology.network())) {
            events = new FileEvents(topology.network());
            faults.accept(
                    name + ": none of its " + eventCount + " events is of network " + Text.quote(topology.network())
                            + "; they are of " + Text.quoteAll(networks) + ". Give the topology one of these names");
        } else if (networks.size() > 1) {
            networks.remove(events.network);
            remarks.add("skipped the events of other networks: " + Text.quoteAll(networks));
        }
        events.forEachIncomplete(this::addFault);
        if (faultCount > MAX_FAULTS) {
            faults.accept(name + ": " + (faultCount - MAX_FAULTS) + " more events are bad");
        }
        return new ReplayedHistory(events.past(topology), events.isAfter(now) ? Instant.MAX : now, List.of(), remarks);
    }

    private void addFault(long line, String reason) {
        if (++faultCount <= MAX_FAULTS) {
            faults.accept(name + ", line " + line + ": " + reason);
        }
    }
}
