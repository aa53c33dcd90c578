package io.netrel.cli.check.edit;

import io.netrel.cli.check.finding.Finding;
import io.netrel.cli.check.finding.Phrases;
import io.netrel.cli.check.finding.TargetFindings;
import io.netrel.model.Budget;
import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two versions of a network.
 *
 * @param effects first those on the later version's own targets, in their order
 * @param findings what looks wrong in the edit, and cannot be seen in the later version alone
 */
public record Edit(List<Change> changes, List<Effect> effects, List<Finding> findings) {
    /** Where the later version's targets come from. */
    public enum Targets {
        /** The file states them. */
        STATED,
        /** Flags give them, and they are asked of both versions in place of any that those state. */
        FLAGS,
        /** Nothing states any, so the version has at most the all-terminal target that commands add. */
        DEFAULT
    }

    /** Compares two versions. Without a budget, no figure is computed. */
    public static Edit between(
            Topology before, Topology after, Targets targets, @Nullable Budget budget, Consumer<String> progress) {
        Matching matching = new Matching(before, after);
        Changes differences = new Changes(before, after, matching);
        List<Change> changes = differences.list(targets != Targets.FLAGS);
        List<Effect> effects = Effects.of(
                targets == Targets.FLAGS ? before.withTargets(List.of()) : before,
                after,
                matching,
                changes.isEmpty(),
                topology -> TargetState.of(topology, budget, progress));
        List<Finding> findings = new ArrayList<>(differences.reusedIds());
        Set<String> own = after.targets().stream().map(Target::id).collect(Collectors.toSet());
        for (Effect effect : effects) {
            // A file that states targets has removed the others on purpose. An inventory without any cannot have.
            if (own.contains(effect.target()) || targets == Targets.DEFAULT) {
                addObjective(effect, findings);
            }
            if (targets == Targets.DEFAULT) {
                addLosses(effect, after, matching, own.contains(effect.target()), findings);
            }
        }
        return new Edit(changes, effects, findings);
    }

    private static void addObjective(Effect effect, List<Finding> findings) {
        boolean isMissed = effect.newlyMissesObjective();
        TargetState after = effect.after();
        if (after != null && after.structure().holds() && (isMissed || effect.mayNewlyMissObjective())) {
            BigDecimal objective =
                    Objects.requireNonNull(after.outcome().target().alerting().objective());
            findings.add(finding(
                    isMissed ? Finding.Kind.OBJECTIVE_MISSED : Finding.Kind.UNDECIDED,
                    effect,
                    (isMissed ? "now misses" : "may now miss") + " its objective of " + objective.toPlainString()
                            + (isMissed ? "" : ", which lies within its figure's bounds; a larger --budget may decide"),
                    List.of()));
        }
    }

    /** Adds what a target loses, if the later version does not state it and so has no findings of its own about it. */
    private static void addLosses(
            Effect effect, Topology after, Matching matching, boolean isDefault, List<Finding> findings) {
        if (!effect.missingTerminals().isEmpty()) {
            findings.add(finding(
                    Finding.Kind.MISSING_TERMINAL,
                    effect,
                    "names a node that no longer exists: " + Text.quoteAll(effect.missingTerminals()),
                    effect.missingTerminals().stream().map(ElementRef::node).toList()));
        }
        if (!isDefault && effect.isNewlyDisconnected()) {
            findings.addAll(
                    TargetFindings.of(Objects.requireNonNull(effect.after()).structure()));
        }
        List<ElementRef> lost = effect.newSinglePoints();
        if (isDefault && !lost.isEmpty()) {
            lost = lost.stream()
                    .filter(KeptNodes.arePartedBy(after, matching.nodes.added))
                    .toList();
        }
        if (!lost.isEmpty()) {
            findings.add(finding(
                    Finding.Kind.REDUNDANCY_LOST,
                    effect,
                    "has lost redundancy, and now depends on " + Phrases.elements(lost),
                    lost));
        }
    }

    private static Finding finding(Finding.Kind kind, Effect effect, String predicate, List<ElementRef> elements) {
        return new Finding(kind, "target " + Text.quote(effect.target()) + " " + predicate, elements, effect.target());
    }
}
