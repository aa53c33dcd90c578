package io.netrel.cli.maintenance;

import io.netrel.cli.maintenance.suggest.Suggestion;
import io.netrel.cli.output.TextTable;
import io.netrel.json.Durations;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.model.Display;
import io.netrel.model.Figure;
import io.netrel.model.Refusal;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.time.Duration;

/** Prints the answer of {@code netrel maintenance suggest} for a terminal. */
record SuggestText(SuggestReport report, PrintWriter out) {
    private static final int MAX_NAMED_WINDOWS = 2;

    void print(String allowedHours, Omissions omissions) {
        Period period = report.work().period();
        Wording wording = report.wording();
        out.println(Text.printable(
                report.work().topology().network() + ": " + Durations.format(report.length()) + " of work on "
                        + wording.elements(report.alone().interval().elements()) + ", within " + allowedHours));
        out.println("Windows " + period.describe() + ", best first:");
        out.println();
        TextTable table = new TextTable("#", "WHEN", "RISK", "ADDED DOWNTIME", "OTHER WORK", "REMARK");
        int rank = 0;
        for (Suggestion suggestion : report.suggestions()) {
            IntervalRisk worst = suggestion.worst();
            table.addRow(
                    ++rank,
                    period.format(suggestion.start(), suggestion.end()),
                    worst.risk(),
                    downtime(suggestion),
                    otherWork(suggestion),
                    report.isAsAlone(worst) ? "" : wording.effect(worst.isolated(), worst.affected()));
        }
        table.printAligned(out);
        omissions.print(out);
        out.println();
        out.println(Text.printable(omissions.caveat() + report.verdict()));
    }

    private String downtime(Suggestion suggestion) {
        if (report.withoutWork().stream().anyMatch(target -> target.outcome() instanceof Refusal)) {
            return "unknown";
        }
        return (suggestion.exact() ? "" : "<=")
                + Display.downtime(suggestion.addedSeconds() / (Figure.HOURS_PER_YEAR * 3600));
    }

    private String otherWork(Suggestion suggestion) {
        Duration gap = suggestion.gap();
        if (!suggestion.overlapping().isEmpty()) {
            return "overlaps "
                    + (suggestion.overlapping().size() > MAX_NAMED_WINDOWS
                            ? Wording.count(suggestion.overlapping().size(), "window")
                            : report.wording().notices(suggestion.overlapping()));
        }
        return gap == null ? "none within a day" : gap.isZero() ? "touches it" : Durations.format(gap) + " away";
    }
}
