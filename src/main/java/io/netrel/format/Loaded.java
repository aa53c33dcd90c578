package io.netrel.format;

import io.netrel.model.Topology;
import java.nio.file.Path;
import java.util.List;

/**
 * A topology that was read from files, with notes on how it was read.
 *
 * @param files every file and folder that was read, including inventories and the overlay
 * @param notes the texts of the first remarks. The caller must show these to the user
 * @param format the name of the format in which the links were found
 * @param remarks all that was skipped, merged, assumed or found suspect
 */
public record Loaded(Topology topology, List<Path> files, List<String> notes, String format, List<Remark> remarks) {
    /** Creates the result of reading netrel's own format, with notes that have no remarks behind them. */
    public Loaded(Topology topology, List<Path> files, List<String> notes) {
        this(topology, files, notes, "netrel", List.of());
    }

    public Loaded withTopology(Topology other) {
        return new Loaded(other, files, notes, format, remarks);
    }
}
