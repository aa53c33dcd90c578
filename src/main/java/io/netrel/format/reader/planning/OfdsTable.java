package io.netrel.format.reader.planning;

import io.netrel.format.Remark;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the CSV form of Open Fibre Data, whose titles are paths such as {@code spans/0/start}. */
final class OfdsTable {
    private static final Pattern WKT_POINT = Pattern.compile("(?i)POINT\\s*+Z?\\s*+\\(\\s*+(\\S++)\\s++([^\\s)]++)");

    private OfdsTable() {}

    /** Reads nodes.csv or spans.csv. The tables of their lists, such as spans_networkProviders.csv, have the id too. */
    static void read(InputFile input, OfdsNetworks networks) {
        List<CellGrid.Row> rows = input.grid().rowsWithoutComments();
        CellGrid.Row header = rows.stream()
                .filter(row -> row.cells().contains("id"))
                .findFirst()
                .orElseThrow(() -> input.fault("it is not a table of Open Fibre Data, which has a column id"));
        Map<String, Integer> columns = new HashMap<>();
        for (int column = 0; column < header.cells().size(); column++) {
            columns.put(header.cell(column), column);
        }
        String prefix = columns.containsKey("spans/0/id") ? "spans/0/" : "nodes/0/";
        boolean isOfList = columns.keySet().stream().anyMatch(title -> title.indexOf("/0/") != title.lastIndexOf("/0/"))
                && Stream.of("name", "status", "start").noneMatch(field -> columns.containsKey(prefix + field));
        if (!columns.containsKey(prefix + "id") || isOfList) {
            if (!InputFile.baseName(input.path()).equals("networks")
                    && columns.keySet().stream().noneMatch(title -> title.contains("/"))) {
                throw input.fault("it is not a table of Open Fibre Data, which has titles such as spans/0/id");
            }
            input.note(Remark.Kind.SKIPPED, "not using this table, which is not that of the nodes or the spans");
            return;
        }
        for (CellGrid.Row row : rows.subList(rows.indexOf(header) + 1, rows.size())) {
            Matcher point = WKT_POINT.matcher(row.cell(columns.getOrDefault(prefix + "location", -1)));
            boolean hasPoint = point.lookingAt();
            String network = networks.addNetwork(row.location(), row.cell(columns.getOrDefault("id", -1)), "");
            OfdsItem item = OfdsItem.of(row.location(), network, field -> switch (field) {
                case "longitude" -> hasPoint ? point.group(1) : "";
                case "latitude" -> hasPoint ? point.group(2) : "";
                default -> row.cell(columns.getOrDefault(prefix + field, -1));
            });
            if (prefix.equals("spans/0/")) {
                networks.addSpan(item);
            } else {
                networks.addNode(item, true);
            }
        }
    }
}
