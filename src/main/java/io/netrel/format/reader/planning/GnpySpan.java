package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.RowConverter;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A row of GNPy's sheet Links, which joins two sites in both directions.
 *
 * @param fields the row as a link in netrel's JSON form, with what any columns of the user's own say
 */
record GnpySpan(SourceLocation location, String from, String to, Set<String> cableIds, ObjectNode fields) {
    private static final String DISTANCE = "distancekm";
    private static final Set<String> OPTICAL_TITLES =
            Set.of("fibertype", "lineicatt", "conin", "conout", "pmd", "cableid");

    static List<GnpySpan> readAll(GnpySheet sheet, TopologyDraft draft) {
        ColumnMapping mapping = mappingOf(sheet);
        List<CellGrid.Row> rows = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        for (CellGrid.Row row : sheet.rows()) {
            String from = sheet.cell(row, "nodea");
            String to = sheet.cell(row, "nodez");
            if (row.cells().size() > sheet.titles().size() && !sheet.input().isWorkbook()) {
                throw row.location()
                        .fault(
                                "the row has more cells than the header; put quotes round a cell that holds the delimiter");
            } else if ((from.isEmpty() && to.isEmpty())
                    || row.cells().size() == 1
                    || from.startsWith("# ")
                    || row.cells().equals(sheet.header().cells())) {
                draft.remarks()
                        .skipped(
                                row.location(),
                                "row",
                                String.join(" ", row.cells()).strip(),
                                "that is not a link");
            } else if (from.isEmpty() || to.isEmpty()) {
                throw row.location().fault("a link needs both Node A and Node Z");
            } else if (seen.add(List.of(
                    new HashSet<>(List.of(from, to)),
                    cableIds(sheet, row),
                    mapping.cell(row, LinkField.ID),
                    mapping.cell(row, LinkField.STATE)))) {
                rows.add(withDistance(sheet, row));
            } else {
                draft.remarks()
                        .suspect(
                                row.location(),
                                "row",
                                from + "--" + to,
                                "an earlier row has the same ends and cable id, so the two count as one link; give"
                                        + " parallel links different cable ids");
            }
        }
        return convert(sheet, mapping, rows, draft);
    }

    /** Returns the row with its west distance in the east column, if that is empty. */
    private static CellGrid.Row withDistance(GnpySheet sheet, CellGrid.Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        sheet.cells(row, DISTANCE).stream()
                .findFirst()
                .ifPresent(distance -> cells.set(sheet.titles().indexOf(DISTANCE), distance));
        return new CellGrid.Row(row.location(), cells);
    }

    /** Maps the titles as those of any table, but for the west distance and the optical values. */
    private static ColumnMapping mappingOf(GnpySheet sheet) {
        List<String> titles = sheet.titles();
        int east = titles.indexOf(DISTANCE);
        List<String> kept = IntStream.range(0, titles.size())
                .mapToObj(column -> titles.get(column).equals(DISTANCE) && column > east
                        ? ""
                        : sheet.header().cell(column))
                .toList();
        ColumnMapping mapping = new ColumnMapping(
                new CellGrid.Row(sheet.header().location(), kept),
                sheet.input().reading(),
                EnumSet.allOf(LinkField.class));
        List<String> unused = mapping.unusedTitles().stream()
                .filter(title -> !OPTICAL_TITLES.contains(LinkField.normalise(title)))
                .toList();
        if (!unused.isEmpty()) {
            sheet.input()
                    .note(
                            Remark.Kind.SKIPPED,
                            "not using the columns " + Text.quoteAll(unused) + "; map one with --column FIELD=TITLE");
        }
        return mapping;
    }

    private static List<GnpySpan> convert(
            GnpySheet sheet, ColumnMapping mapping, List<CellGrid.Row> rows, TopologyDraft draft) {
        RowConverter converter = new RowConverter(mapping, rows, sheet.impliesDecimalPoint());
        List<GnpySpan> spans = new ArrayList<>();
        for (CellGrid.Row row : rows) {
            int before = draft.root().path("links").size();
            converter.addLink(row, draft);
            // The converter adds no link for a row that is planned. It is too early for the others, because several
            // spans may make one link.
            if (draft.root().withArrayProperty("links").remove(before) instanceof ObjectNode fields) {
                GnpySpan span = new GnpySpan(
                        row.location(),
                        sheet.cell(row, "nodea"),
                        sheet.cell(row, "nodez"),
                        cableIds(sheet, row),
                        fields);
                spans.add(span);
                String name = span.from + "--" + span.to;
                if (!fields.has("length_km")) {
                    draft.remarks()
                            .assumed(row.location(), "row", name, "the length is unknown, where GNPy would take 80 km");
                } else if (Set.copyOf(sheet.cells(row, DISTANCE)).size() > 1) {
                    draft.remarks()
                            .assumed(row.location(), "row", name, "the length is the east distance, not the west one");
                }
            }
        }
        return spans;
    }

    private static Set<String> cableIds(GnpySheet sheet, CellGrid.Row row) {
        Set<String> ids = new HashSet<>(sheet.cells(row, "cableid"));
        ids.removeIf(RowConverter::isBlank);
        return ids;
    }

    String otherEnd(String site) {
        return site.equals(from) ? to : from;
    }

    /** Returns true if a column of the user's own says more of the span than its ends and length. */
    boolean hasOwnFields() {
        return fields.size() > (fields.has("length_km") ? 3 : 2);
    }
}
