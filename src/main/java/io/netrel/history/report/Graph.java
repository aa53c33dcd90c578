package io.netrel.history.report;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectIntHashMap;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One definition of a network in arrays. Elements are numbered as {@link Topology#elements} lists them: links, nodes,
 * risk groups. Link {@code k} has the arc {@code 2k} in its written direction, and the reverse arc {@code 2k + 1}.
 */
final class Graph {
    final Topology topology;
    final List<Element> elements;
    final int linkCount;
    final int nodeCount;
    final boolean hasDirectedLink;

    /** The node at which each arc ends. */
    final int[] head;

    /** The arcs that leave each node, with the reverse arcs of one-way links. */
    final int[][] arcsAt;

    /** For each link, the elements that must work for it to carry traffic: itself, its ends and its risk groups. */
    final int[][] needs;

    /** For each element, the links that need it. */
    final int[][] neededBy;

    final boolean[] directed;

    private final ObjectIntHashMap<ElementRef> numbers = new ObjectIntHashMap<>();

    Graph(Topology topology) {
        this.topology = topology;
        elements = topology.elements();
        elements.forEach(element -> numbers.put(element.ref(), numbers.size()));
        linkCount = topology.links().size();
        nodeCount = topology.nodes().size();
        hasDirectedLink = topology.hasDirectedLink();
        head = new int[2 * linkCount];
        needs = new int[linkCount][];
        directed = new boolean[linkCount];
        for (int number = 0; number < linkCount; number++) {
            Link link = topology.links().get(number);
            head[2 * number] = node(link.to());
            head[2 * number + 1] = node(link.from());
            directed[number] = link.directed();
            needs[number] = Stream.concat(
                            Stream.of(link.ref(), ElementRef.node(link.from()), ElementRef.node(link.to())),
                            link.riskGroups().stream().map(ElementRef::riskGroup))
                    .mapToInt(this::numberOf)
                    .toArray();
        }
        neededBy = invert(needs, elements.size());
        arcsAt = invert(
                IntStream.range(0, head.length)
                        .mapToObj(arc -> new int[] {tail(arc)})
                        .toArray(int[][]::new),
                nodeCount);
    }

    /** Returns, for each number below {@code count}, the indexes of the rows that hold it. */
    static int[][] invert(int[][] rows, int count) {
        IntArrayList[] holders = new IntArrayList[count];
        Arrays.setAll(holders, unused -> new IntArrayList());
        for (int row = 0; row < rows.length; row++) {
            for (int number : rows[row]) {
                holders[number].add(row);
            }
        }
        return Stream.of(holders).map(IntArrayList::toArray).toArray(int[][]::new);
    }

    /** Returns an element's number, or -1 if this definition lacks it. */
    int numberOf(ElementRef element) {
        return numbers.getOrDefault(element, -1);
    }

    int node(String id) {
        return numberOf(ElementRef.node(id)) - linkCount;
    }

    int elementOfNode(int node) {
        return linkCount + node;
    }

    int tail(int arc) {
        return head[arc ^ 1];
    }

    boolean isTraversable(int arc) {
        return arc % 2 == 0 || !directed[arc / 2];
    }
}
