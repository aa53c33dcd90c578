package io.netrel.format.reader;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.report.PortName;
import io.netrel.format.report.ReportedNetwork;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.DataRows;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.NeighbourTitles;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One table whose rows are links, or are what devices report about their neighbours. */
public final class LinkTable {
    static final List<String> END_FIELDS = List.of("from", "to", "from_interface", "to_interface");

    private final InputFile input;
    private final TopologyDraft draft;
    private final ColumnMapping mapping;
    private final NeighbourTitles titles;
    private final List<CellGrid.Row> rows;
    private final RowConverter converter;
    private final int protocolColumn;

    public LinkTable(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
        mapping = ColumnMapping.findWithNeighbours(input.grid(), input.reading())
                .orElseThrow(
                        () -> input.fault(
                                "no row names both ends of a link; name the columns with --column from=TITLE --column to=TITLE"));
        titles = mapping.neighbourTitles();
        // A table of one host's neighbours has no FROM, and its neighbours may lack a name.
        LinkField local = mapping.columns().containsKey(LinkField.FROM) ? LinkField.FROM : LinkField.FROM_INTERFACE;
        List<CellGrid.Row> linkRows = DataRows.under(
                mapping.headerRow(),
                input.grid(),
                row -> !mapping.cell(row, local).isEmpty()
                        || !mapping.cell(row, LinkField.TO).isEmpty(),
                "link",
                draft.remarks());
        rows = EdgeTypes.mapDirections(mapping, linkRows, draft.remarks());
        converter = new RowConverter(mapping, rows, input.grid().impliesDecimalPoint());
        protocolColumn = mapping.indexOf("protocol", "proto", "via", "discoveryprotocol");
    }

    /** Adds the table as the whole network. */
    public void addLinks() {
        if (titles.saysNeighbours()) {
            new ReportedNetwork(reports(), draft).addNeighbours(ReportedNetwork.Ids.BY_ROW);
        } else if (has(LinkField.FROM_INTERFACE) && has(LinkField.TO_INTERFACE)) {
            ReportedNetwork network = new ReportedNetwork(reports(), draft);
            if (network.looksDiscovered()) {
                network.addNeighbours(ReportedNetwork.Ids.BY_ROW);
            } else {
                network.addCables();
            }
        } else {
            rows.forEach(row -> converter.addLink(row, draft));
            noteUnusedColumns(Set.of());
        }
        LinkSuspicions.noteMirrors(draft);
        LinkSuspicions.noteSimilarNames(input, draft);
    }

    /** Returns a report for each row that has an installed link. */
    public List<LinkReport> reports() {
        ReportingHost host = has(LinkField.FROM) ? null : ReportingHost.of(input, draft, "an LLDP or CDP table");
        checkNamespaces();
        // A list of neighbours may number its rows, which says nothing about cables.
        boolean idsAreLabels = !titles.saysNeighbours()
                || !rows.stream().allMatch(row -> NumberParser.isNumber(mapping.cell(row, LinkField.ID)));
        List<LinkReport> reports = new ArrayList<>();
        List<CellGrid.Row> installed = new ArrayList<>();
        Set<List<String>> notInstalled = new HashSet<>();
        for (CellGrid.Row row : rows) {
            if (converter.skipIfNotInstalled(row, draft)) {
                notInstalled.add(endsOf(row, true));
            } else if (titles.saysNeighbours()
                    && neighbourOf(row).isEmpty()
                    && cell(row, titles.chassis()).isEmpty()) {
                draft.remarks()
                        .skipped(
                                row.location(),
                                "row",
                                mapping.cell(row, LinkField.FROM_INTERFACE),
                                "that names no neighbour");
            } else {
                reports.add(reportOf(row, host, idsAreLabels));
                installed.add(row);
            }
        }
        if (!notInstalled.isEmpty()) {
            noteContradictions(installed, notInstalled);
        }
        noteUnusedColumns(
                titles.saysNeighbours()
                        ? new HashSet<>(
                                List.of(titles.description(), titles.chassis(), titles.address(), protocolColumn))
                        : Set.of());
        return reports;
    }

