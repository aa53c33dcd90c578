package io.netrel.maintenance;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;

/**
 * Finds the sites that work cuts off, from the graph alone, so that the answer needs no target and no figure.
 *
 * <p>Work may split a connected piece of the network. The largest part counts as the network, and the working nodes of
 * the other parts as cut off; so does a node that is left all alone. With one-way links, the same holds for the pieces
 * whose nodes all reach each other. Cost: one search of the graph for each set of elements.
 */
final class Sites {
    private static final Comparator<Set<String>> LARGEST_FIRST =
            Comparator.<Set<String>>comparingInt(piece -> -piece.size()).thenComparing(piece -> Collections.min(piece));

    private final Topology topology;
    private final Set<ElementRef> down = new HashSet<>();
    private final List<Pieces> withoutWork;

    Sites(Topology topology) {
        this.topology = topology;
        for (Element element : topology.elements()) {
            if (element.condition().effective().working() == 0) {
                down.add(element.ref());
            }
        }
        withoutWork = split(Set.of());
    }

    /** Returns the ids of the nodes that are cut off while some elements are out, sorted. */
    List<String> isolated(Set<ElementRef> out) {
        Set<String> isolated = new TreeSet<>();
        losses(out).forEach(loss -> isolated.addAll(loss.nodes));
        return List.copyOf(isolated);
    }

    /**
     * Returns one test for each part that is cut off while some elements are out. Given the {@link #split} for some of
     * those elements, it tells whether they are enough to cut that part off.
     */
    List<Predicate<List<Pieces>>> cuts(Set<ElementRef> out) {
        return losses(out).stream()
                .<Predicate<List<Pieces>>>map(loss -> loss::occursIn)
                .toList();
    }

    /** Returns the connected pieces and, if some link is one-way, then the strongly connected ones. */
    List<Pieces> split(Set<ElementRef> out) {
        Predicate<ElementRef> works = element -> !down.contains(element) && !out.contains(element);
        Graph<String, DefaultEdge> graph = new DirectedPseudograph<>(null, DefaultEdge::new, false);
        topology.nodes().stream()
                .filter(node -> works.test(node.ref()))
                .map(Node::id)
                .forEach(graph::addVertex);
        boolean oneWay = topology.hasDirectedLink();
        for (Link link : topology.links()) {
            if (works.test(link.ref())
                    && graph.containsVertex(link.from())
                    && graph.containsVertex(link.to())
                    && link.riskGroups().stream().map(ElementRef::riskGroup).allMatch(works)) {
                graph.addEdge(link.from(), link.to());
                if (oneWay && !link.directed()) {
                    graph.addEdge(link.to(), link.from());
                }
            }
        }
        Pieces connected = Pieces.of(new ConnectivityInspector<>(graph).connectedSets());
        return oneWay
                ? List.of(
                        connected, Pieces.of(new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()))
                : List.of(connected);
    }

    private List<Loss> losses(Set<ElementRef> out) {
        List<Pieces> withWork = split(out);
        List<Loss> losses = new ArrayList<>();
        for (int kind = 0; kind < withWork.size(); kind++) {
            Pieces before = withoutWork.get(kind);
            Map<Integer, String> anchors = new TreeMap<>();
            for (Set<String> part : withWork.get(kind).all) {
                String node = Collections.min(part);
                String anchor = anchors.computeIfAbsent(before.numberOf(node), unused -> node);
                Loss loss = new Loss(kind, part, node, anchor);
                if (loss.occursIn(withWork) && !loss.occursIn(withoutWork)) {
                    losses.add(loss);
                }
            }
        }
        return losses;
    }

    /** The pieces of a network, largest first, and for each working node the number of its piece. */
    record Pieces(List<Set<String>> all, Map<String, Integer> numbers) {
        static Pieces of(List<Set<String>> pieces) {
            List<Set<String>> sorted = pieces.stream().sorted(LARGEST_FIRST).toList();
            Map<String, Integer> numbers = new HashMap<>();
            for (int number = 0; number < sorted.size(); number++) {
                for (String node : sorted.get(number)) {
                    numbers.put(node, number);
                }
            }
            return new Pieces(sorted, numbers);
        }

        int numberOf(String node) {
            return Objects.requireNonNull(numbers.get(node));
        }
    }

    /**
     * A part that may be cut off.
     *
     * @param kind the index in a {@link #split}
     * @param node one of {@code nodes}
     * @param anchor a node of the largest part of the same piece
     */
    private record Loss(int kind, Set<String> nodes, String node, String anchor) {
        boolean occursIn(List<Pieces> split) {
            Pieces pieces = split.get(kind);
            return node.equals(anchor)
                    ? pieces.all.get(pieces.numberOf(node)).size() == 1
                    : pieces.numberOf(node) != pieces.numberOf(anchor);
        }
    }
}
