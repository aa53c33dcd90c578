package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph.Item;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.format.table.LinkField;
import io.netrel.format.table.RowConverter;
import io.netrel.model.Text;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Converts the attributes of a graph's nodes and edges to netrel's fields, as if they were the columns of a table. */
final class AttributeConverter {
    private static final Set<LinkField> LINK_FIELDS = EnumSet.range(LinkField.FROM_INTERFACE, LinkField.MODULE);
    private static final Set<LinkField> NODE_FIELDS = EnumSet.of(
            LinkField.PROBABILITY,
            LinkField.FAILURE_PROBABILITY,
            LinkField.MTBF_HOURS,
            LinkField.MTTR_HOURS,
            LinkField.STATE,
            LinkField.HAZARD,
            LinkField.MODULE);

    private final InputFile input;
    private final TopologyDraft draft;

    AttributeConverter(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
    }

    /** Sets the items' fields, and removes from the draft each link that is planned or retired. */
    void convert(List<Item> nodes, List<Item> edges) {
        convertAttributes(nodes, NODE_FIELDS, readingOfNodes());
        convertAttributes(edges, LINK_FIELDS, input.reading());
    }

    /** {@code --column} names the attributes of links, but {@code --column state=} ignores the status of nodes too. */
    private Reading readingOfNodes() {
        return "".equals(input.reading().columns().get("state"))
                ? new Reading(null, null, null, null, null, null, Map.of("state", ""), false)
                : Reading.PLAIN;
    }

    private void convertAttributes(List<Item> items, Set<LinkField> wanted, Reading reading) {
        List<String> titles = items.stream()
                .flatMap(item -> item.attributes().keySet().stream())
                .distinct()
                .toList();
        ColumnMapping mapping = new ColumnMapping(new CellGrid.Row(input.locationOf(1), titles), reading, wanted);
        List<String> usedTitles = mapping.columns().values().stream()
                .map(ColumnMapping.MappedColumn::title)
                .toList();
        // The rows hold only the attributes that are used, because a file may have very many attribute names.
        mapping.columns()
                .replaceAll((field, column) -> new ColumnMapping.MappedColumn(
                        usedTitles.indexOf(column.title()), column.title(), column.unit()));
        List<CellGrid.Row> rows = items.stream()
                .map(item -> CellGrid.Row.of(
                        item.location(),
                        usedTitles.stream()
                                .map(title -> item.attributes().getOrDefault(title, ""))
                                .toList()))
                .toList();
        ignoreIfNoModel(LinkField.MODULE, mapping, rows);
        ignoreIfNoModel(LinkField.HAZARD, mapping, rows);
        RowConverter converter = new RowConverter(mapping, rows, true);
        Set<JsonNode> skipped = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < items.size(); i++) {
            if (wanted.equals(LINK_FIELDS) && converter.skipIfNotInstalled(rows.get(i), draft)) {
                skipped.add(items.get(i).fields());
            } else {
                converter.copyFields(rows.get(i), items.get(i).fields());
            }
        }
        if (!skipped.isEmpty()) {
            ArrayNode links = draft.root().withArrayProperty("links");
            List<JsonNode> kept =
                    links.valueStream().filter(link -> !skipped.contains(link)).toList();
            links.removeAll().addAll(kept);
        }
        for (String title : mapping.unusedTitles().stream().limit(100).toList()) {
            String hint =
                    Text.suggestion(LinkField.normalise(title), List.of("probability", "availability", "reliability"));
            if (!hint.isEmpty()) {
                input.note(Remark.Kind.SUSPECT, "not using the attribute " + Text.quote(title) + hint);
            }
        }
    }

    /** An attribute named module or hazard is often something else, such as a line card. netrel's are JSON objects. */
    private void ignoreIfNoModel(LinkField field, ColumnMapping mapping, List<CellGrid.Row> rows) {
        List<String> cells = rows.stream()
                .map(row -> mapping.cell(row, field))
                .filter(cell -> !RowConverter.isBlank(cell))
                .toList();
        if (!cells.isEmpty() && cells.stream().noneMatch(cell -> cell.startsWith("{"))) {
            mapping.columns().remove(field);
            input.note(Remark.Kind.SKIPPED, "not using the attribute " + field + ", because it holds no failure model");
        }
    }
}
