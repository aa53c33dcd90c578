package io.netrel.classic.capacity;

import com.carrotsearch.hppc.IntArrayList;
import java.util.stream.IntStream;

/**
 * A binary decision diagram that says whether a target holds in each state of the elements (see Chaturvedi 2016,
 * section 1.5.1.4).
 *
 * <p>Each inner node tests one element, and has a working branch and a failing branch. The diagram need not be ordered
 * or reduced, but no path tests an element twice, apart from a root whose two branches have the same child. It does not
 * depend on the probabilities, so evaluating it after an event costs one pass over its nodes.
 */
public final class DecisionDiagram {
    /** The terminal node of the states in which the target holds. */
    public static final int HOLDS = 0;
    /** The terminal node of the states in which the target fails. */
    public static final int FAILS = 1;

    /** The terminal node of the states that were not explored within the budget. */
    public static final int UNKNOWN = 2;

    /** The first inner node. Every inner node has a lower number than its inner children. */
    static final int ROOT = 3;

    private final IntArrayList elements = IntArrayList.from(-1, -1, -1);
    private final IntArrayList ifWorking = IntArrayList.from(HOLDS, FAILS, UNKNOWN);
    private final IntArrayList ifFailed = IntArrayList.from(HOLDS, FAILS, UNKNOWN);

    int size() {
        return elements.size();
    }

    int element(int node) {
        return elements.get(node);
    }

    /** Adds a node that tests an element. Both its branches lead to {@link #UNKNOWN} until they are set. */
    int addNode(int element) {
        elements.add(element);
        ifWorking.add(UNKNOWN);
        ifFailed.add(UNKNOWN);
        return elements.size() - 1;
    }

    void setChild(int node, boolean working, int next) {
        (working ? ifWorking : ifFailed).set(node, next);
    }

    /** Returns whether no branch leads to {@link #UNKNOWN}. */
    public boolean isExact() {
        return IntStream.range(ROOT, size())
                .noneMatch(node -> ifWorking.get(node) == UNKNOWN || ifFailed.get(node) == UNKNOWN);
    }

    /** Returns the probability of reaching each node, including the three terminal nodes. */
    public double[] reachProbabilities(double[] working, double[] failing) {
        double[] reached = new double[size()];
        reached[ROOT] = 1;
        for (int node = ROOT; node < reached.length; node++) {
            int element = elements.buffer[node];
            reached[ifWorking.buffer[node]] += reached[node] * working[element];
            reached[ifFailed.buffer[node]] += reached[node] * failing[element];
        }
        return reached;
    }

    /**
     * Returns each element's Birnbaum importance: the probability of {@link #FAILS} with the element down, less that
     * with it certain to work. One forward and one backward pass give them all.
     */
    public double[] birnbaumImportances(double[] working, double[] failing) {
        double[] reached = reachProbabilities(working, failing);
        double[] failsFrom = new double[size()];
        // Probabilities near 1 have no digits left for their differences, so all are then counted from 1 downwards.
        if (reached[FAILS] > 0.5) {
            failsFrom[HOLDS] = -1;
            failsFrom[UNKNOWN] = -1;
        } else {
            failsFrom[FAILS] = 1;
        }
        double[] importances = new double[working.length];
        for (int node = size() - 1; node >= ROOT; node--) {
            int element = elements.get(node);
            double up = failsFrom[ifWorking.get(node)];
            double down = failsFrom[ifFailed.get(node)];
            failsFrom[node] = working[element] * up + failing[element] * down;
            importances[element] += reached[node] * (down - up);
        }
        return importances;
    }
}
