package io.netrel.cli.maintenance;

import io.netrel.cli.output.TextTable;
import io.netrel.maintenance.Conflict;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.Window;
import io.netrel.model.Display;
import io.netrel.model.Result;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the answer of {@code netrel maintenance check} for a terminal, with the worst news first. */
record CheckText(CheckReport report, Wording wording, boolean full, PrintWriter out) {
    private static final int MAX_TARGETS = 4;

    void print(Omissions omissions) {
        out.println(Text.printable(report.work().topology().network() + ": planned work " + period().describe()));
        Map<List<Window>, Conflict> conflicts = new LinkedHashMap<>();
        report.intervals().stream()
                .flatMap(interval -> interval.conflicts().stream())
                .forEach(conflict -> conflicts.putIfAbsent(conflict.windows(), conflict));
        conflicts.values().stream()
                .sorted(Comparator.comparing(
                                (Conflict conflict) -> conflict.isolated().isEmpty())
                        .thenComparing(Conflict::start))
                .forEach(this::printConflict);
        Wording.section(
                out,
                "The search stopped at its limit, so there may be more conflicts:",
                report.intervals().stream()
                        .filter(IntervalRisk::moreConflicts)
                        .map(interval -> span(interval.interval()))
                        .toList());
        report.cuts()
                .forEach((window, sites) -> Wording.section(
                        out,
                        "CUT OFF " + period().format(window.start(), window.end()) + ": "
                                + wording.effect(sites, List.of()) + " by one notice",
                        describe(window).toList()));
        printIntervals();
        omissions.print(out);
        out.println();
        out.println(omissions.caveat() + verdict(conflicts.size()));
    }

    private void printConflict(Conflict conflict) {
        Wording.section(
                out,
                "CONFLICT " + period().format(conflict.start(), conflict.end()) + ": "
                        + wording.effect(conflict.isolated(), conflict.targets()),
                conflict.windows().stream().flatMap(this::describe).toList());
    }

    private Stream<String> describe(Window window) {
        return Stream.of(
                wording.notice(window) + " takes out " + wording.withCircuits(window.elements()),
                "  " + period().format(window.start(), window.end())
                        + (window.description().isEmpty() ? "" : ", " + Text.quote(window.description())));
    }

    private void printIntervals() {
        TextTable table = new TextTable("WHEN", "TAKES OUT", "TARGET", "UNRELIABILITY", "NINES", "RISK", "NOTICES");
        for (IntervalRisk risk : report.intervals()) {
            List<List<String>> rows = new ArrayList<>();
            if (!risk.isolated().isEmpty()) {
                rows.add(List.of("-", "", "", "cuts off " + wording.sites(risk.isolated())));
            }
            int shown = full || risk.targets().size() <= MAX_TARGETS + 1
                    ? risk.targets().size()
                    : MAX_TARGETS;
            List<TargetRisk> targets = worstFirst(risk.targets());
            targets.subList(0, shown).forEach(target -> rows.add(cells(target)));
            if (shown < targets.size()) {
                Risk worstOfRest =
                        Risk.worst(List.of(), targets.stream().skip(shown).map(TargetRisk::risk));
                rows.add(List.of((targets.size() - shown) + " more (--full)", "", "", "at worst " + worstOfRest));
            }
            for (int row = 0; row < rows.size(); row++) {
                List<String> cells = new ArrayList<>(rows.get(row));
                cells.add(0, row == 0 ? span(risk.interval()) : "");
                cells.add(1, row == 0 ? wording.elements(risk.interval().elements()) : "");
                cells.add(row == 0 ? wording.notices(risk.interval().windows()) : "");
                table.addRow(cells.toArray());
            }
        }
        if (!table.isEmpty()) {
            out.println();
            table.printAligned(out);
        }
    }

    /** Among equal risks, the targets that the work changes most come first. */
    private List<TargetRisk> worstFirst(List<TargetRisk> targets) {
        return IntStream.range(0, targets.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> targets.get(i).isHarmed())
                        .thenComparing(i -> targets.get(i).risk())
                        .thenComparingDouble(i -> unreliability(targets.get(i))
                                - unreliability(report.withoutWork().get(i)))
                        .reversed())
                .map(targets::get)
                .toList();
    }

    private static double unreliability(TargetRisk target) {
        return target.outcome() instanceof Result result ? result.figure().unreliability() : 0;
    }

    private static List<String> cells(TargetRisk target) {
        String id = target.outcome().target().id();
        if (!(target.outcome() instanceof Result result)) {
            return List.of(id, "-", "-", target.risk() + " (refused)");
        }
        double unreliability = result.figure().unreliability();
        boolean exact = result.figure().isExact();
        boolean standing = target.risk() != Risk.SAFE && target.risk() == target.without();
        return List.of(
                id,
                (exact ? "" : "<=") + Display.probability(unreliability),
                (exact ? "" : ">=") + Display.nines(unreliability, 2),
                target.risk() + (standing ? " (also without work)" : ""));
    }

    private String verdict(int conflicts) {
        if (report.intervals().isEmpty()) {
            return "No work that was read takes anything out in this period.";
        }
        Map<Risk, Long> counts = report.intervals().stream()
                .collect(Collectors.groupingBy(
                        IntervalRisk::risk, () -> new TreeMap<>(Comparator.reverseOrder()), Collectors.counting()));
        return (conflicts == 0 ? "No conflict" : Wording.count(conflicts, "conflict")) + " in "
                + Wording.count(report.intervals().size(), "interval") + ": "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private String span(Interval interval) {
        return period().format(interval.start(), interval.end());
    }

    private Period period() {
        return report.work().period();
    }
}
