package io.netrel.engine.graph;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Maps a topology's elements to the numbers of an {@link IndexedGraph}, and back. Each kind of element is numbered in
 * the order of its ids, so that no result depends on the order of a file's lines.
 */
public final class ElementIndex {
    public final IndexedGraph graph;
    private final List<Element> elements = new ArrayList<>();
    private final Map<ElementRef, Integer> numbers = new HashMap<>();

    public ElementIndex(Topology topology) {
        List<Link> links = addById(topology.links());
        List<Node> nodes = addById(topology.nodes());
        List<RiskGroup> groups = addById(topology.riskGroups());
        int[] from = new int[links.size()];
        int[] to = new int[links.size()];
        boolean[] directed = new boolean[links.size()];
        int[][] groupsOf = new int[links.size()][];
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            from[i] = numberOf(ElementRef.node(link.from())) - links.size();
            to[i] = numberOf(ElementRef.node(link.to())) - links.size();
            directed[i] = link.directed();
            groupsOf[i] = new int[link.riskGroups().size()];
            Arrays.setAll(
                    groupsOf[i],
                    g -> numberOf(ElementRef.riskGroup(link.riskGroups().get(g))) - links.size() - nodes.size());
            Arrays.sort(groupsOf[i]);
        }
        graph = new IndexedGraph(from, to, directed, groupsOf, haveFigures(nodes), haveFigures(groups));
    }

    private static boolean[] haveFigures(List<? extends Element> listed) {
        boolean[] have = new boolean[listed.size()];
        for (int i = 0; i < have.length; i++) {
            have[i] = listed.get(i).hasFigure();
        }
        return have;
    }

    public int numberOf(ElementRef element) {
        Integer number = numbers.get(element);
        if (number == null) {
            throw new IllegalArgumentException("there is no " + element);
        }
        return number;
    }

    public int nodeNumber(String id) {
        return numberOf(ElementRef.node(id)) - graph.linkCount;
    }

    public ElementRef ref(int element) {
        return elements.get(element).ref();
    }

    public List<ElementRef> refs(int[] numbered) {
        return Arrays.stream(numbered).mapToObj(this::ref).toList();
    }

    public String nodeId(int node) {
        return elements.get(graph.nodeElement(node)).id();
    }

    /** Returns a target in node numbers. Nodes that the target does not name follow in the order of their numbers. */
    public TerminalSet terminalSet(Target target) {
        IntStream named = target.namedNodes().stream().mapToInt(this::nodeNumber);
        int[] terminals = target.terminals().isEmpty()
                ? IntStream.concat(named, IntStream.range(0, graph.nodeCount))
                        .distinct()
                        .toArray()
                : named.toArray();
        return switch (target.kind()) {
            case ONE_TO_ALL -> new TerminalSet(terminals, 1);
            case ALL_PAIRS -> new TerminalSet(terminals, terminals.length);
            case TWO_TERMINAL, K_TERMINAL, ALL_TERMINAL -> TerminalSet.connecting(terminals);
        };
    }

    /**
     * Returns true if the graph can stand for the topology. The topology must have the same nodes, no link, risk group
     * or failing node that the graph lacks, and a one-way link exactly if the graph has one.
     */
    public boolean covers(Topology topology) {
        return topology.nodes().size() == graph.nodeCount
                && topology.hasDirectedLink() == graph.hasDirectedLink
                && topology.elements().stream().allMatch(this::covers);
    }

    private boolean covers(Element element) {
        Integer number = numbers.get(element.ref());
        if (number == null) {
            return false;
        }
        Element known = elements.get(number);
        if (element instanceof Link link && known instanceof Link old) {
            return link.from().equals(old.from())
                    && link.to().equals(old.to())
                    && link.directed() == old.directed()
                    && link.riskGroups().equals(old.riskGroups());
        }
        return !element.hasFigure() || known.hasFigure();
    }

    private <E extends Element> List<E> addById(List<E> unsorted) {
        List<E> sorted =
                unsorted.stream().sorted(Comparator.comparing(Element::id)).toList();
        for (E element : sorted) {
            numbers.put(element.ref(), elements.size());
            elements.add(element);
        }
        return sorted;
    }
}
