package io.netrel.cli.check;

import io.netrel.cli.check.edit.Edit;
import io.netrel.cli.check.finding.AsBuilt;
import io.netrel.cli.check.finding.Finding;
import io.netrel.cli.check.finding.Findings;
import io.netrel.cli.check.finding.Phrases;
import io.netrel.cli.check.finding.TargetFindings;
import io.netrel.engine.TargetStructure;
import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code netrel check} has to say of one file.
 *
 * @param loaded the file as it was read, with only the targets that it or the flags state
 * @param targets those targets or else the default one, as built
 * @param findings what looks wrong, by kind
 */
record Report(
        Loaded loaded,
        List<TargetStructure> targets,
        List<Finding> findings,
        @Nullable Comparison comparison) {
    record Comparison(OldVersion old, Edit edit) {}

    /** Checks a file. {@code evaluated} is its topology with the targets that other commands would use. */
    static Report of(Loaded loaded, Topology evaluated, @Nullable Comparison comparison) {
        List<TargetStructure> targets = comparison == null
                ? AsBuilt.structures(evaluated)
                : comparison.edit().effects().stream()
                        .limit(evaluated.targets().size())
                        .map(effect -> Objects.requireNonNull(effect.after()).structure())
                        .toList();
        List<Finding> findings = new ArrayList<>(Findings.of(loaded.topology(), loaded.remarks()));
        // Nobody asked for the default target. Islands and what is down have findings of their own, and nearly every
        // network has nodes on a single link.
        if (!loaded.topology().targets().isEmpty()) {
            targets.forEach(target -> findings.addAll(TargetFindings.of(target)));
        }
        if (comparison != null) {
            findings.addAll(comparison.edit().findings());
            findings.addAll(comparison.old().findings());
        }
        findings.sort(Comparator.comparing(Finding::kind));
        return new Report(loaded, targets, findings, comparison);
    }

    Topology topology() {
        return loaded.topology();
    }

    boolean hasDefaultTarget() {
        return topology().targets().isEmpty() && !targets.isEmpty();
    }

    /** Returns what the reader skipped, merged and assumed. Its doubts are among the findings. */
    List<Remark> remarks() {
        return loaded.remarks().stream()
                .filter(remark -> remark.kind() != Remark.Kind.SUSPECT)
                .sorted(Comparator.comparing(Remark::kind))
                .toList();
    }

    /** Returns what other commands would ask for before they give a figure. An inventory seldom has it. */
    List<String> needs() {
        List<String> needs = new ArrayList<>();
        long unstated = LinkCount.WITHOUT_PROBABILITY.in(topology());
        if (unstated > 0) {
            needs.add("a probability for " + Phrases.count(unstated, "link")
                    + ": pass --probability, or state one in a --targets file");
        }
        if (targets.isEmpty()) {
            needs.add("a target, since some links are one-way: pass --terminals or --source, or state one");
        }
        return needs;
    }
}
