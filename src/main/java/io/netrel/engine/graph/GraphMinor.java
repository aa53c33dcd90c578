package io.netrel.engine.graph;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network that is made from a larger one by deleting or by contracting links, with a target carried over to it.
 *
 * <p>Deleting links can only raise a target's unreliability. Contracting them makes them and their ends perfect, which
 * can only lower it. So the two minors give an upper and a lower bound. Source: Colbourn, <i>The Combinatorics of
 * Network Reliability</i>, 1987, for deletion and contraction. Here a contracted one-way link also becomes two-way, and
 * a terminal keeps its own failure probability when it is merged.
 *
 * <p>Cost: near-linear in the size of the larger network. {@code MinorSelector} chooses which links to keep.
 */
public final class GraphMinor {
    /** The origin of an element that always works. */
    public static final int PERFECT = -1;

    public final IndexedGraph graph;
    public final TerminalSet terminalSet;

    /** For each element of the minor, its number in the larger network, or {@link #PERFECT}. */
    public final int[] origins;

    private GraphMinor(IndexedGraph graph, TerminalSet terminalSet, int[] origins) {
        this.graph = graph;
        this.terminalSet = terminalSet;
        this.origins = origins;
    }

    /** Deletes every link but the kept ones. */
    public static GraphMinor deletingOthers(IndexedGraph whole, TerminalSet terminalSet, BitSet kept) {
        Builder builder = new Builder(whole);
        IntUnaryOperator toMinorNode = node -> builder.nodeFor(node, whole.nodeElement(node));
        int[] terminals = Arrays.stream(terminalSet.terminals).map(toMinorNode).toArray();
        kept.stream().forEach(link -> builder.copyLink(link, toMinorNode));
        return builder.build(new TerminalSet(terminals, terminalSet.sourceCount));
    }

    /**
     * Contracts every link but the kept ones. A node keeps its failure probability if it is a terminal, or if all its
     * links are kept.
     */
    public static GraphMinor contractingOthers(IndexedGraph whole, TerminalSet terminalSet, BitSet kept) {
        DepthFirstForest merged = DepthFirstForest.of(whole, link -> !kept.get(link));
        int[] rootOf = new int[whole.nodeCount];
        for (int node : merged.order) {
            rootOf[node] = merged.parent[node] == DepthFirstForest.NONE ? node : rootOf[merged.parent[node]];
        }
        IntPredicate alone = node -> merged.subtreeEnd[rootOf[node]] == merged.preorderIndex[rootOf[node]] + 1;
        Builder builder = new Builder(whole);
        IntUnaryOperator toMinorNode =
                node -> builder.nodeFor(rootOf[node], alone.test(node) ? whole.nodeElement(node) : PERFECT);
        BitSet hostsTerminal = new BitSet();
        int[] terminals = new int[terminalSet.terminals.length];
        for (int i = 0; i < terminals.length; i++) {
            int terminal = terminalSet.terminals[i];
            int host = toMinorNode.applyAsInt(terminal);
            if (alone.test(terminal) || !(whole.canFail[terminal] || hostsTerminal.get(host))) {
                terminals[i] = host;
                hostsTerminal.set(host);
            } else {
                // A merged terminal becomes a node of its own, with a perfect link to the merged node. It then stays
                // distinct from other terminals, and its failure does not affect the merged node.
                terminals[i] = builder.addNode(whole.nodeElement(terminal));
                builder.addLink(PERFECT, host, terminals[i]);
            }
        }
        kept.stream()
                .filter(link -> rootOf[whole.from[link]] != rootOf[whole.to[link]])
                .forEach(link -> builder.copyLink(link, toMinorNode));
        return builder.build(new TerminalSet(terminals, terminalSet.sourceCount));
    }

    private static final class Builder {
        private final IndexedGraph whole;
        private final IntIntHashMap nodes = new IntIntHashMap();
        private final IntArrayList nodeOrigins = new IntArrayList();
        private final IntArrayList linkOrigins = new IntArrayList();
        private final IntArrayList from = new IntArrayList();
        private final IntArrayList to = new IntArrayList();

        Builder(IndexedGraph whole) {
            this.whole = whole;
        }

        int nodeFor(int key, int origin) {
            if (!nodes.containsKey(key)) {
                nodes.put(key, addNode(origin));
            }
            return nodes.get(key);
        }

        int addNode(int origin) {
            nodeOrigins.add(origin);
            return nodeOrigins.size() - 1;
        }

        void copyLink(int link, IntUnaryOperator toMinorNode) {
            addLink(link, toMinorNode.applyAsInt(whole.from[link]), toMinorNode.applyAsInt(whole.to[link]));
        }

        void addLink(int origin, int start, int end) {
            linkOrigins.add(origin);
            from.add(start);
            to.add(end);
        }

        GraphMinor build(TerminalSet terminalSet) {
            int[] links = linkOrigins.toArray();
            int[] groups = Arrays.stream(links)
                    .flatMap(link -> link == PERFECT ? IntStream.empty() : Arrays.stream(whole.groupsOf[link]))
                    .distinct()
                    .sorted()
                    .toArray();
            boolean[] directed = new boolean[links.length];
            int[][] groupsOf = new int[links.length][];
            for (int i = 0; i < links.length; i++) {
                directed[i] = links[i] != PERFECT && whole.directed[links[i]];
                groupsOf[i] = links[i] == PERFECT
                        ? new int[0]
                        : Arrays.stream(whole.groupsOf[links[i]])
                                .map(group -> Arrays.binarySearch(groups, group))
                                .toArray();
            }
            boolean[] canFail = new boolean[nodeOrigins.size()];
            for (int i = 0; i < canFail.length; i++) {
                canFail[i] = nodeOrigins.get(i) != PERFECT && whole.canFail[nodeOrigins.get(i) - whole.linkCount];
            }
            boolean[] groupCanFail = new boolean[groups.length];
            for (int i = 0; i < groups.length; i++) {
                groupCanFail[i] = whole.groupCanFail[groups[i]];
            }
            int[] origins = Stream.of(
                            Arrays.stream(links),
                            Arrays.stream(nodeOrigins.toArray()),
                            Arrays.stream(groups).map(whole::groupElement))
                    .flatMapToInt(part -> part)
                    .toArray();
            return new GraphMinor(
                    new IndexedGraph(from.toArray(), to.toArray(), directed, groupsOf, canFail, groupCanFail),
                    terminalSet,
                    origins);
        }
    }
}
