package io.netrel.format.reader.graph;

import io.netrel.format.source.XmlElement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of a GraphML file, which give its data elements their names and defaults. */
final class GraphMlKeys {
    private final Map<String, String> namesById = new HashMap<>();
    private final Set<String> graphicsIds = new HashSet<>();
    private final Map<String, Map<String, String>> defaultsByDomain = new HashMap<>();

    GraphMlKeys(XmlElement root) {
        // The schema wants the keys before the graph, but some programs put them inside it.
        Stream.concat(Stream.of(root), root.children("graph"))
                .flatMap(parent -> parent.children("key"))
                .forEach(this::add);
    }

    private void add(XmlElement key) {
        String id = key.attribute("id", "");
        String name = key.attribute("attr.name", id);
        namesById.put(id, name);
        if (key.attribute("yfiles.type") != null
                || key.attribute("attr.uri", "").contains("yworks.com")) {
            graphicsIds.add(id);
            return;
        }
        key.child("default")
                .map(GraphMlKeys::textOf)
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> defaultsByDomain
                        .computeIfAbsent(key.attribute("for", "all"), any -> new LinkedHashMap<>())
                        .put(name, text));
    }

    /** Returns true if yEd, or another program that is built on yFiles, wrote the file. */
    boolean hasGraphics() {
        return !graphicsIds.isEmpty();
    }

    /** Returns the defaults for {@code node}, {@code edge} or {@code all}. */
    Map<String, String> defaults(String domain) {
        return defaultsByDomain.getOrDefault(domain, Map.of());
    }

    /** Returns the element's data by name, without the data that says how to draw it. */
    Map<String, String> dataOf(XmlElement element) {
        Map<String, String> values = new LinkedHashMap<>();
        element.children("data")
                .filter(data -> !graphicsIds.contains(data.attribute("key", "")))
                .forEach(data -> values.put(nameOf(data), textOf(data)));
        return values;
    }

    String nameOf(XmlElement data) {
        String key = data.attribute("key", "");
        return namesById.getOrDefault(key, key);
    }

    static String textOf(XmlElement data) {
        return data.children().isEmpty()
                ? data.text().strip()
                : Stream.concat(Stream.of(data), data.descendants())
                        .map(XmlElement::text)
                        .collect(Collectors.joining())
                        .strip();
    }
}
