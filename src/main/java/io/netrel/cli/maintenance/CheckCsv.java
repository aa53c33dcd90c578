package io.netrel.cli.maintenance;

import io.netrel.cli.output.TextTable;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import java.util.List;
import java.util.stream.Stream;

/** Writes the answer of {@code netrel maintenance check} with a row for each target in each interval. */
final class CheckCsv {
    private CheckCsv() {}

    static TextTable write(CheckReport report, Omissions omissions) {
        RecordTable table = new RecordTable(
                "start",
                "end",
                "elements",
                "maintenances",
                "interval_risk",
                "conflicting",
                "isolated",
                "target",
                "risk",
                "without_work",
                "objective",
                "unreliability",
                "exact",
                "unreliability_lower",
                "unreliability_upper");
        for (IntervalRisk risk : report.intervals()) {
            List<Object> interval = List.of(
                    risk.interval().start(),
                    risk.interval().end(),
                    RecordTable.list(risk.interval().elements().stream().map(ElementRef::label)),
                    RecordTable.list(risk.interval().windows().stream().map(Window::id)),
                    risk.risk(),
                    RecordTable.list(risk.conflicting().stream().map(Window::id)),
                    RecordTable.list(risk.isolated().stream()));
            for (TargetRisk target : risk.targets()) {
                table.add(
                        "interval",
                        Stream.concat(interval.stream(), cells(target)).toList(),
                        target.outcome() instanceof Refusal refusal ? refusal.reason() : "");
            }
        }
        return table.with(omissions);
    }

    private static Stream<Object> cells(TargetRisk target) {
        Object objective = target.outcome().target().alerting().objective();
        Stream<Object> cells = Stream.of(
                target.outcome().target().id(), target.risk(), target.without(), objective == null ? "" : objective);
        if (!(target.outcome() instanceof Result result)) {
            return cells;
        }
        Figure figure = result.figure();
        return Stream.concat(
                cells, Stream.of(figure.unreliability(), figure.isExact(), figure.lower(), figure.upper()));
    }
}
