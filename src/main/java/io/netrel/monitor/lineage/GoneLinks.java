package io.netrel.monitor.lineage;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The links that have left a network. One may come back, also under another id, and then has its reports again. */
final class GoneLinks {
    private final Lineage lineage;

    /** The links by {@link Cable#identifyingKey}, in the order in which they left. */
    private final Map<Object, GoneLink> links = new LinkedHashMap<>();

    /** The keys of the links by their id, and by their pair of nodes. */
    private final Map<Object, Set<Object>> index = new HashMap<>();

    private record GoneLink(Cable cable, Identity identity, boolean wasAmbiguous) {}

    GoneLinks(Lineage lineage) {
        this.lineage = lineage;
    }

    /** Adds a link. It takes the place of a like one that left earlier, which can then never come back. */
    void add(Cable cable, Identity identity, boolean wasAmbiguous) {
        Object key = cable.identifyingKey();
        links.remove(key);
        links.put(key, new GoneLink(cable, identity, wasAmbiguous));
        termsOf(cable)
                .forEach(term ->
                        index.computeIfAbsent(term, unused -> new HashSet<>()).add(key));
    }

    /** Gives each of these new links the identity of the gone link that it is, if there is one. */
    void bringBack(Collection<Cable> appeared) {
        List<Cable> related = appeared.stream()
                .flatMap(cable -> termsOf(cable).stream())
                .distinct()
                .flatMap(term -> index.getOrDefault(term, Set.of()).stream())
                .distinct()
                .map(key -> get(key).cable())
                .toList();
        if (related.isEmpty()) {
            return;
        }
        LinkMatcher.match(
                        related,
                        appeared,
                        node -> false,
                        cable -> get(cable.identifyingKey()).wasAmbiguous())
                .pairs
                .forEach((gone, back) -> {
                    Object key = gone.identifyingKey();
                    lineage.attach(get(key).identity(), back.link().ref());
                    links.remove(key);
                    termsOf(gone)
                            .forEach(term ->
                                    Objects.requireNonNull(index.get(term)).remove(key));
                });
    }

    void renameNodes(UnaryOperator<String> laterId) {
        List<GoneLink> all = List.copyOf(links.values());
        links.clear();
        index.clear();
        all.forEach(gone -> add(gone.cable().withNodes(laterId), gone.identity(), gone.wasAmbiguous()));
    }

    private GoneLink get(Object key) {
        return Objects.requireNonNull(links.get(key));
    }

    private static List<Object> termsOf(Cable cable) {
        return List.of(cable.id(), cable.nodePair());
    }
}
