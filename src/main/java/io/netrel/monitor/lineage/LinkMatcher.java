package io.netrel.monitor.lineage;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides which link after an edit is which link before it. Ports count first, then the id together with the nodes,
 * then the nodes alone, and last the id alone. A rule that fits several links pairs none of them. The method is
 * netrel's own, and takes time in proportion to the number of links.
 */
final class LinkMatcher {
    private LinkMatcher() {}

    /**
     * Pairs the links.
     *
     * @param isReplacedNode whether a node has only gone or only come in this edit, as one does that gets a new id
     * @param wasAmbiguous whether an earlier edit could not follow a link, so that its nodes alone do not identify it
     */
    static Pairing<Cable> match(
            Collection<Cable> before,
            Collection<Cable> after,
            Predicate<String> isReplacedNode,
            Predicate<Cable> wasAmbiguous) {
        Pairing<Cable> pairing = new Pairing<>(before, after);
        pairing.pairBy(cable -> cable.hasPort() ? List.of(cable.id(), cable.first(), cable.second()) : null);
        pairing.pairBy(Cable::portsKey);
        pairing.pairBy(cable -> cable.first().port() == null ? null : List.of(cable.route(), cable.first()));
        pairing.pairBy(cable -> cable.second().port() == null ? null : List.of(cable.route(), cable.second()));

        Set<Object> renumbered = pairsWithRenumberedRows(pairing);
        Function<Cable, @Nullable Object> idAndNodes = cable -> List.of(cable.id(), cable.nodePair());
        pairing.pairBy(
                idAndNodes,
                idAndNodes,
                (earlier, later) -> !earlier.isNumbered()
                        || !(earlier.contradicts(later)
                                || wasAmbiguous.test(earlier)
                                || renumbered.contains(earlier.nodePair())));
        pairing.pairBy(
                Cable::route,
                Cable::route,
                (earlier, later) -> !earlier.contradicts(later) && !wasAmbiguous.test(earlier));
        pairing.pairBy(cable -> keptEnd(cable, isReplacedNode));
        pairing.pairBy(cable -> cable.isNumbered() ? null : cable.id(), Cable::id, (earlier, later) -> true);
        return pairing;
    }

    /** Returns the end with a port, if the node at the other end has been replaced. */
    private static Cable.@Nullable End keptEnd(Cable cable, Predicate<String> isReplacedNode) {
        boolean firstIsReplaced = isReplacedNode.test(cable.first().node());
        Cable.End kept = firstIsReplaced ? cable.second() : cable.first();
        return firstIsReplaced != isReplacedNode.test(cable.second().node()) && kept.port() != null ? kept : null;
    }

    /** Returns the pairs of nodes between which a numbered row has gone, or seems to have changed places. */
    private static Set<Object> pairsWithRenumberedRows(Pairing<Cable> pairing) {
        Map<Object, List<Cable>> laterByPair = Pairing.group(pairing.after, Cable::nodePair);
        Set<Object> renumbered = new HashSet<>();
        Pairing.group(pairing.before, cable -> cable.isNumbered() ? cable.nodePair() : null)
                .forEach((pair, earlier) -> {
                    if (isRenumbered(earlier, laterByPair.getOrDefault(pair, List.of()))) {
                        renumbered.add(pair);
                    }
                });
        return renumbered;
    }

    private static boolean isRenumbered(List<Cable> earlier, List<Cable> later) {
        Set<String> laterIds = later.stream().map(Cable::id).collect(Collectors.toSet());
        if (!earlier.stream().map(Cable::id).allMatch(laterIds::contains)) {
            return true;
        }
        Set<Object> vacated = figuresOfChanged(earlier, later);
        return figuresOfChanged(later, earlier).stream().anyMatch(vacated::contains);
    }

    /** Returns the figures of the rows that the other side does not have under the same id. */
    private static Set<Object> figuresOfChanged(List<Cable> rows, List<Cable> others) {
        Set<Object> kept = others.stream()
                .map(cable -> List.of(cable.id(), Cable.figuresOf(cable.link())))
                .collect(Collectors.toSet());
        return rows.stream()
                .filter(cable -> !kept.contains(List.of(cable.id(), Cable.figuresOf(cable.link()))))
                .map(cable -> Cable.figuresOf(cable.link()))
                .collect(Collectors.toSet());
    }
}
