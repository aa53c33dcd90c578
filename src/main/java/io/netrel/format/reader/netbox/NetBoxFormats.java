package io.netrel.format.reader.netbox;

import io.netrel.format.reader.TopologyFormat;
import java.util.List;

/** Lists the formats of this package. */
public final class NetBoxFormats {
    /** The formats in the order in which they are tried. */
    public static final List<TopologyFormat> ALL = List.of(NetBoxFormat.RECORDS, NetBoxFormat.TABLE);

    private NetBoxFormats() {}
}
