package io.netrel.format.reader.planning;

import io.netrel.format.reader.TopologyFormat;
import java.util.List;

/** Lists the formats of this package. */
public final class PlanningFormats {
    /** The formats in the order in which they are tried. */
    public static final List<TopologyFormat> ALL =
            List.of(new SndlibFormat(), new GnpyJsonFormat(), new GnpySheetFormat(), new OfdsFormat());

    private PlanningFormats() {}
}
