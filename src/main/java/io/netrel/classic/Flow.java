package io.netrel.classic;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Whether the working links can carry a demand, by shortest augmenting paths. It stops at the demand, and reuses its
 * arrays because callers ask about millions of states. For one thread.
 */
final class Flow {
    private static final int UNREACHED = -1;

    private final Problem problem;
    private final Capacities capacities;
    private final long[] spare;
    private final int[] arrivedBy;
    private final int[] queue;

    Flow(Problem problem) {
        this.problem = problem;
        capacities = new Capacities(problem);
        spare = new long[2 * problem.linkCount];
        arrivedBy = new int[problem.nodeCount];
        queue = new int[problem.nodeCount];
    }

    boolean meetsDemand(BitSet failed) {
        for (int link = 0; link < problem.linkCount; link++) {
            boolean carries = problem.carries(link, failed);
            spare[2 * link] = carries ? capacities.of(2 * link) : 0;
            spare[2 * link + 1] = carries ? capacities.of(2 * link + 1) : 0;
        }
        int source = problem.terminals[0];
        int sink = problem.terminals[1];
        long missing = capacities.demand;
        while (missing > 0 && findsPath(source, sink)) {
            long amount = missing;
            for (int node = sink; node != source; node = problem.tail(arrivedBy[node])) {
                amount = Math.min(amount, spare[arrivedBy[node]]);
            }
            for (int node = sink; node != source; node = problem.tail(arrivedBy[node])) {
                spare[arrivedBy[node]] -= amount;
                spare[arrivedBy[node] ^ 1] += amount;
            }
            missing -= amount;
        }
        return missing == 0;
    }

    private boolean findsPath(int source, int sink) {
        Arrays.fill(arrivedBy, UNREACHED);
        arrivedBy[source] = 0;
        queue[0] = source;
        for (int next = 0, size = 1; next < size && arrivedBy[sink] == UNREACHED; next++) {
            for (int arc : problem.arcsAt(queue[next])) {
                int head = problem.head(arc);
                if (spare[arc] > 0 && arrivedBy[head] == UNREACHED) {
                    arrivedBy[head] = arc;
                    queue[size++] = head;
                }
            }
        }
        return arrivedBy[sink] != UNREACHED;
    }
}
