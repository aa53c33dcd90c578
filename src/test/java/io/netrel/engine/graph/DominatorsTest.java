package io.netrel.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class DominatorsTest {
    @Provide
    Arbitrary<EdgeList> graphs() {
        return EdgeList.mixed();
    }

    @Property(tries = 300, seed = "1")
    void dominatorsAreTheElementsWhoseDeletionCutsTheNodeOff(
            @ForAll("graphs") EdgeList edges, @ForAll boolean backwards) {
        assertMatchesDeletion(edges, backwards);
    }

    /** The search enters the cycle of 1 and 2 at 1, so its parent there does not dominate 1. */
    @Test
    void neitherEntryOfACycleDominatesIt() {
        List<EdgeList.Edge> arcs = List.of(arc(0, 3), arc(3, 1), arc(1, 2), arc(2, 1), arc(0, 2));

        assertMatchesDeletion(new EdgeList(arcs, Set.of()), false);
    }

    private static EdgeList.Edge arc(int from, int to) {
        return new EdgeList.Edge(from, to, true, false);
    }

    private static void assertMatchesDeletion(EdgeList edges, boolean backwards) {
        ElementConditions conditions = edges.conditions();
        IndexedGraph graph = conditions.graph;
        EdgeList oriented = backwards ? edges.reversed() : edges;
        List<Set<Integer>> reachedWithout = IntStream.range(0, graph.elementCount())
                .mapToObj(element -> oriented.reachedFrom(
                        0, graph.isNode(element) ? edges.avoiding(element - graph.linkCount) : link -> link != element))
                .toList();

        Dominators dominators = new Dominators(graph, conditions.up, 0, backwards);

        for (int node : oriented.reachedFrom(0, link -> true)) {
            BitSet chain = dominators.of(new int[] {node});
            assertThat(chain.stream().toArray())
                    .as("the dominators of node %d", node)
                    .containsExactly(IntStream.range(0, graph.elementCount())
                            .filter(element -> element != graph.nodeElement(0)
                                    && element != graph.nodeElement(node)
                                    && !reachedWithout.get(element).contains(node))
                            .toArray());
        }
    }
}
