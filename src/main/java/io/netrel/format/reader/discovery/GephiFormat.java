package io.netrel.format.reader.discovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.LinkTable;
import io.netrel.format.reader.MergingFormat;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import io.netrel.model.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads Gephi's table of nodes together with its table of edges. The edges alone are a plain table of links. */
final class GephiFormat implements MergingFormat {
    private static final Set<LinkField> NODE_FIELDS = EnumSet.of(
            LinkField.PROBABILITY, LinkField.FAILURE_PROBABILITY, LinkField.MTBF_HOURS, LinkField.MTTR_HOURS);

    @Override
    public String name() {
        return "gephi";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    /** Recognises the table of nodes. NetBox's exports start with ID and Label too, but have a device or a termination. */
    @Override
    public boolean recognises(InputFile input) {
        List<String> titles = titlesOf(input);
        return titles.containsAll(List.of("id", "label"))
                && titles.stream().noneMatch(title -> title.contains("device") || title.contains("termination"))
                && (input.isFromFolder() || input.reading().columns().isEmpty())
                && ColumnMapping.findWithNeighbours(input.grid(), input.reading())
                        .isEmpty();
    }

    @Override
    public void readAll(List<InputFile> inputs, TopologyDraft draft) {
        Map<Boolean, List<InputFile>> tables = inputs.stream()
                .collect(Collectors.partitioningBy(input -> NeighbourTableReader.mayBeTable(input)
                        && ColumnMapping.find(input.grid(), input.reading()).isPresent()));
        List<InputFile> edges = tables.getOrDefault(true, List.of());
        if (edges.isEmpty()) {
            throw inputs.get(0)
                    .fault("this looks like Gephi's table of nodes, which has no links; give the table of edges, or a"
                            + " folder with both. If it has links, pass --column from=TITLE --column to=TITLE");
        }
        if (edges.size() > 1) {
            throw edges.get(1).fault("this is a second table of edges; keep one beside the table of nodes");
        }
        tables.getOrDefault(false, List.of()).forEach(input -> addNodes(input, draft));
        new LinkTable(edges.get(0), draft).addLinks();
    }

    private static void addNodes(InputFile input, TopologyDraft draft) {
        if (!titlesOf(input).contains("id")) {
            throw input.fault("it is neither Gephi's table of edges nor its table of nodes, which has a column Id");
        }
        CellGrid grid = input.grid();
        CellGrid.Row header = grid.rows().get(0);
        List<CellGrid.Row> rows = grid.rows().subList(1, grid.rows().size());
        ColumnMapping mapping = new ColumnMapping(header, Reading.PLAIN, NODE_FIELDS);
        RowConverter converter = new RowConverter(mapping, rows, grid.impliesDecimalPoint());
        Map<String, Integer> columns = Map.of(
                "id", mapping.indexOf("id"),
                "name", mapping.indexOf("label"),
                "latitude", mapping.indexOf("latitude", "lat"),
                "longitude", mapping.indexOf("longitude", "lon", "lng", "long"));
        for (CellGrid.Row row : rows) {
            ObjectNode node = draft.addItem("nodes", row.location());
            converter.copyFields(row, node);
            columns.forEach((field, column) -> {
                String cell = row.cell(column);
                boolean isDegrees = field.endsWith("itude") && NumberParser.isNumber(cell);
                if (!cell.isEmpty()) {
                    node.put(field, isDegrees ? cell.replace(',', '.') : cell);
                }
            });
        }
        List<String> unused = mapping.unusedTitles();
        columns.values().forEach(column -> unused.remove(header.cell(column)));
        if (!unused.isEmpty()) {
            input.note(Remark.Kind.SKIPPED, "not using the columns " + Text.quoteAll(unused));
        }
    }

    private static List<String> titlesOf(InputFile input) {
        return !NeighbourTableReader.mayBeTable(input) || input.grid().rows().isEmpty()
                ? List.of()
                : input.grid().rows().get(0).cells().stream()
                        .map(LinkField::normalise)
                        .toList();
    }
}
