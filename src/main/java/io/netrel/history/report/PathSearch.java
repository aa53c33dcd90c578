package io.netrel.history.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Decides whether a target of any kind works, and names the elements on which that answer rests.
 *
 * <p>Source: breadth-first search, and for a demand the shortest augmenting paths of Edmonds and Karp, 1972.
 *
 * <p>Cost: O(n + m) for each search or path. To follow many targets over two-way links, use {@link Pieces}.
 */
final class PathSearch {
    /** As in a figure, amounts are whole numbers in a unit that gives the demand 18 digits. */
    private static final int DEMAND_DIGITS = 18;

    private static final int NO_GOAL = -1;
    private static final int FORWARDS = 0;
    private static final int BACKWARDS = 1;

    private final Graph graph;
    private final Failures failures;
    private final long[] oneIfTraversable;
    private final Map<Double, long[]> capacitiesByDemand = new HashMap<>();
    private final int[] queue;
    private final int[] arcTo;
    private final long[] seenAt;
    private long stamp;
    private int reachedCount;

    /**
     * An answer, which stands until one of its {@code grounds} changes. Those are the elements of the working paths,
     * or else the failed elements along a cut.
     */
    record Answer(boolean works, BitSet grounds) {}

    PathSearch(Graph graph, Failures failures) {
        this.graph = graph;
        this.failures = failures;
        oneIfTraversable = new long[graph.head.length];
        Arrays.setAll(oneIfTraversable, arc -> graph.isTraversable(arc) ? 1 : 0);
        queue = new int[graph.nodeCount];
        arcTo = new int[graph.nodeCount];
        seenAt = new long[graph.nodeCount];
    }

    Answer decide(Goal goal) {
        BitSet grounds = new BitSet(graph.elements.size());
        if (goal.isEmpty) {
            return new Answer(true, grounds);
        }
        int source = graph.elementOfNode(goal.source);
        grounds.set(source);
        if (failures.failed.get(source)) {
            return new Answer(false, grounds);
        }
        Double demand = goal.target.demand();
        if (demand != null) {
            return route(goal, demand, grounds);
        }
        Answer outwards = reach(goal, FORWARDS, grounds);
        return outwards.works() && goal.bothWays ? reach(goal, BACKWARDS, grounds) : outwards;
    }

    private Answer reach(Goal goal, int direction, BitSet used) {
        int[] terminals = goal.terminals();
        search(goal.source, goal.named.length == 2 ? terminals[1] : NO_GOAL, oneIfTraversable, direction);
        for (int terminal : terminals) {
            if (seenAt[terminal] != stamp) {
                return smallerCut(terminal, oneIfTraversable, direction);
            }
        }
        for (int terminal : terminals) {
            for (int node = terminal; node != goal.source && seenAt[node] == stamp; node = graph.tail(arcTo[node])) {
                seenAt[node] = 0;
                addNeeds(arcTo[node], used);
            }
        }
        return new Answer(true, used);
    }

    private Answer route(Goal goal, double demand, BitSet used) {
        long[] room =
                capacitiesByDemand.computeIfAbsent(demand, this::capacities).clone();
        int sink = goal.named[1];
        for (long missing = inUnits(demand, demand); missing > 0; ) {
            search(goal.source, sink, room, FORWARDS);
            if (seenAt[sink] != stamp) {
                return smallerCut(sink, room, FORWARDS);
            }
            long sent = missing;
            for (int node = sink; node != goal.source; node = graph.tail(arcTo[node])) {
                sent = Math.min(sent, room[arcTo[node]]);
            }
            for (int node = sink; node != goal.source; node = graph.tail(arcTo[node])) {
                room[arcTo[node]] -= sent;
                room[arcTo[node] ^ 1] += sent;
                addNeeds(arcTo[node], used);
            }
            missing -= sent;
        }
        return new Answer(true, used);
    }

    private void search(int start, int goal, long[] room, int direction) {
        seenAt[start] = ++stamp;
        queue[0] = start;
        int count = 1;
        for (int next = 0; next < count && queue[next] != goal; next++) {
            for (int arc : graph.arcsAt[queue[next]]) {
                int node = graph.head[arc];
                if (seenAt[node] != stamp && room[arc ^ direction] > 0 && failures.carries(arc >> 1)) {
                    seenAt[node] = stamp;
                    arcTo[node] = arc;
                    queue[count++] = node;
                }
            }
        }
        reachedCount = count;
    }

    /** Returns the cut around what the last search reached, or that around a node it missed if that is smaller. */
    private Answer smallerCut(int missed, long[] room, int direction) {
        BitSet near = cut(room, direction);
        search(missed, NO_GOAL, room, direction ^ 1);
        BitSet far = cut(room, direction ^ 1);
        return new Answer(false, far.cardinality() < near.cardinality() ? far : near);
    }

    /** Returns the failed elements that have kept the last search from going further. */
    private BitSet cut(long[] room, int direction) {
        BitSet blocking = new BitSet(graph.elements.size());
        for (int i = 0; i < reachedCount; i++) {
            for (int arc : graph.arcsAt[queue[i]]) {
                if (seenAt[graph.head[arc]] != stamp && room[arc ^ direction] > 0) {
                    addNeeds(arc, blocking);
                }
            }
        }
        blocking.and(failures.failed);
        return blocking;
    }

    private void addNeeds(int arc, BitSet elements) {
        for (int element : graph.needs[arc >> 1]) {
            elements.set(element);
        }
    }

    private long[] capacities(double demand) {
        long[] byArc = new long[graph.head.length];
        Arrays.setAll(byArc, arc -> {
            Double capacity = graph.topology.links().get(arc / 2).capacity();
            return graph.isTraversable(arc) ? inUnits(Objects.requireNonNull(capacity), demand) : 0;
        });
        return byArc;
    }

    /** Rounds an amount down, and caps it at the demand so that the sum of two cannot overflow. */
    private static long inUnits(double amount, double demand) {
        BigDecimal whole = BigDecimal.valueOf(demand);
        return BigDecimal.valueOf(Math.min(amount, demand))
                .scaleByPowerOfTen(DEMAND_DIGITS - whole.precision() + whole.scale())
                .longValue();
    }
}
