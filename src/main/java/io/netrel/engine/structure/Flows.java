package io.netrel.engine.structure;

import io.netrel.engine.graph.BreadthFirstSearch;
import io.netrel.engine.graph.ElementIndex;
import io.netrel.engine.graph.IndexedGraph;
import io.netrel.model.Link;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Routes a target's demand. Amounts are whole numbers in a unit that gives the demand 18 digits, so that 0.7 and 0.1
 * meet a demand of 0.8, as they do in a figure.
 *
 * <p>Source: the shortest augmenting paths of Edmonds and Karp, 1972.
 *
 * <p>Cost: O(n + m) for each path, for n nodes and m links.
 */
final class Flows {
    private static final int DIGITS = 18;

    private final IndexedGraph graph;
    private final BreadthFirstSearch search;
    private final Steps steps;
    private final int source;
    private final int sink;
    private final long demand;
    private final long[] capacity;

    /** The flow of each link, which is negative if it runs from the link's second end to its first. */
    private final long[] flow;

    Flows(ElementIndex index, List<Link> links, Question question, Steps steps) {
        this.steps = steps;
        graph = index.graph;
        // A path may run against a one-way link, to take back its flow.
        search = new BreadthFirstSearch(graph.asTwoWay());
        source = question.named[0];
        sink = question.named[1];
        BigDecimal stated = BigDecimal.valueOf(Objects.requireNonNull(question.target.demand()));
        int shift = DIGITS - stated.precision() + stated.scale();
        demand = stated.movePointRight(shift).longValue();
        capacity = new long[graph.linkCount];
        for (Link link : links) {
            capacity[index.numberOf(link.ref())] = BigDecimal.valueOf(Objects.requireNonNullElse(link.capacity(), 0.0))
                    .min(stated)
                    .movePointRight(shift)
                    .longValue();
        }
        flow = new long[capacity.length];
    }

    /** Returns links that carry the demand over the elements that are up, or null if no links can. */
    @Nullable
    BitSet route(boolean[] up) {
        Arrays.fill(flow, 0);
        BitSet used = new BitSet();
        for (long missing = demand; missing > 0; ) {
            search.run(source, sink, up, link -> spare(link, reachedEnd(link)) > 0, false);
            steps.spendOn(search);
            if (!search.reached(sink)) {
                return null;
            }
            long amount = missing;
            for (int node = sink; node != source; node = previous(node)) {
                amount = Math.min(amount, spare(search.linkTo(node), previous(node)));
            }
            for (int node = sink; node != source; node = previous(node)) {
                int link = search.linkTo(node);
                flow[link] += graph.to[link] == node ? amount : -amount;
                used.set(link, flow[link] != 0);
            }
            missing -= amount;
        }
        return used;
    }

    private int reachedEnd(int link) {
        return search.reached(graph.from[link]) ? graph.from[link] : graph.to[link];
    }

    private int previous(int node) {
        return graph.otherEnd(search.linkTo(node), node);
    }

    private long spare(int link, int start) {
        return graph.from[link] == start
                ? capacity[link] - flow[link]
                : (graph.directed[link] ? 0 : capacity[link]) + flow[link];
    }
}
