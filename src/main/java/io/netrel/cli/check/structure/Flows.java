package io.netrel.cli.check.structure;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Routes a target's demand by shortest augmenting paths (Edmonds and Karp, 1972), each in O(n + m). Amounts are whole
 * numbers in a unit that gives the demand 18 digits, so that 0.7 and 0.1 meet a demand of 0.8, as they do in a figure.
 */
final class Flows {
    private static final int DIGITS = 18;

    private final WorkingGraph graph;
    private final Search search;
    private final int source;
    private final int sink;
    private final long demand;
    private final long[] capacity;

    /** The flow of each link, which is negative if it runs from the link's second end to its first. */
    private final long[] flow;

    Flows(WorkingGraph graph, Search search, Question question) {
        this.graph = graph;
        this.search = search;
        source = question.named[0];
        sink = question.named[1];
        BigDecimal stated = BigDecimal.valueOf(Objects.requireNonNull(question.target.demand()));
        int shift = DIGITS - stated.precision() + stated.scale();
        demand = stated.movePointRight(shift).longValue();
        capacity = graph.links.stream()
                .mapToLong(link -> BigDecimal.valueOf(Objects.requireNonNull(link.capacity()))
                        .min(stated)
                        .movePointRight(shift)
                        .longValue())
                .toArray();
        flow = new long[capacity.length];
    }

    /** Returns links that carry the demand while one element has failed, or null if no links can. */
    @Nullable
    BitSet route(int without) {
        Arrays.fill(flow, 0);
        BitSet used = new BitSet();
        for (long missing = demand; missing > 0; ) {
            search.run(source, sink, (link, node) -> spare(link, node) > 0 && graph.carriesWithout(link, without));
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

    private int previous(int node) {
        return graph.otherEnd(search.linkTo(node), node);
    }

    private long spare(int link, int start) {
        return graph.from[link] == start
                ? capacity[link] - flow[link]
                : (graph.directed[link] ? 0 : capacity[link]) + flow[link];
    }
}