    private void noteContradictions(List<CellGrid.Row> installed, Set<List<String>> notInstalled) {
        for (CellGrid.Row row : installed) {
            if (notInstalled.contains(endsOf(row, false))) {
                draft.remarks()
                        .suspect(
                                row.location(),
                                "row",
                                mapping.cell(row, LinkField.FROM) + "--" + mapping.cell(row, LinkField.TO),
                                "the row from the other end has the status of a link that is not installed; the link is kept");
            }
        }
    }

    private LinkReport reportOf(CellGrid.Row row, @Nullable ReportingHost host, boolean idsAreLabels) {
        ObjectNode fields = Json.object();
        converter.copyFields(row, fields);
        fields.remove(END_FIELDS);
        String port = mapping.cell(row, LinkField.FROM_INTERFACE);
        String farPort = mapping.cell(row, LinkField.TO_INTERFACE);
        LinkReport.End local = host == null
                ? LinkReport.End.of(required(row, LinkField.FROM), LinkReport.Naming.LISTED, port)
                : host.end(port);
        LinkReport.End remote = titles.saysNeighbours()
                ? LinkReport.End.neighbour(
                        neighbourOf(row),
                        cell(row, titles.chassis()),
                        cell(row, titles.address()),
                        farPort,
                        cell(row, titles.description()))
                : LinkReport.End.of(required(row, LinkField.TO), LinkReport.Naming.REPORTED, farPort);
        String label = idsAreLabels && fields.has("id")
                ? mapping.cell(row, LinkField.ID)
                : fields.has("circuits") ? mapping.cell(row, LinkField.CIRCUITS) : "";
        return new LinkReport(
                row.location(), local, remote, LinkField.normalise(row.cell(protocolColumn)), label, fields);
    }

    /** SuzieQ's host names are unique only within a namespace. */
    private void checkNamespaces() {
        int column = mapping.indexOf("namespace");
        if (column < 0 || !titles.saysNeighbours()) {
            return;
        }
        Map<String, String> namespaces = new HashMap<>();
        for (CellGrid.Row row : rows) {
            String device = mapping.cell(row, LinkField.FROM);
            String earlier = namespaces.computeIfAbsent(device, any -> row.cell(column));
            if (!earlier.equals(row.cell(column))) {
                throw row.location()
                        .fault(Text.quote(device) + " is a device in the namespaces " + Text.quote(earlier) + " and "
                                + Text.quote(row.cell(column)) + "; export one namespace at a time");
            }
        }
    }

    private void noteUnusedColumns(Set<Integer> alsoUsed) {
        List<String> unused = mapping.unusedTitles();
        alsoUsed.forEach(index -> unused.remove(mapping.headerRow().cell(index)));
        if (!unused.isEmpty() && input.isFromFolder()) {
            unused.forEach(title -> draft.remarks()
                    .skipped(mapping.headerRow().location(), "column", title, "no field has that title"));
        } else if (!unused.isEmpty()) {
            input.note(
                    Remark.Kind.SKIPPED,
                    "not using the columns " + Text.quoteAll(unused) + "; map one with --column FIELD=TITLE");
        }
    }

    private List<String> endsOf(CellGrid.Row row, boolean isReversed) {
        String from = mapping.cell(row, LinkField.FROM) + "\n"
                + PortName.of(mapping.cell(row, LinkField.FROM_INTERFACE)).key();
        String to = mapping.cell(row, LinkField.TO) + "\n"
                + PortName.of(mapping.cell(row, LinkField.TO_INTERFACE)).key();
        return isReversed ? List.of(to, from) : List.of(from, to);
    }

    /** Returns empty text for a placeholder. "NA" may be a node, since it can be the local end too. */
    private String neighbourOf(CellGrid.Row row) {
        String name = mapping.cell(row, LinkField.TO);
        boolean isPlaceholder = (RowConverter.isBlank(name) && !name.equalsIgnoreCase("na"))
                || List.of("notadvertised", "unknown").contains(LinkField.normalise(name));
        return isPlaceholder ? "" : name;
    }

    private String required(CellGrid.Row row, LinkField field) {
        String cell = mapping.cell(row, field);
        if (cell.isEmpty()) {
            throw row.location().fault(field + " is missing; each row must name both ends");
        }
        return cell;
    }

    private boolean has(LinkField field) {
        return mapping.columns().containsKey(field);
    }

    private static String cell(CellGrid.Row row, int column) {
        return RowConverter.isBlank(row.cell(column)) ? "" : row.cell(column);
    }
}
