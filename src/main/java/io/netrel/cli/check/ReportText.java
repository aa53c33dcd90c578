package io.netrel.cli.check;

import io.netrel.cli.check.finding.Finding;
import io.netrel.cli.check.finding.Phrases;
import io.netrel.cli.check.finding.TargetFindings;
import io.netrel.cli.output.TextTable;
import io.netrel.engine.TargetStructure;
import io.netrel.format.Remark;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a report for a terminal. What looks wrong comes last, where it stays in view. */
record ReportText(Report report, Sections out) {
    private static final int MAX_FILES = 5;
    private static final int MAX_REMARKS_OF_A_KIND = 50;
    private static final int MAX_FINDINGS_OF_A_KIND = 5;

    void print() {
        printCounts();
        if (!report.remarks().isEmpty()) {
            out.heading("While reading:");
            out.list(
                    report.remarks(),
                    MAX_REMARKS_OF_A_KIND,
                    remark -> remark.kind().toString(),
                    Remark::text);
        }
        printTargets();
        if (report.comparison() != null) {
            new EditText(report.comparison(), out).print();
        }
        if (!report.needs().isEmpty()) {
            out.heading("A figure would need:");
            report.needs().forEach(need -> out.line("  " + need));
        }
        if (report.findings().isEmpty()) {
            out.heading("Nothing looks wrong.");
        } else {
            out.heading(verdict(report) + ":");
            out.list(
                    report.findings(),
                    MAX_FINDINGS_OF_A_KIND,
                    finding -> finding.kind().toString(),
                    this::textOf);
        }
    }

    static String verdict(Report report) {
        return Phrases.count(report.findings().size(), "thing looks", "things look") + " wrong";
    }

    private String textOf(Finding finding) {
        return finding.message() + rest(finding.elements());
    }

    /** A message names only its first elements, so the full report adds them all. */
    private String rest(List<ElementRef> elements) {
        return out.full() && elements.size() > Phrases.MAX_LISTED
                ? ". In full: " + Text.listFirst(elements, elements.size(), ElementRef::label)
                : "";
    }

    private void printCounts() {
        Topology topology = report.topology();
        List<Path> files = report.loaded().files();
        out.line("Network      " + topology.network());
        out.line("Format       " + report.loaded().format());
        if (!files.isEmpty()) {
            out.line("Files        " + Text.listFirst(files, out.full() ? files.size() : MAX_FILES, Path::toString));
        }
        out.line("Nodes        " + topology.nodes().size());
        String kinds = Stream.of(LinkCount.values())
                .filter(kind -> kind == LinkCount.ONE_WAY || kind.in(topology) > 0)
                .map(kind -> kind.in(topology) + " " + kind.words)
                .collect(Collectors.joining(", "));
        out.line("Links        " + topology.links().size() + " (" + kinds + ")");
        long neverFailing = topology.riskGroups().stream()
                .filter(group -> group.condition().whenUp().failing() == 0)
                .count();
        out.line("Risk groups  " + topology.riskGroups().size()
                + (neverFailing == 0 ? "" : " (" + neverFailing + " with no chance of failure)"));
        out.line("Targets      " + topology.targets().size());
    }

    private void printTargets() {
        if (report.hasDefaultTarget()) {
            TargetStructure all = report.targets().get(0);
            out.heading("No target is stated, so other commands ask whether all nodes stay connected. As built: "
                    + stateOf(all) + ".");
            if (!all.singlePoints().isEmpty()) {
                out.line("  worst first: " + TargetFindings.list(all) + rest(all.singlePoints()));
            }
        } else if (!report.targets().isEmpty()) {
            List<TargetStructure> worstFirst = report.targets().stream()
                    .sorted(Comparator.comparing(TargetStructure::holds)
                            .thenComparing(target ->
                                    target.complete() && target.singlePoints().isEmpty()))
                    .toList();
            out.table(
                    new TextTable("TARGET", "KIND", "AS BUILT"),
                    worstFirst,
                    (table, each) ->
                            table.addRow(each.target().id(), each.target().kind(), stateOf(each)));
        }
    }

    private static String stateOf(TargetStructure target) {
        int count = target.singlePoints().size();
        if (!target.holds()) {
            return "disconnected";
        }
        if (count == 0) {
            return target.complete() ? "no single point of failure" : "connected; single points of failure not known";
        }
        return (target.complete() ? "" : "at least ")
                + Phrases.count(count, "single point of failure", "single points of failure");
    }
}
