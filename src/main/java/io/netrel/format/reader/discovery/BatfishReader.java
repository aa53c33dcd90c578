package io.netrel.format.reader.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
import java.util.ArrayList;
import java.util.List;

/** Reads Batfish's {@code layer1_topology.json}. */
final class BatfishReader implements ReportReader {
    @Override
    public String name() {
        return "batfish";
    }

    @Override
    public boolean recognises(InputFile input) {
        return JsonSigns.isJsonWith(input, "\"node1\"", "\"node2\"")
                && input.head().contains("\"hostname\"")
                && edgesOf(input)
                        .valueStream()
                        .anyMatch(edge -> edge.path("node1").has("hostname"));
    }

    @Override
    public boolean accepts(InputFile input) {
        return recognises(input)
                || (JsonSigns.isJsonWith(input, "\"edges\"")
                        && input.tree().size() == 1
                        && edgesOf(input).isEmpty());
    }

    @Override
    public List<LinkReport> read(List<InputFile> inputs, TopologyDraft draft) {
        List<LinkReport> reports = new ArrayList<>();
        for (InputFile input : inputs) {
            if (!edgesOf(input).isArray()) {
                throw input.fault("a Batfish layer-1 topology needs a list named edges");
            }
            for (JsonNode edge : edgesOf(input)) {
                SourceLocation location = draft.locationOf(edge.isNull() ? input.tree() : edge);
                reports.add(
                        new LinkReport(location, endOf(edge, "node1", location), endOf(edge, "node2", location), ""));
            }
        }
        return reports;
    }

    private static JsonNode edgesOf(InputFile input) {
        return input.tree().isArray() ? input.tree() : input.tree().path("edges");
    }

    private static LinkReport.End endOf(JsonNode edge, String field, SourceLocation location) {
        String host = JsonSigns.text(edge.path(field), "hostname");
        String port = JsonSigns.text(edge.path(field), "interfaceName");
        if (host.isEmpty() || port.isEmpty()) {
            throw location.fault("a Batfish edge needs " + field + " with a hostname and an interfaceName");
        }
        return LinkReport.End.of(host, LinkReport.Naming.LISTED, port);
    }
}
