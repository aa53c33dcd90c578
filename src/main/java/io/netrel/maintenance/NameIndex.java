package io.netrel.maintenance;

import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Maintenance;
import io.netrel.model.NodeNames;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Finds the elements of a network that a notice names. */
final class NameIndex {
    private final Map<String, List<ElementRef>> linksByCircuit = new HashMap<>();
    private final Set<ElementRef> elements;
    private final NodeNames nodes;

    NameIndex(Topology topology) {
        for (Link link : topology.links()) {
            link.circuits()
                    .forEach(circuit -> linksByCircuit
                            .computeIfAbsent(keyOf(circuit), key -> new ArrayList<>())
                            .add(link.ref()));
        }
        elements = topology.elements().stream().map(Element::ref).collect(Collectors.toSet());
        nodes = new NodeNames(topology.nodes());
    }

    /** Returns what the work takes out, sorted. A name that several nodes share matches none of them. */
    List<ElementRef> takenOutBy(Maintenance work, Consumer<Unmatched> unmatched) {
        Set<ElementRef> out = new TreeSet<>();
        for (ElementRef named : work.elements()) {
            List<String> ids = named.kind() == ElementKind.NODE ? nodes.candidates(named.id()) : List.of();
            ElementRef element = ids.size() == 1 ? ElementRef.node(ids.get(0)) : named;
            if (elements.contains(element)) {
                out.add(element);
            } else {
                unmatched.accept(new Unmatched(named.kind().toString(), named.id(), work.id()));
            }
        }
        work.circuits().forEach(circuit -> out.addAll(linksOf(circuit, work, unmatched)));
        work.unaffectedCircuits().forEach(circuit -> linksOf(circuit, work, unmatched));
        return List.copyOf(out);
    }

    private List<ElementRef> linksOf(String circuit, Maintenance work, Consumer<Unmatched> unmatched) {
        List<ElementRef> links = linksByCircuit.getOrDefault(keyOf(circuit), List.of());
        if (links.isEmpty()) {
            unmatched.accept(new Unmatched("circuit", circuit, work.id()));
        }
        return links;
    }

    private static String keyOf(String circuit) {
        return circuit.replace('\u00a0', ' ').strip().toUpperCase(Locale.ROOT);
    }
}
