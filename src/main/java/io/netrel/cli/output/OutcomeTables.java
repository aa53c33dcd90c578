package io.netrel.cli.output;

import io.netrel.model.Alerting;
import io.netrel.model.Display;
import io.netrel.model.Figure;
import io.netrel.model.Frequency;
import io.netrel.model.Outcome;
import io.netrel.model.PairResult;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the tables of targets' reliabilities. */
public final class OutcomeTables {
    private OutcomeTables() {}

    /** Returns rounded values, with a sign in front of each that is a bound or an estimate. The columns of
     * the frequency are printed only if some target has one. */
    public static TextTable forTerminal(List<? extends Outcome> outcomes, boolean withPairs) {
        TextTable table = new TextTable(
                "TARGET",
                "KIND",
                "RELIABILITY",
                "UNRELIABILITY",
                "NINES",
                "DOWNTIME/YEAR",
                "OUTAGES/YEAR",
                "MEAN OUTAGE",
                "METHOD",
                "OBJECTIVE",
                "REMARK");
        for (Outcome outcome : outcomes) {
            Target target = outcome.target();
            if (outcome instanceof Result result) {
                String remark = target.kind().isFamily()
                        ? "worst of " + result.pairs().size() + " pairs; mean "
                                + Display.reliability(1 - result.meanReliability())
                        : "";
                addTerminalRow(
                        table,
                        target.id(),
                        target.kind(),
                        result.figure(),
                        result.frequency(),
                        result.method(),
                        objectiveCell(result),
                        remark);
                result.pairs().stream()
                        .filter(pair -> withPairs)
                        .forEach(pair -> addTerminalRow(
                                table, "  " + pair.from() + " > " + pair.to(), "", pair.figure(), null, "", "", ""));
            } else {
                table.addRow(target.id(), target.kind(), "-", "-", "-", "-", "", "", "", "", "refused");
            }
        }
        return table;
    }

    /**
     * Returns the values with every digit. The row of a one-to-all or all-pairs target is followed by one for each
     * pair, which has no frequency. A refused target has no row.
     */
    public static TextTable forCsv(Topology topology, List<Outcome> outcomes) {
        String network = topology.network();
        boolean withReasons = FrequencyText.isExpected(topology);
        TextTable table = new TextTable(
                "network",
                "target",
                "kind",
                "from",
                "to",
                "reliability",
                "unreliability",
                "exact",
                "unreliability_lower",
                "unreliability_upper",
                "nines",
                "downtime_minutes_per_year",
                "method",
                "objective",
                "outages_per_year",
                "mean_outage_hours",
                "no_frequency");
        for (Outcome outcome : outcomes) {
            if (outcome instanceof Result result) {
                List<String> ends = result.target().kind() == TargetKind.TWO_TERMINAL
                        ? result.target().terminals()
                        : List.of("", "");
                Frequency frequency =
                        withReasons || result.frequency() instanceof Frequency.Known ? result.frequency() : null;
                addCsvRow(table, network, result, new PairResult(ends.get(0), ends.get(1), result.figure()), frequency);
                result.pairs().forEach(pair -> addCsvRow(table, network, result, pair, null));
            }
        }
        return table;
    }

    private static void addCsvRow(
            TextTable table, String network, Result result, PairResult pair, @Nullable Frequency frequency) {
        Figure figure = pair.figure();
        table.addRow(
                network,
                result.target().id(),
                result.target().kind(),
                pair.from(),
                pair.to(),
                figure.reliability(),
                figure.unreliability(),
                figure.isExact(),
                figure.lower(),
                figure.upper(),
                figure.unreliability() > 0 ? figure.nines() : null,
                figure.downtimeSecondsPerYear() / 60,
                result.method(),
                result.target().alerting().objective(),
                frequency instanceof Frequency.Known known ? known.outagesPerYear() : null,
                frequency instanceof Frequency.Known known ? known.meanOutageHours() : null,
                frequency instanceof Frequency.Unknown unknown ? unknown.reason() : null);
    }

    private static void addTerminalRow(
            TextTable table,
            String name,
            Object kind,
            Figure figure,
            @Nullable Frequency frequency,
            Object method,
            String objective,
            String remark) {
        double unreliability = figure.unreliability();
        String interval = Display.probability(figure.lower()) + " to " + Display.probability(figure.upper());
        String lowerBoundSign = figure.basis() == Figure.Basis.BOUNDS ? ">=" : figure.isExact() ? "" : "~";
        String upperBoundSign = lowerBoundSign.replace('>', '<');
        String basisRemark = switch (figure.basis()) {
            case EXACT -> figure.disconnected() ? "disconnected" : "";
            case BOUNDS -> "not exact: unreliability is " + interval;
            case APPROXIMATION -> "approximate: its error is not known";
            case ESTIMATE -> "estimate: 95% interval " + interval;
        };
        table.addRow(
                name,
                kind,
                lowerBoundSign + Display.reliability(unreliability),
                upperBoundSign + Display.probability(unreliability),
                lowerBoundSign + Display.nines(unreliability, 2),
                upperBoundSign + Display.downtime(unreliability),
                frequency instanceof Frequency.Known known ? FrequencyText.outages(known) : "",
                frequency instanceof Frequency.Known known ? FrequencyText.meanOutage(known) : "",
                method,
                objective,
                Stream.of(remark, basisRemark).filter(part -> !part.isEmpty()).collect(Collectors.joining("; ")));
    }

    private static String objectiveCell(Result result) {
        Alerting alerting = result.target().alerting();
        return alerting.objective() == null
                ? ""
                : alerting.objective().toPlainString() + " " + alerting.judge(result.figure());
    }
}
