package io.netrel.format.reader.graph;

import io.netrel.format.Remark;
import io.netrel.format.source.InputFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * Decides whether the ends in a node-link file are ids, as NetworkX writes them from 2.0, or places in the list of
 * nodes, as in NetworkX 1.x and in D3. The file does not name its version.
 */
final class NodeLinkEnds {
    private static final Pattern PLACE = Pattern.compile("0|[1-9]\\d{0,8}");

    // The tree has every scalar as text, so only the file shows which ones are numbers.
    private static final Pattern NUMBER_AS_ID = Pattern.compile("\"id\"\\s*+:\\s*+[-\\d]");
    private static final Pattern NUMBER_AS_END = Pattern.compile("\"source\"\\s*+:\\s*+\\d");
    private static final Pattern TEXT_AS_END = Pattern.compile("\"source\"\\s*+:\\s*+\"");

    private final InputFile input;
    private final int nodeCount;
    private final Map<String, Integer> placesById = new HashMap<>();
    private final List<String> ends;
    private final boolean directed;

    /** {@code ends} has the source and then the target of each link. */
    NodeLinkEnds(InputFile input, List<String> ids, List<String> ends, boolean directed) {
        this.input = input;
        this.ends = ends;
        this.directed = directed;
        nodeCount = ids.size();
        ids.forEach(id -> placesById.put(id, placesById.size()));
    }

    /** Returns the end as a place in a list of this size, or -1 if it cannot be one. */
    static int placeOf(String end, int size) {
        return PLACE.matcher(end).matches() && Integer.parseInt(end) < size ? Integer.parseInt(end) : -1;
    }

    /** Returns true if the ends are places, and notes whatever that decision assumes. */
    boolean arePlaces() {
        long placeCount = ends.stream().filter(end -> asPlace(end) >= 0).count();
        // Most is enough here, so that one damaged end is refused and does not turn all the others into new nodes.
        if (2 * placeCount > ends.size() && ends.stream().allMatch(end -> asId(end) < 0)) {
            return takePlaces(Remark.Kind.ASSUMED, "none of them is a node's id");
        }
        if (placeCount < ends.size() || ends.stream().allMatch(end -> asPlace(end) == asId(end))) {
            return false;
        }
        boolean idsAreStated =
                NodeLinkFormat.BY_IDS.equalsIgnoreCase(input.reading().format());
        if (idsAreStated || (has(TEXT_AS_END) && !has(NUMBER_AS_END))) {
            return false;
        }
        boolean isFromNetworkX = input.tree().has("multigraph") && input.tree().has("links");
        if (ends.stream().anyMatch(end -> asId(end) < 0)) {
            return takePlaces(isFromNetworkX ? Remark.Kind.ASSUMED : Remark.Kind.SUSPECT, "some are no node's id");
        }
        return arePlacesThoughAlsoIds(isFromNetworkX);
    }

    private boolean arePlacesThoughAlsoIds(boolean isFromNetworkX) {
        boolean placesFit = isFromNetworkX && isInWrittenOrder(this::asPlace);
        // NetworkX 1.x has no list named edges.
        if (input.tree().has("multigraph") && !placesFit && (!isFromNetworkX || isInWrittenOrder(this::asId))) {
            return false;
        } else if (isFromNetworkX && input.tree().path("graph").isArray()) {
            return takePlaces(Remark.Kind.ASSUMED, "graph is a list, as only NetworkX 1.x writes it");
        } else if (placesFit && has(NUMBER_AS_END) && !has(NUMBER_AS_ID)) {
            return takePlaces(Remark.Kind.ASSUMED, "they are numbers and the ids are text");
        }
        input.note(
                placesFit ? Remark.Kind.SUSPECT : Remark.Kind.ASSUMED,
                "the links' ends are read as ids, but could be places in the list of nodes, as NetworkX 1.x and D3"
                        + " write them; say which with --input-format " + NodeLinkFormat.BY_IDS + " or "
                        + NodeLinkFormat.BY_PLACES);
        return false;
    }

    private boolean takePlaces(Remark.Kind kind, String reason) {
        input.note(kind, "the links' ends are read as places in the list of nodes, because " + reason);
        return true;
    }

    /** NetworkX lists the links node by node, and a two-way link under the earlier of its ends. */
    private boolean isInWrittenOrder(ToIntFunction<String> place) {
        int lastSource = 0;
        for (int i = 0; i < ends.size(); i += 2) {
            int source = place.applyAsInt(ends.get(i));
            if (source < lastSource || (!directed && place.applyAsInt(ends.get(i + 1)) < source)) {
                return false;
            }
            lastSource = source;
        }
        return true;
    }

    private int asPlace(String end) {
        return placeOf(end, nodeCount);
    }

    private int asId(String end) {
        return placesById.getOrDefault(end, -1);
    }

    private boolean has(Pattern pattern) {
        return pattern.matcher(input.text()).find();
    }
}
