package io.netrel.format.reader.discovery;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.LinkTable;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.ColumnMapping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads tables of LLDP or CDP neighbours. */
final class NeighbourTableReader implements ReportReader {
    @Override
    public String name() {
        return "lldp";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        return headerOf(input)
                .filter(mapping -> mapping.neighbourTitles().saysNeighbours())
                .isPresent();
    }

    /** Takes a plain table of links too. */
    @Override
    public boolean accepts(InputFile input) {
        return headerOf(input).isPresent();
    }

    @Override
    public List<LinkReport> read(List<InputFile> inputs, TopologyDraft draft) {
        List<LinkReport> reports = new ArrayList<>();
        for (InputFile input : inputs) {
            reports.addAll(new LinkTable(input, draft).reports());
        }
        return reports;
    }

    static boolean mayBeTable(InputFile input) {
        return !input.isTree() && !input.isXml() && !input.hasExtension("json", "yaml", "yml");
    }

    /** Passes over NetBox's cables, whose panels would become nodes here. */
    private static Optional<ColumnMapping> headerOf(InputFile input) {
        return Optional.of(input)
                .filter(NeighbourTableReader::mayBeTable)
                .flatMap(table -> ColumnMapping.findWithNeighbours(table.grid(), table.reading()))
                .filter(mapping -> mapping.indexOf("terminationa", "sideadevice") < 0);
    }
}
