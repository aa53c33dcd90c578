package io.netrel.format.reader.discovery;

import io.netrel.format.reader.TopologyFormat;
import java.util.List;

/** Lists the formats of this package. */
public final class DiscoveryFormats {
    /** The formats in the order in which they are tried. */
    public static final List<TopologyFormat> ALL = List.of(new BatfishFormat());

    private DiscoveryFormats() {}
}
