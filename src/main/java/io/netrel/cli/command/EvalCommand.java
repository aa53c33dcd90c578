package io.netrel.cli.command;

import io.netrel.analysis.Analysis;
import io.netrel.analysis.Sampling;
import io.netrel.cli.output.FrequencyText;
import io.netrel.cli.output.OutcomeTables;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.ProgressLine;
import io.netrel.json.ResultJson;
import io.netrel.model.BadInputException;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.model.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel eval}: computes the reliability of a file's targets, and may check their objectives. */
@Command(
        name = "eval",
        description = "Evaluate a topology file, with no broker.",
        footer = {
            "",
            "Examples:",
            "  netrel eval backbone.yaml --check",
            "  netrel eval Abilene.graphml --probability 0.999 --terminals Seattle,Atlanta",
            "  netrel eval links.csv --all-pairs --down a--b --format csv"
        })
public final class EvalCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Option(names = "--method", paramLabel = "METHOD", description = "One of ${COMPLETION-CANDIDATES}. Default: auto")
    private Method method = Method.AUTO;

    @Option(names = "--delta-star", description = "For factoring: take the approximate delta-star step where it helps.")
    private boolean deltaStar;

    @Option(
            names = "--check",
            description = "Exit with 1 unless every objective is met by the whole of its bounds or interval.")
    private boolean check;

    @Option(names = "--samples", paramLabel = "N", description = "For monte-carlo. Default: ${DEFAULT-VALUE}")
    private int samples = Sampling.DEFAULT.samples();

    @Option(names = "--seed", paramLabel = "N", description = "For monte-carlo. Default: ${DEFAULT-VALUE}")
    private long seed = Sampling.DEFAULT.seed();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        if (deltaStar && method != Method.FACTORING) {
            throw new BadInputException("--delta-star needs --method factoring");
        }
        Topology topology = options.read(file, output.err());
        List<Outcome> outcomes;
        try (ProgressLine progress = new ProgressLine(output.err())) {
            outcomes = deltaStar
                    ? Analysis.factorWithDeltaStar(topology, budget.budget(), progress)
                    : Analysis.evaluate(topology, method, budget.budget(), new Sampling(samples, seed), progress);
        }
        List<String> failures = outcomes.stream()
                .flatMap(outcome -> failureMessage(outcome).stream())
                .toList();
        failures.forEach(failure -> output.err().println("netrel: " + failure));
        output.printUntilClosed(
                () -> ResultJson.write(topology.network(), outcomes),
                () -> OutcomeTables.forCsv(topology, outcomes),
                out -> {
                    OutcomeTables.forTerminal(outcomes, true).printAligned(out);
                    FrequencyText.notes(topology, outcomes).forEach(out::println);
                });
        return failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private Optional<String> failureMessage(Outcome outcome) {
        String target = "target " + Text.quote(outcome.target().id());
        if (outcome instanceof Refusal refusal) {
            return Optional.of(target + ": " + Text.printable(refusal.reason()));
        }
        return switch (check ? outcome.target().alerting().judge(((Result) outcome).figure()) : Verdict.MET) {
            case MET -> Optional.empty();
            case MISSED -> Optional.of(target + " misses its objective");
            case UNDECIDED -> Optional.of(target + " may miss its objective, which lies within its figure's bounds");
        };
    }
}
