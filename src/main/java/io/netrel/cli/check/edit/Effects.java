package io.netrel.cli.check.edit;

import io.netrel.engine.TargetStructure;
import io.netrel.model.ElementRef;
import io.netrel.model.Limits;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks both versions of a network about the targets of either. */
final class Effects {
    private Effects() {}

    /**
     * Returns the effects on the later version's targets, and then on those that the edit removes.
     *
     * @param areAlike whether the edit changes nothing, so that one evaluation serves both versions
     */
    static List<Effect> of(
            Topology before,
            Topology after,
            Matching matching,
            boolean areAlike,
            Function<Topology, Map<String, TargetState>> evaluate) {
        Map<String, Retargeting> earlier = asked(before, after, id -> {
            Node node = matching.nodes.earlier(id);
            return node == null ? null : node.id();
        });
        Map<String, Retargeting> later = asked(after, before, matching.nodes::laterId);
        Map<String, TargetState> statesAfter = statesOf(after, later, evaluate);
        Map<String, TargetState> statesBefore = areAlike ? statesAfter : statesOf(before, earlier, evaluate);
        List<Effect> effects = new ArrayList<>();
        later.forEach((id, asked) -> {
            TargetState was = statesBefore.get(id);
            TargetState is = statesAfter.get(id);
            List<ElementRef> added = List.of();
            List<ElementRef> removed = List.of();
            if (was != null && is != null && isComparable(was.structure()) && isComparable(is.structure())) {
                Set<ElementRef> now = new HashSet<>(is.structure().singlePoints());
                Set<ElementRef> kept = was.structure().singlePoints().stream()
                        .map(matching::later)
                        .flatMap(Optional::stream)
                        .collect(Collectors.toSet());
                added = is.structure().singlePoints().stream()
                        .filter(element -> !kept.contains(element))
                        .toList();
                removed = was.structure().singlePoints().stream()
                        .filter(element ->
                                matching.later(element).filter(now::contains).isEmpty())
                        .toList();
            }
            effects.add(new Effect(id, was, is, asked.missingTerminals(), added, removed));
        });
        return effects;
    }

    private static boolean isComparable(TargetStructure structure) {
        return structure.holds() && structure.complete();
    }

    /** Returns a version's own targets by id, followed by those that only the other version has. */
    private static Map<String, Retargeting> asked(
            Topology own, Topology other, Function<String, @Nullable String> ownId) {
        Map<String, Retargeting> targets = new LinkedHashMap<>();
        own.targets().forEach(target -> targets.put(target.id(), new Retargeting(target, List.of())));
        other.targets()
                .forEach(target -> targets.computeIfAbsent(target.id(), id -> Retargeting.of(target, own, ownId)));
        return targets;
    }

    /** The two versions together may have more targets than one topology can, so these are taken in batches. */
    private static Map<String, TargetState> statesOf(
            Topology topology, Map<String, Retargeting> asked, Function<Topology, Map<String, TargetState>> evaluate) {
        List<Target> targets = asked.values().stream()
                .flatMap(each -> Stream.ofNullable(each.target()))
                .toList();
        Map<String, TargetState> states = new LinkedHashMap<>();
        for (int first = 0; first < targets.size(); first += Limits.TARGETS) {
            int end = Math.min(targets.size(), first + Limits.TARGETS);
            states.putAll(evaluate.apply(topology.withTargets(targets.subList(first, end))));
        }
        return states;
    }
}
