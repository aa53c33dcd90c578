package io.netrel.cli.check.edit;

import io.netrel.cli.check.finding.AsBuilt;
import io.netrel.engine.TargetStructure;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jgrapht.alg.util.UnionFind;

/**
 * Tells which single points of failure matter to the nodes that both versions have. A new node on one link makes single
 * points of all that this link needs, though nothing has been lost.
 */
final class KeptNodes {
    private KeptNodes() {}

    /** Tests a single point of the later version's all-terminal target for whether it parts two kept nodes. */
    static Predicate<ElementRef> arePartedBy(Topology after, List<Node> addedNodes) {
        Set<String> added = addedNodes.stream().map(Node::id).collect(Collectors.toSet());
        List<String> kept = after.nodes().stream()
                .map(Node::id)
                .filter(id -> !added.contains(id))
                .toList();
        if (added.isEmpty() || kept.size() < 2) {
            return element -> added.isEmpty();
        }
        // A target does not count the nodes that it names. So a kept node is judged by the all-terminal target, once
        // the new nodes that hang on it alone are gone.
        Set<String> hanging = hangingOnOneNode(after.links(), added);
        List<TargetStructure> structures = AsBuilt.structures(new Topology(
                after.network(),
                after.defaults(),
                after.nodes().stream()
                        .filter(node -> !hanging.contains(node.id()))
                        .toList(),
                after.links().stream()
                        .filter(link -> !hanging.contains(link.from()) && !hanging.contains(link.to()))
                        .toList(),
                after.riskGroups(),
                List.of(Target.connecting("kept", kept), Target.allTerminal("all", null))));
        Set<ElementRef> parting = new HashSet<>(structures.get(0).singlePoints());
        structures.get(1).singlePoints().stream()
                .filter(element -> element.kind() == ElementKind.NODE && !added.contains(element.id()))
                .forEach(parting::add);
        return structures.stream().allMatch(TargetStructure::complete) ? parting::contains : element -> true;
    }

    /** Returns the new nodes whose connected set of new nodes touches at most one kept node. */
    private static Set<String> hangingOnOneNode(List<Link> links, Set<String> added) {
        UnionFind<String> joined = new UnionFind<>(added);
        links.stream()
                .filter(link -> added.contains(link.from()) && added.contains(link.to()))
                .forEach(link -> joined.union(link.from(), link.to()));
        Map<String, Set<String>> touched = new HashMap<>();
        for (Link link : links) {
            boolean isFromAdded = added.contains(link.from());
            if (isFromAdded != added.contains(link.to())) {
                touched.computeIfAbsent(joined.find(isFromAdded ? link.from() : link.to()), any -> new HashSet<>())
                        .add(isFromAdded ? link.to() : link.from());
            }
        }
        return added.stream()
                .filter(id -> touched.getOrDefault(joined.find(id), Set.of()).size() < 2)
                .collect(Collectors.toSet());
    }
}
