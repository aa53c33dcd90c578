package io.netrel.cli.check.edit;

import io.netrel.model.BadInputException;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A target of one version of a network, asked of the other version.
 *
 * @param target the target in the other version's node ids, or null if it does not apply there
 * @param missingTerminals the nodes that it names and the other version lacks
 */
record Retargeting(@Nullable Target target, List<String> missingTerminals) {
    /** Carries a target over. {@code otherId} gives a node's id in the other version, or null if it has none. */
    static Retargeting of(Target target, Topology other, Function<String, @Nullable String> otherId) {
        List<String> missing = target.namedNodes().stream()
                .filter(node -> otherId.apply(node) == null)
                .toList();
        if (!missing.isEmpty()) {
            return new Retargeting(null, missing);
        }
        try {
            Topology.checkFits(target, other.links());
        } catch (BadInputException lacksSourceOrCapacity) {
            return new Retargeting(null, List.of());
        }
        return new Retargeting(withNodes(target, node -> Objects.requireNonNull(otherId.apply(node))), List.of());
    }

    /** Returns the target with other node ids, or as it is if two of its terminals would get the same one. */
    static Target withNodes(Target target, UnaryOperator<String> otherId) {
        List<String> terminals =
                target.terminals().stream().map(otherId).distinct().toList();
        return terminals.size() < target.terminals().size()
                ? target
                : new Target(
                        target.id(),
                        target.kind(),
                        terminals,
                        target.source() == null ? null : otherId.apply(target.source()),
                        target.demand(),
                        target.alerting());
    }
}
