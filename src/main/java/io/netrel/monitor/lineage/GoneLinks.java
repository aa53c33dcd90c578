package io.netrel.monitor.lineage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The links that have left a network. One may come back, also under another id, and then has its reports again. */
final class GoneLinks {
    private final Lineage lineage;
    private final Map<Cable, GoneLink> links = new HashMap<>();

    /** The links by their id, and by their pair of nodes. */
    private final Map<Object, Set<Cable>> index = new HashMap<>();

    private record GoneLink(Identity identity, boolean wasAmbiguous) {}

    GoneLinks(Lineage lineage) {
        this.lineage = lineage;
    }

    /** Adds a link. It takes the place of an equal one that left earlier, which can then never come back. */
    void add(Cable cable, Identity identity, boolean wasAmbiguous) {
        links.put(cable, new GoneLink(identity, wasAmbiguous));
        keysOf(cable)
                .forEach(key ->
                        index.computeIfAbsent(key, unused -> new HashSet<>()).add(cable));
    }

    /** Gives each of these new links the identity of the gone link that it is, if there is one. */
    void bringBack(Collection<Cable> appeared) {
        Set<Cable> related = new HashSet<>();
        appeared.forEach(cable -> keysOf(cable).forEach(key -> related.addAll(index.getOrDefault(key, Set.of()))));
        if (related.isEmpty()) {
            return;
        }
        LinkMatcher.match(related, appeared, node -> false, cable -> get(cable).wasAmbiguous())
                .pairs
                .forEach((gone, back) -> {
                    lineage.attach(get(gone).identity(), back.link().ref());
                    links.remove(gone);
                    keysOf(gone)
                            .forEach(key ->
                                    Objects.requireNonNull(index.get(key)).remove(gone));
                });
    }

    void renameNodes(UnaryOperator<String> laterId) {
        List<Map.Entry<Cable, GoneLink>> all = new ArrayList<>(Map.copyOf(links).entrySet());
        links.clear();
        index.clear();
        all.forEach(gone -> add(
                gone.getKey().withNodes(laterId),
                gone.getValue().identity(),
                gone.getValue().wasAmbiguous()));
    }

    private GoneLink get(Cable cable) {
        return Objects.requireNonNull(links.get(cable));
    }

    private static List<Object> keysOf(Cable cable) {
        return List.of(cable.id(), cable.nodePair());
    }
}
