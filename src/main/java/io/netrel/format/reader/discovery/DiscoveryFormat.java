package io.netrel.format.reader.discovery;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.LinkTable;
import io.netrel.format.reader.MergingFormat;
import io.netrel.format.report.LinkReport;
import io.netrel.format.report.ReportedNetwork;
import io.netrel.format.source.InputFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The format of one reader's files. The files beside them may be those of any of the readers. */
record DiscoveryFormat(ReportReader reader, List<ReportReader> allReaders) implements MergingFormat {
    @Override
    public String name() {
        return reader.name();
    }

    @Override
    public boolean isTable() {
        return reader.isTable();
    }

    @Override
    public boolean recognises(InputFile input) {
        return reader.recognises(input);
    }

    @Override
    public void readAll(List<InputFile> inputs, TopologyDraft draft) {
        if (inputs.size() == 1 && reader.isTable() && !inputs.get(0).isFromFolder()) {
            new LinkTable(inputs.get(0), draft).addLinks();
            return;
        }
        List<InputFile> hosted = inputs.stream()
                .filter(input -> input.isFromFolder() && input.reading().host() != null)
                .toList();
        if (hosted.size() > 1) {
            throw hosted.get(1)
                    .fault("a host is named for a whole folder; leave it out, and name each file after its host");
        }
        Map<ReportReader, List<InputFile>> byReader = new LinkedHashMap<>();
        for (InputFile input : inputs) {
            byReader.computeIfAbsent(readerOf(input), any -> new ArrayList<>()).add(input);
        }
        List<LinkReport> reports = new ArrayList<>();
        byReader.forEach((itsReader, files) -> reports.addAll(itsReader.read(files, draft)));
        new ReportedNetwork(reports, draft).addNeighbours(ReportedNetwork.Ids.BY_PORTS);
    }

    private ReportReader readerOf(InputFile input) {
        String requested = input.reading().format();
        return allReaders.stream()
                .filter(candidate -> requested == null
                        ? candidate.accepts(input)
                        : candidate.name().equalsIgnoreCase(requested)
                                || (candidate.isTable() && requested.equalsIgnoreCase("table")))
                .findFirst()
                .orElseThrow(() -> input.fault("it cannot be merged with lists of neighbours, since it is no table of"
                        + " links and not from lldpctl, LibreNMS or Batfish; move it away from the other files"));
    }
}
