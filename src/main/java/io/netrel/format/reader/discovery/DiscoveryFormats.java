package io.netrel.format.reader.discovery;

import io.netrel.format.reader.TopologyFormat;
import java.util.List;
import java.util.stream.Stream;

/** Lists the formats of this package. */
public final class DiscoveryFormats {
    private static final List<ReportReader> READERS =
            List.of(new LldpctlReader(), new LibreNmsReader(), new BatfishReader(), new NeighbourTableReader());

    /** The formats in the order in which they are tried. */
    public static final List<TopologyFormat> ALL = Stream.<TopologyFormat>concat(
                    READERS.stream().map(reader -> new DiscoveryFormat(reader, READERS)), Stream.of(new GephiFormat()))
            .toList();

    private DiscoveryFormats() {}
}
