package io.netrel.monitor.replay;

import io.netrel.history.EventFileReader;
import io.netrel.history.History;
import io.netrel.model.Topology;
import java.io.Reader;
import java.time.Instant;
import java.util.function.Consumer;

/** Provides {@link EventFileReader}, as {@code META-INF/services} says. */
public final class ReplayingFileReader implements EventFileReader {
    @Override
    public History read(Topology topology, String name, Reader events, Instant now, Consumer<String> faults) {
        return FileHistory.read(topology, name, events, now, faults);
    }
}
