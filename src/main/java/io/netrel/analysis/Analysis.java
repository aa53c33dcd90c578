package io.netrel.analysis;

import io.netrel.classic.Classic;
import io.netrel.engine.CompiledShape;
import io.netrel.engine.MonteCarlo;
import io.netrel.model.Budget;
import io.netrel.model.FailureRates;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.NodePair;
import io.netrel.model.Outcome;
import io.netrel.model.PairResult;
import io.netrel.model.Refusal;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Evaluates a network's targets once by any method, or compiles them so that their figures can follow events. */
public final class Analysis {
    private Analysis() {}

    /** Compiles every target: exactly where the budget allows, and otherwise for bounds. This may take seconds. */
    public static CompiledNetwork compile(Topology topology, Budget budget) {
        return compile(topology, budget, step -> {});
    }

    /** Compiles every target, and reports each stage to {@code progress}, which may be called from any thread. */
    public static CompiledNetwork compile(Topology topology, Budget budget, Consumer<String> progress) {
        return DefaultCompiledNetwork.of(topology, budget, CompiledShape.Reach.EXACT_OR_BOUNDS, progress);
    }

    /** Returns one outcome for each target, in the topology's order. Each result has its frequency. */
    public static List<Outcome> evaluate(Topology topology, Method method, Budget budget) {
        return evaluate(topology, method, budget, Sampling.DEFAULT, step -> {});
    }

    public static List<Outcome> evaluate(
            Topology topology, Method method, Budget budget, Sampling sampling, Consumer<String> progress) {
        return switch (method) {
            case AUTO -> compileAndEvaluate(topology, budget, CompiledShape.Reach.EXACT_OR_BOUNDS, progress);
            case JOIN_TREE -> compileAndEvaluate(topology, budget, CompiledShape.Reach.EXACT_ONLY, progress);
            case BOUNDS -> compileAndEvaluate(topology, budget, CompiledShape.Reach.BOUNDS_ONLY, progress);
            case CAPACITY ->
                compileAndEvaluate(
                        topology.withTargets(topology.targets().stream()
                                .map(Analysis::requireDemand)
                                .toList()),
                        budget,
                        CompiledShape.Reach.EXACT_OR_BOUNDS,
                        progress);
            case MONTE_CARLO -> evaluateEachTarget(topology, method, sampler(topology, budget, sampling), progress);
            default ->
                evaluateEachTarget(
                        topology,
                        method,
                        (target, step) -> Classic.evaluate(topology, target, method, budget),
                        progress);
        };
    }

    /** Evaluates by factoring with the delta-star step. A figure that used that step is marked as approximate. */
    public static List<Outcome> factorWithDeltaStar(Topology topology, Budget budget, Consumer<String> progress) {
        return evaluateEachTarget(
                topology,
                Method.FACTORING,
                (target, step) -> Classic.factorWithDeltaStar(topology, target, budget),
                progress);
    }

    private static Target requireDemand(Target target) {
        if (target.demand() == null) {
            throw new RefusedException(
                    "capacity needs a demand, and target " + Text.quote(target.id()) + " has none; use --method auto");
        }
        return target;
    }

    private static List<Outcome> compileAndEvaluate(
            Topology topology, Budget budget, CompiledShape.Reach reach, Consumer<String> progress) {
        Evaluator evaluator =
                DefaultCompiledNetwork.of(topology, budget, reach, progress).evaluator(topology);
        evaluator.tightenBounds();
        return evaluator.outcomesWithFrequencies();
    }

    private static BiFunction<Target, Consumer<String>, Figure> sampler(
            Topology topology, Budget budget, Sampling sampling) {
        MonteCarlo monteCarlo = new MonteCarlo(topology, budget);
        return (target, progress) -> {
            if (target.demand() != null) {
                throw new RefusedException("monte-carlo does not take a demand; use --method auto");
            }
            return monteCarlo.estimate(
                    target,
                    sampling.samples(),
                    sampling.seed(),
                    done -> progress.accept(", " + done + " of " + sampling.samples() + " samples"));
        };
    }

    /** Runs a method that gives one figure at a time on each target, and on each pair of a family. */
    private static List<Outcome> evaluateEachTarget(
            Topology topology,
            Method method,
            BiFunction<Target, Consumer<String>, Figure> figureOf,
            Consumer<String> progress) {
        List<Outcome> outcomes = new ArrayList<>();
        FailureRates rates = new FailureRates(topology.elements());
        for (Target target : topology.targets()) {
            String step = "target " + (outcomes.size() + 1) + " of "
                    + topology.targets().size();
            try {
                outcomes.add(UnsupportedTargets.refusal(topology, target)
                        .orElseGet(() -> withoutFrequency(
                                evaluateTarget(
                                        topology, target, method, figureOf, detail -> progress.accept(step + detail)),
                                rates)));
            } catch (RefusedException refused) {
                outcomes.add(new Refusal(target, String.valueOf(refused.getMessage())));
            }
        }
        return outcomes;
    }

    private static Result withoutFrequency(Result result, FailureRates rates) {
        return result.withFrequency(Frequencies.whyNone(result, rates).orElseThrow());
    }

    private static Result evaluateTarget(
            Topology topology,
            Target target,
            Method method,
            BiFunction<Target, Consumer<String>, Figure> figureOf,
            Consumer<String> progress) {
        progress.accept("");
        if (!target.kind().isFamily()) {
            return Result.of(target, method, figureOf.apply(target, progress));
        }
        List<NodePair> pairs = topology.pairsOf(target);
        List<PairResult> results = new ArrayList<>();
        for (NodePair pair : pairs) {
            progress.accept(", pair " + (results.size() + 1) + " of " + pairs.size());
            Target member = Target.connecting(target.id(), List.of(pair.from(), pair.to()));
            results.add(new PairResult(pair.from(), pair.to(), figureOf.apply(member, detail -> {})));
        }
        return Result.ofFamily(target, method, results);
    }
}
