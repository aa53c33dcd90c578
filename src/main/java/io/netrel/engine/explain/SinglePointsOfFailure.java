package io.netrel.engine.explain;

import io.netrel.engine.graph.BreadthFirstSearch;
import io.netrel.engine.graph.DepthFirstForest;
import io.netrel.engine.graph.Dominators;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.IndexedGraph;
import io.netrel.engine.graph.TerminalSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the elements whose failure alone would disconnect a target. It uses the graph and no probabilities, so the
 * answer is certain even for a target that has only bounds. An instance is valid for one
 * {@link ElementConditions#structureVersion}.
 *
 * <p>With two-way links, the answer is the terminals, and the bridges and cut vertices between them, from one
 * {@link DepthFirstForest} that all targets share. With one-way links, it is the {@link Dominators} of the terminals. A
 * risk group is tested by searching the network without it.
 *
 * <p>Cost: O(n + m) once for n nodes and m links, then a climb through the blocks for each target. One-way links need
 * the dominators for each target, and risk groups up to one search each. For larger cuts, use {@link LikeliestCuts}.
 */
public final class SinglePointsOfFailure {
    public final long structureVersion;

    private final ElementConditions conditions;
    private final IndexedGraph graph;
    private final BreadthFirstSearch search;
    private final @Nullable DepthFirstForest forest;

    /** The {@link DepthFirstForest#blockHeads} of the forest. Empty if any link is one-way. */
    private final int[] headOf;

    private final int[][] usableLinksOfGroup;

    public SinglePointsOfFailure(ElementConditions conditions, BreadthFirstSearch search) {
        this.conditions = conditions;
        this.search = search;
        structureVersion = conditions.structureVersion();
        graph = conditions.graph;
        IntPredicate carries = link -> graph.carries(link, conditions.up);
        forest = graph.hasDirectedLink ? null : DepthFirstForest.of(graph, carries);
        headOf = forest == null ? new int[0] : forest.blockHeads();
        usableLinksOfGroup = Arrays.stream(graph.linksOf)
                .map(links -> Arrays.stream(links).filter(carries).toArray())
                .toArray(int[][]::new);
    }

    /**
     * Returns the single points of failure that are up and can fail, ascending. Returns none if the target, or any pair
     * of a family, is disconnected already.
     */
    public int[] find(TerminalSet terminalSet) {
        int[] terminals = terminalSet.terminals;
        BitSet found = new BitSet();
        // All pairs are connected exactly if the first member reaches the others and they reach it.
        boolean bothWays = terminalSet.sourceCount > 1 && graph.hasDirectedLink;
        boolean connected = (terminals.length > 1 || !terminalSet.isFamily())
                && Arrays.stream(terminals).allMatch(node -> conditions.up[graph.nodeElement(node)])
                && (forest != null
                        ? addSeparators(forest, terminals, found)
                        : addDominators(terminals, false, found)
                                && (!bothWays || addDominators(terminals, true, found)));
        if (!connected) {
            return new int[0];
        }
        if (graph.groupCount > 0) {
            addGroups(terminals, false, found);
            if (bothWays) {
                addGroups(terminals, true, found);
            }
        }
        return found.stream().filter(conditions::isAtRisk).toArray();
    }

    /**
     * Adds the terminals, and the cut vertices and bridges between them. It climbs from each terminal through the
     * blocks until the subtree holds all terminals. Returns false if they are not connected.
     */
    private boolean addSeparators(DepthFirstForest tree, int[] terminals, BitSet found) {
        IntSummaryStatistics span =
                Arrays.stream(terminals).map(node -> tree.preorderIndex[node]).summaryStatistics();
        BitSet climbed = new BitSet();
        for (int terminal : terminals) {
            found.set(graph.nodeElement(terminal));
            int head = headOf[terminal];
            while (!climbed.get(head)
                    && (span.getMin() < tree.preorderIndex[head] || span.getMax() >= tree.subtreeEnd[head])) {
                if (tree.parent[head] == DepthFirstForest.NONE) {
                    return false;
                }
                climbed.set(head);
                found.set(graph.nodeElement(tree.parent[head]));
                if (tree.isSeparatedByBridge(head)) {
                    found.set(tree.parentEdge[head]);
                }
                head = headOf[tree.parent[head]];
            }
        }
        return true;
    }

    private boolean addDominators(int[] terminals, boolean backwards, BitSet found) {
        search.run(terminals[0], conditions.up, link -> true, backwards);
        if (!search.reachedAll(terminals)) {
            return false;
        }
        found.or(new Dominators(graph, conditions.up, terminals[0], backwards).of(terminals));
        Arrays.stream(terminals).map(graph::nodeElement).forEach(found::set);
        return true;
    }

    /**
     * Adds the risk groups whose failure would disconnect the terminals. Such a group is on every tree of paths to
     * them, so each tree that a search finds rules out all the groups that are not on it.
     */
    private void addGroups(int[] terminals, boolean backwards, BitSet found) {
        boolean[] up = conditions.up.clone();
        search.run(terminals[0], up, link -> true, backwards);
        BitSet candidates = groupsOnPaths(terminals);
        for (int group = candidates.nextSetBit(0); group >= 0; group = candidates.nextSetBit(group + 1)) {
            int element = graph.groupElement(group);
            if (Arrays.stream(usableLinksOfGroup[group]).anyMatch(found::get)) {
                found.set(element);
            } else if (usableLinksOfGroup[group].length > 1 && conditions.isAtRisk(element)) {
                up[element] = false;
                search.run(terminals[0], up, link -> true, backwards);
                up[element] = true;
                if (search.reachedAll(terminals)) {
                    candidates.and(groupsOnPaths(terminals));
                } else {
                    found.set(element);
                }
            }
        }
    }

    private BitSet groupsOnPaths(int[] terminals) {
        BitSet groups = new BitSet();
        search.pathsTo(terminals).stream()
                .forEach(link -> Arrays.stream(graph.groupsOf[link]).forEach(groups::set));
        return groups;
    }
}
