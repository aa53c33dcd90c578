package io.netrel.format.reader.graph;

import io.netrel.format.reader.TopologyFormat;
import java.util.List;

/** Lists the formats of this package. */
public final class GraphFormats {
    /**
     * The formats in the order in which they are tried. DOT comes before GML, because a line of DOT can start with
     * {@code graph [} too.
     */
    public static final List<TopologyFormat> ALL = List.of(
            new GexfFormat(),
            new GraphMlFormat(),
            new DotFormat(),
            new GmlFormat(),
            new CytoscapeFormat(),
            new AdjacencyFormat(),
            new NodeLinkFormat(false),
            new NodeLinkFormat(true));

    private GraphFormats() {}
}
