package io.netrel.cli.check.finding;

import io.netrel.model.ElementRef;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jgrapht.alg.util.UnionFind;

/** Finds the parts of a network that no link joins to its largest part, whatever the links' state and direction. */
final class Islands {
    private Islands() {}

    static List<Finding> find(Topology topology) {
        UnionFind<String> joined =
                new UnionFind<>(topology.nodes().stream().map(Node::id).collect(Collectors.toSet()));
        topology.links().forEach(link -> joined.union(link.from(), link.to()));
        Map<String, List<ElementRef>> byRoot = new LinkedHashMap<>();
        topology.nodes()
                .forEach(node -> byRoot.computeIfAbsent(joined.find(node.id()), unused -> new ArrayList<>())
                        .add(node.ref()));
        List<List<ElementRef>> parts = byRoot.values().stream()
                .sorted(Comparator.comparingInt(part -> -part.size()))
                .toList();
        List<Finding> findings = new ArrayList<>();
        parts.stream()
                .skip(1)
                .filter(part -> part.size() > 1)
                .forEach(part -> findings.add(new Finding(
                        Finding.Kind.ISLAND,
                        "no link joins an island of " + part.size() + " nodes (" + Phrases.ids(part)
                                + ") to the largest part, which has "
                                + parts.get(0).size(),
                        part)));
        List<ElementRef> lone = parts.stream()
                .filter(part -> part.size() == 1)
                .flatMap(List::stream)
                .toList();
        if (!lone.isEmpty()) {
            findings.add(new Finding(
                    Finding.Kind.LONE_NODES,
                    Phrases.count(lone.size(), "node has", "nodes have") + " no link to another: " + Phrases.ids(lone),
                    lone));
        }
        return findings;
    }
}
