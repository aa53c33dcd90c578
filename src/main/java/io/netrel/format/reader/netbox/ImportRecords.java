package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.model.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a cable import in JSON or YAML into the table that it would be in CSV. */
final class ImportRecords {
    private static final int MAX_FIELDS = 200;

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<CellGrid.Row> rows = new ArrayList<>();

    static boolean isImport(JsonNode item) {
        return item.has("side_a_device") || item.has("side_b_device") || item.has("side_a_type");
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    void add(ObjectNode item, SourceLocation location) {
        item.fieldNames().forEachRemaining(field -> columns.putIfAbsent(field, columns.size()));
        if (columns.size() > MAX_FIELDS || rows.size() >= Limits.ELEMENTS) {
            throw location.fault("a cable import may have " + Limits.ELEMENTS + " cables and " + MAX_FIELDS
                    + " different fields at most");
        }
        rows.add(CellGrid.Row.of(
                location,
                columns.keySet().stream().map(field -> cellOf(item.path(field))).toList()));
    }

    /** A list has several ends, and an object names a related object by its attributes. */
    private static String cellOf(JsonNode value) {
        if (value.isArray()) {
            return ApiFields.items(value).stream().map(ImportRecords::cellOf).collect(Collectors.joining(","));
        }
        return value.isObject() ? ApiFields.text(value, "name") : value.isNull() ? "" : value.asText();
    }

    CellGrid toGrid(InputFile input) {
        CellGrid.Row header = CellGrid.Row.of(input.locationOf(1), List.copyOf(columns.keySet()));
        return new CellGrid(Stream.concat(Stream.of(header), rows.stream()).toList(), ',');
    }
}
