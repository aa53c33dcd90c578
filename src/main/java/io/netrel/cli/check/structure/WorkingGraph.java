package io.netrel.cli.check.structure;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The links that carry traffic, in arrays. Self-loops are left out. Element numbers run through those links, then all
 * nodes, then all risk groups.
 */
final class WorkingGraph {
    static final int NONE = -1;

    final List<Link> links;
    final int nodeCount;
    final int[] from;
    final int[] to;
    final boolean[] directed;
    final boolean[] nodeWorks;
    final int[][] linksAt;

    /** For each link, the elements that it needs, ascending: itself, its ends and its risk groups. */
    final int[][] needs;

    private final List<ElementRef> refs = new ArrayList<>();
    private final Map<ElementRef, Integer> numbers = new HashMap<>();

    WorkingGraph(Topology topology) {
        Set<ElementRef> failed = new HashSet<>();
        topology.elements().stream().filter(each -> !AsBuilt.works(each)).forEach(each -> failed.add(each.ref()));
        links = topology.links().stream()
                .filter(link -> !link.from().equals(link.to()) && needsOf(link).noneMatch(failed::contains))
                .toList();
        Stream.of(links, topology.nodes(), topology.riskGroups())
                .<Element>flatMap(List::stream)
                .forEach(element -> {
                    numbers.put(element.ref(), refs.size());
                    refs.add(element.ref());
                });
        nodeCount = topology.nodes().size();
        from = links.stream().mapToInt(link -> node(link.from())).toArray();
        to = links.stream().mapToInt(link -> node(link.to())).toArray();
        needs = links.stream()
                .map(link -> needsOf(link).mapToInt(this::numberOf).sorted().toArray())
                .toArray(int[][]::new);
        directed = new boolean[links.size()];
        nodeWorks = new boolean[nodeCount];
        int[] degrees = new int[nodeCount];
        for (int link = 0; link < links.size(); link++) {
            directed[link] = links.get(link).directed();
            degrees[from[link]]++;
            degrees[to[link]]++;
        }
        linksAt = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
        for (int link = 0; link < links.size(); link++) {
            linksAt[from[link]][--degrees[from[link]]] = link;
            linksAt[to[link]][--degrees[to[link]]] = link;
        }
        for (int node = 0; node < nodeCount; node++) {
            nodeWorks[node] = !failed.contains(ref(nodeElement(node)));
        }
    }

    int elementCount() {
        return refs.size();
    }

    ElementRef ref(int element) {
        return refs.get(element);
    }

    int node(String id) {
        return numberOf(ElementRef.node(id)) - links.size();
    }

    int nodeElement(int node) {
        return links.size() + node;
    }

    /** Returns the node that an element is, or {@link #NONE} for a link or risk group. */
    int nodeOf(int element) {
        int node = element - links.size();
        return node >= 0 && node < nodeCount ? node : NONE;
    }

    boolean isRiskGroup(int element) {
        return element >= links.size() + nodeCount;
    }

    int otherEnd(int link, int node) {
        return from[link] ^ to[link] ^ node;
    }

    /** Returns whether a search may enter the link at this end. A backward search goes against the links' direction. */
    boolean leadsFrom(int link, int node, boolean backwards) {
        return !directed[link] || (from[link] == node) != backwards;
    }

    /** Returns whether the link needs an element whose number is at least {@code low} and below {@code high}. */
    boolean needsAny(int link, int low, int high) {
        int found = Arrays.binarySearch(needs[link], low);
        int next = found >= 0 ? found : -found - 1;
        return next < needs[link].length && needs[link][next] < high;
    }

    boolean carriesWithout(int link, int element) {
        return element == NONE || !needsAny(link, element, element + 1);
    }

    private int numberOf(ElementRef element) {
        return numbers.getOrDefault(element, NONE);
    }

    private static Stream<ElementRef> needsOf(Link link) {
        return Stream.concat(
                Stream.of(link.ref(), ElementRef.node(link.from()), ElementRef.node(link.to())),
                link.riskGroups().stream().map(ElementRef::riskGroup));
    }
}
