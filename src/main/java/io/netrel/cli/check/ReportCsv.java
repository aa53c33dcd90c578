package io.netrel.cli.check;

import io.netrel.cli.output.TextTable;
import io.netrel.model.Topology;

/** Writes a report with one row for each count, note, change, effect and finding. */
final class ReportCsv {
    private ReportCsv() {}

    static TextTable write(Report report) {
        Topology topology = report.topology();
        TextTable table = new TextTable("section", "kind", "count", "message");
        table.addRow("format", report.loaded().format(), null, null);
        table.addRow("count", "nodes", topology.nodes().size(), null);
        table.addRow("count", "links", topology.links().size(), null);
        for (LinkCount kind : LinkCount.values()) {
            table.addRow("count", kind.field, kind.in(topology), null);
        }
        table.addRow("count", "risk_groups", topology.riskGroups().size(), null);
        table.addRow("count", "targets", topology.targets().size(), null);
        report.remarks().forEach(remark -> table.addRow("note", remark.kind(), remark.count(), remark.text()));
        Report.Comparison comparison = report.comparison();
        if (comparison != null) {
            comparison.old().notes().forEach(note -> table.addRow("note", "against", null, note));
            comparison.edit().changes().forEach(change -> table.addRow("change", change.action(), 1, change.message()));
            comparison
                    .edit()
                    .effects()
                    .forEach(effect -> table.addRow(
                            "effect",
                            effect.target(),
                            null,
                            ("before " + EditText.cell(effect.before()) + ", after " + EditText.cell(effect.after())
                                            + ". " + EditText.words(effect))
                                    .strip()));
        }
        report.findings()
                .forEach(finding -> table.addRow(
                        "finding", finding.kind(), finding.elements().size(), finding.message()));
        return table;
    }
}
