package io.netrel.cli.check.edit;

import io.netrel.analysis.Analysis;
import io.netrel.analysis.Sampling;
import io.netrel.cli.check.finding.AsBuilt;
import io.netrel.cli.check.finding.Phrases;
import io.netrel.engine.TargetStructure;
import io.netrel.model.Budget;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.model.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A target in one version of a network.
 *
 * @param outcome its figure, or the reason that it has none
 */
public record TargetState(TargetStructure structure, Outcome outcome) {
    /** Returns the state of each target by its id. Without a budget, no figure is computed. */
    static Map<String, TargetState> of(Topology topology, @Nullable Budget budget, Consumer<String> progress) {
        List<TargetStructure> structures = AsBuilt.structures(topology);
        List<Outcome> outcomes = outcomes(topology, budget, progress);
        Map<String, TargetState> states = new HashMap<>();
        for (int i = 0; i < structures.size(); i++) {
            states.put(structures.get(i).target().id(), new TargetState(structures.get(i), outcomes.get(i)));
        }
        return states;
    }

    /** Returns how the target compares with its objective, or null if it has no objective or that is not known. */
    public @Nullable Verdict verdict() {
        if (outcome.target().alerting().objective() != null && outcome instanceof Result result) {
            return result.target().alerting().judge(result.figure());
        }
        return null;
    }

    private static List<Outcome> outcomes(Topology topology, @Nullable Budget budget, Consumer<String> progress) {
        long unstated =
                topology.elements().stream().filter(AsBuilt::lacksProbability).count();
        if (budget != null && unstated == 0 && !topology.targets().isEmpty()) {
            return Analysis.evaluate(topology, Method.AUTO, budget, Sampling.DEFAULT, progress);
        }
        String reason = budget == null
                ? "--no-figures was given"
                : Phrases.count(unstated, "link has", "links have") + " no probability; --probability gives one";
        return topology.targets().stream()
                .<Outcome>map(target -> new Refusal(target, reason))
                .toList();
    }
}
