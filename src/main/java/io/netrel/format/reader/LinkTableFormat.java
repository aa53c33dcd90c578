package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.RowConverter;
import io.netrel.model.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads a CSV, TSV or xlsx table that has a header and one link in each row. */
public final class LinkTableFormat implements TopologyFormat {
    @Override
    public String name() {
        return "table";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        return !input.reading().columns().isEmpty()
                || ColumnMapping.find(input.grid(), input.reading()).isPresent();
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        ColumnMapping mapping = findMapping(input);
        List<CellGrid.Row> rows = linkRows(mapping, input, draft);
        RowConverter converter = new RowConverter(mapping, rows, input.grid().impliesDecimalPoint());
        rows.forEach(row -> converter.addLink(row, draft));
        if (!mapping.unusedTitles().isEmpty()) {
            input.note(
                    Remark.Kind.SKIPPED,
                    "not using the columns " + Text.quoteAll(mapping.unusedTitles())
                            + "; map one with --column FIELD=TITLE");
        }
        noteSimilarNames(input, draft);
    }

    private static ColumnMapping findMapping(InputFile input) {
        return ColumnMapping.find(input.grid(), input.reading())
                .orElseThrow(
                        () -> input.fault(
                                "no row names both ends of a link; name the columns with --column from=TITLE --column to=TITLE"));
    }

    /**
     * Returns the rows under the header that hold links. It skips comments, and the repeats of the header that joined
     * or paged exports have.
     */
    public static List<CellGrid.Row> linkRows(ColumnMapping mapping, InputFile input, TopologyDraft draft) {
        List<CellGrid.Row> all = input.grid().rows();
        List<CellGrid.Row> rows = new ArrayList<>();
        for (CellGrid.Row row : all.subList(all.indexOf(mapping.headerRow()) + 1, all.size())) {
            boolean noEnds = mapping.cell(row, LinkField.FROM).isEmpty()
                    && mapping.cell(row, LinkField.TO).isEmpty();
            if (row.cells().size() > mapping.headerRow().cells().size()) {
                throw row.location()
                        .fault("the row has " + row.cells().size() + " cells, but the header has "
                                + mapping.headerRow().cells().size()
                                + "; put quotes round a cell that holds the delimiter");
            } else if (noEnds || row.cell(0).startsWith("# ") || row.cells().size() == 1) {
                draft.remarks()
                        .skipped(
                                row.location(),
                                "row",
                                String.join(" ", row.cells()).strip(),
                                "that is not a link");
            } else if (!row.cells().equals(mapping.headerRow().cells())) {
                rows.add(row);
            }
        }
        return rows;
    }

    /**
     * Notes node names that differ only in case, character width, spacing or a final mark. Such a typing error splits
     * one node in two, and makes the network look less reliable than it is.
     */
    private static void noteSimilarNames(InputFile input, TopologyDraft draft) {
        Map<String, Set<String>> spellings = new LinkedHashMap<>();
        for (JsonNode link : draft.root().path("links")) {
            for (String end :
                    List.of(link.path("from").asText(), link.path("to").asText())) {
                spellings
                        .computeIfAbsent(normaliseName(end), key -> new TreeSet<>())
                        .add(end);
            }
        }
        spellings.values().stream()
                .filter(names -> names.size() > 1)
                .forEach(names -> input.note(
                        Remark.Kind.SUSPECT,
                        Text.quoteAll(names) + " are separate nodes; spell them alike if they are one"));
    }

    private static String normaliseName(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\h+", " ")
                .replaceFirst("[.,;:]$", "");
    }
}
