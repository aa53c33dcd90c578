package io.netrel.monitor.lineage;

import io.netrel.model.Link;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A link as a physical thing: its two ends, in an order that does not depend on which one a file names first.
 *
 * @param isNumbered whether the link's id is one that netrel gives to a row without an id, and so says only where the
 *     row stands among its parallel rows
 */
record Cable(Link link, End first, End second, boolean isNumbered) {
    private static final Comparator<End> END_ORDER =
            Comparator.comparing(End::node).thenComparing(end -> Objects.toString(end.port(), ""));

    record End(String node, @Nullable String port) {}

    static Cable of(Link link, UnaryOperator<String> nodeId, UnaryOperator<String> portName) {
        return ordered(
                link,
                end(nodeId.apply(link.from()), link.fromInterface(), portName),
                end(nodeId.apply(link.to()), link.toInterface(), portName));
    }

    static boolean isNumbered(Link link) {
        String ends = link.from() + "--" + link.to();
        return link.id().equals(ends)
                || (link.id().startsWith(ends + "-")
                        && link.id().chars().skip(ends.length() + 1L).allMatch(Character::isDigit));
    }

    /** Returns all that a row says besides its ends, by which a reader could tell two parallel rows apart. */
    static List<@Nullable Object> figuresOf(Link link) {
        return Arrays.asList(link.failureModel(), link.capacity(), link.lengthKm(), link.riskGroups());
    }

    Cable withNodes(UnaryOperator<String> nodeId) {
        return ordered(
                link, new End(nodeId.apply(first.node), first.port), new End(nodeId.apply(second.node), second.port));
    }

    String id() {
        return link.id();
    }

    /**
     * Returns a key of all that tells this cable from another. It leaves out the figures of a link with an id of its
     * own, because {@link EarlierTopologies} does not keep a change of those alone.
     */
    List<Object> identifyingKey() {
        return List.of(id(), first, second, link.directed(), isNumbered ? figuresOf(link) : List.of());
    }

    boolean hasPort() {
        return first.port != null || second.port != null;
    }

    /** Returns a key that all links between the same two nodes share. */
    List<String> nodePair() {
        return nodePair(first.node, second.node);
    }

    static List<String> nodePair(String one, String other) {
        return one.compareTo(other) <= 0 ? List.of(one, other) : List.of(other, one);
    }

    /** Returns a key that links between the same two nodes share, unless they differ in direction. */
    List<Object> route() {
        return List.of(first.node, second.node, link.directed());
    }

    /** Returns a key of the nodes and ports, or null if the link names no port. */
    @Nullable
    List<Object> portsKey() {
        return hasPort() ? List.of(first, second, link.directed()) : null;
    }

    /** Returns whether the two name different ports at the same node. */
    boolean contradicts(Cable other) {
        boolean isReversed = !first.node.equals(other.first.node);
        return differ(first, isReversed ? other.second : other.first)
                || differ(second, isReversed ? other.first : other.second);
    }

    private static boolean differ(End one, End other) {
        return one.port != null && other.port != null && !one.port.equals(other.port);
    }

    private static End end(String node, @Nullable String port, UnaryOperator<String> portName) {
        return new End(node, port == null ? null : portName.apply(port));
    }

    private static Cable ordered(Link link, End from, End to) {
        boolean swap = !link.directed() && END_ORDER.compare(from, to) > 0;
        return new Cable(link, swap ? to : from, swap ? from : to, isNumbered(link));
    }
}
