package io.netrel.monitor.port;

import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.port.PortNames.PortName;
import io.netrel.monitor.port.PortNames.Style;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The interfaces that the ends of a topology's links depend on, by their names and by their links. */
final class PortMatcher {
    private final Map<NodePort, PortLayer> layers = new HashMap<>();
    private final Map<ElementRef, List<PortLayer>> fromEnds = new HashMap<>();
    private final Map<ElementRef, List<PortLayer>> toEnds = new HashMap<>();

    private record NodePort(String node, PortName name) {}

    /** @param style the style of the name that matched */
    record Match(PortLayer layer, Style style) {}

    PortMatcher(Topology topology) {
        Map<NodePort, List<String>> nativeNames = new HashMap<>();
        for (Node node : topology.nodes()) {
            node.nativeInterfaces()
                    .forEach((stated, names) ->
                            nativeNames.put(new NodePort(node.id(), PortNames.parse(stated)), names));
        }
        for (Link link : topology.links()) {
            if (link.fromInterface() != null) {
                fromEnds.put(link.ref(), addEnd(link.ref(), link.from(), link.fromInterface(), nativeNames));
            }
            if (link.toInterface() != null) {
                toEnds.put(link.ref(), addEnd(link.ref(), link.to(), link.toInterface(), nativeNames));
            }
        }
    }

    List<PortLayer> layersOf(ElementRef link, boolean isFrom) {
        return (isFrom ? fromEnds : toEnds).getOrDefault(link, List.of());
    }

    Stream<PortLayer> layers() {
        return layers.values().stream();
    }

    /** Finds the interface that has the first of these names that any has, and only then tries the other styles. */
    @Nullable
    Match match(String node, List<String> names) {
        List<PortName> parsed = names.stream().map(PortNames::parse).toList();
        for (PortName name : parsed) {
            PortLayer layer = layers.get(new NodePort(node, name));
            if (layer != null) {
                return new Match(layer, name.style());
            }
        }
        for (int i = 0; i < names.size(); i++) {
            PortName name = parsed.get(i);
            for (Style style : Style.values()) {
                PortLayer layer = layers.get(new NodePort(node, new PortName(style, name.shortForm())));
                if (layer != null && mayStandFor(names.get(i), name, layer)) {
                    return new Match(layer, name.style());
                }
            }
        }
        return null;
    }

    /** Says that no link of the node has the interface, and which ones they have. It reads all interfaces. */
    String whyUnknown(String node, String name) {
        List<String> known = layers.entrySet().stream()
                .filter(entry -> entry.getKey().node().equals(node))
                .map(entry -> entry.getValue().statedName)
                .sorted()
                .toList();
        String hint = Text.suggestion(name, known);
        if (known.isEmpty()) {
            hint = "; its links state no from_interface or to_interface";
        } else if (hint.isEmpty()) {
            hint = "; its links have " + Text.quoteAll(known);
        }
        return "no link of " + ElementRef.node(node) + " has the interface " + Text.quote(name) + hint;
    }

    private static boolean mayStandFor(String reported, PortName name, PortLayer layer) {
        return reported.equalsIgnoreCase(layer.statedName)
                || !(layer.isMapped || name.isManagement() || layer.name.isManagement());
    }

    private List<PortLayer> addEnd(ElementRef link, String node, String name, Map<NodePort, List<String>> nativeNames) {
        List<PortLayer> end = new ArrayList<>(1);
        for (String stated : PortNames.layersOf(name)) {
            PortLayer layer = addLayer(link, node, stated, end);
            for (String nativeName : nativeNames.getOrDefault(new NodePort(node, layer.name), List.of())) {
                layer.isMapped = true;
                PortNames.layersOf(nativeName).forEach(other -> addLayer(link, node, other, end).isMapped = true);
            }
        }
        return List.copyOf(end);
    }

    private PortLayer addLayer(ElementRef link, String node, String name, List<PortLayer> end) {
        PortLayer layer = layers.computeIfAbsent(
                new NodePort(node, PortNames.parse(name)), key -> new PortLayer(name, key.name()));
        if (!end.contains(layer)) {
            end.add(layer);
            layer.links.add(link);
        }
        return layer;
    }
}
