package io.netrel.cli.check.edit;

import io.netrel.cli.check.finding.End;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.RiskGroup;
import io.netrel.model.Topology;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which element after an edit is which element before it, by the rules that {@code docs/events.md} gives for
 * the daemon: a node by its name, id or alias, and a link by its ports, then its id and nodes, then either alone.
 */
final class Matching {
    private static final Pattern ROW_NUMBER = Pattern.compile("(-\\d+)?");

    /**
     * A link as stated, and its ends in a fixed order with the node ids that hold after the edit.
     *
     * @param isNumbered whether its id is one that netrel gives to a row without an id, such as {@code a--b-2}
     */
    record Cable(Link link, End first, End second, boolean isNumbered) {
        String id() {
            return link.id();
        }

        List<String> nodes() {
            return List.of(first.node(), second.node());
        }

        boolean contradicts(Cable other) {
            return differ(first, other.first) || differ(second, other.second);
        }

        private static boolean differ(End one, End other) {
            return one.hasPort() && other.hasPort() && !one.equals(other);
        }
    }

    final Pairs<Node> nodes;
    final Pairs<Cable> links;
    final Pairs<RiskGroup> riskGroups;

    Matching(Topology before, Topology after) {
        nodes = matchNodes(before, after);
        riskGroups = new Pairs<>(before.riskGroups(), after.riskGroups(), RiskGroup::id).by(RiskGroup::id);
        List<Cable> earlier =
                before.links().stream().map(link -> cable(link, this::laterEnd)).toList();
        List<Cable> later =
                after.links().stream().map(link -> cable(link, id -> id)).toList();
        Set<String> replaced = Stream.concat(
                        nodes.removed.stream().map(node -> laterEnd(node.id())),
                        nodes.added.stream().map(Node::id))
                .collect(Collectors.toSet());
        links = new Pairs<>(earlier, later, Cable::id)
                .by(cable -> List.of(cable.id(), rowOf(cable)))
                .by(cable ->
                        cable.first.hasPort() && cable.second.hasPort() ? List.of(cable.first, cable.second) : null)
                .by(cable -> cable.first.hasPort() ? List.of(cable.nodes(), cable.first) : null)
                .by(cable -> cable.second.hasPort() ? List.of(cable.nodes(), cable.second) : null)
                .by(cable -> cable.isNumbered ? rowOf(cable) : null)
                .by(
                        cable -> List.of(cable.id(), cable.nodes()),
                        (one, other) -> !one.isNumbered || !one.contradicts(other))
                .by(Cable::nodes, (one, other) -> !one.contradicts(other))
                .by(cable -> keptEnd(cable, replaced))
                .by(Cable::id, (one, other) -> !one.isNumbered);
    }

    /** Returns what an element is called after the edit, unless it has gone. */
    Optional<ElementRef> later(ElementRef earlier) {
        Pairs<?> pairs = switch (earlier.kind()) {
            case LINK -> links;
            case NODE -> nodes;
            case RISK_GROUP -> riskGroups;
        };
        return Optional.ofNullable(pairs.laterId(earlier.id())).map(id -> new ElementRef(earlier.kind(), id));
    }

    private static Pairs<Node> matchNodes(Topology before, Topology after) {
        Pairs<Node> pairs = new Pairs<>(before.nodes(), after.nodes(), Node::id)
                .by(Node::name)
                .by(Node::id);
        NodeNames laterNames = new NodeNames(pairs.added);
        return pairs.by(node -> {
            List<String> meant = NodeNames.wordsOf(node)
                    .map(laterNames::candidates)
                    .filter(ids -> ids.size() == 1)
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
            return meant.size() == 1 ? meant.get(0) : null;
        });
    }

    /** A node that has gone gets an id of no other node, since a new one may have taken its own. */
    private String laterEnd(String earlierId) {
        return Objects.requireNonNullElseGet(nodes.laterId(earlierId), () -> "\0" + earlierId);
    }

    private static Cable cable(Link stated, UnaryOperator<String> laterId) {
        End from = new End(laterId.apply(stated.from()), End.from(stated).port());
        End to = new End(laterId.apply(stated.to()), End.to(stated).port());
        boolean swap = from.node().equals(to.node())
                ? from.port().compareTo(to.port()) > 0
                : from.node().compareTo(to.node()) > 0;
        String ends = stated.from() + "--" + stated.to();
        boolean isNumbered = stated.id().startsWith(ends)
                && ROW_NUMBER.matcher(stated.id().substring(ends.length())).matches();
        return new Cable(stated, swap ? to : from, swap ? from : to, isNumbered);
    }

    /** Returns all by which a reader could tell two parallel rows apart. */
    private static List<@Nullable Object> rowOf(Cable cable) {
        Link link = cable.link;
        return Arrays.asList(
                cable.first,
                cable.second,
                link.directed(),
                link.failureModel(),
                link.capacity(),
                link.lengthKm(),
                new HashSet<>(link.riskGroups()),
                new HashSet<>(link.circuits()));
    }

    /** Returns the end with a port, if the node at the other end has only gone or only come. */
    private static @Nullable End keptEnd(Cable cable, Set<String> replaced) {
        boolean firstIsReplaced = replaced.contains(cable.first.node());
        End kept = firstIsReplaced ? cable.second : cable.first;
        return firstIsReplaced != replaced.contains(cable.second.node()) && kept.hasPort() ? kept : null;
    }
}
