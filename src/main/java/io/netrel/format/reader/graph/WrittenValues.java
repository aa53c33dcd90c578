package io.netrel.format.reader.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.graph.content.GraphEdge;
import io.netrel.format.reader.graph.content.GraphNode;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.RowConverter;
import io.netrel.json.ElementJson;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes netrel's fields as the attributes of GraphML or DOT, and reads them back.
 *
 * <p>An attribute is read as a table's cell is: it is trimmed, a list is split, and {@code -} is a blank. A value that
 * this would change is written as JSON instead, and the graph's {@code netrel} attribute says that the file has such
 * values. Each value stands in the file once, so an edit is never overruled by a copy.
 */
public final class WrittenValues {
    private static final String HAS_JSON_VALUES = "json_values";
    private static final Pattern SEPARATOR = Pattern.compile("[,;|\n]");
    private static final Pattern CELL_NUMBER = Pattern.compile("-?[\\d.]{1,80}(E[+-]?\\d{1,2})?");
    private static final SourceLocation NOWHERE = new SourceLocation("", "line", 1);

    /** The characters that XML 1.0 does not allow even as references. They include unpaired surrogates. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private boolean hasJsonValues;

    /** Replaces each character that no XML, YAML or UTF-8 file can hold by its escape in JSON and YAML. */
    public static String escapeForbidden(String text) {
        return FORBIDDEN
                .matcher(text)
                .replaceAll(
                        match -> String.format("\\\\u%04x", (int) match.group().charAt(0)));
    }

    /** Returns a field's value as the text of an attribute. */
    public String write(JsonNode value) {
        if (value.isObject()) {
            return escapeForbidden(value.toString());
        }
        if (value.isArray()) {
            return write(value, value.valueStream().map(JsonNode::asText).allMatch(WrittenValues::isPlainItem));
        }
        String text = value.asText();
        return write(
                new TextNode(text), value.isNumber() ? CELL_NUMBER.matcher(text).matches() : isPlainCell(text));
    }

    /** Returns an id for a place that is not read as a cell. */
    public String writeId(String id) {
        return write(
                new TextNode(id), !looksLikeJson(id) && !FORBIDDEN.matcher(id).find());
    }

    /** Returns the graph's {@code netrel} attribute. Call it after the last value is written. */
    public String writeSettings(ObjectNode settings) {
        return escapeForbidden((hasJsonValues ? settings.put(HAS_JSON_VALUES, true) : settings).toString());
    }

    private String write(JsonNode value, boolean isPlain) {
        hasJsonValues |= !isPlain;
        return isPlain ? AttributedGraph.textOf(value) : escapeForbidden(value.toString());
    }

    private static boolean isPlainItem(String item) {
        return isPlainCell(item) && !SEPARATOR.matcher(item).find();
    }

    private static boolean isPlainCell(String text) {
        return CellGrid.Row.of(NOWHERE, List.of(text)).cell(0).equals(text)
                && !RowConverter.isBlank(text)
                && !looksLikeJson(text)
                && !text.startsWith("=\"")
                && !FORBIDDEN.matcher(text).find();
    }

    private static boolean looksLikeJson(String text) {
        return text.startsWith("\"") || text.startsWith("[");
    }

    /** Copies the graph's {@code netrel} attribute to the draft, and returns the reader of that file's values. */
    static WrittenValues readSettings(String text, SourceLocation location, TopologyDraft draft) {
        try {
            Fields settings = Fields.of(Json.parse(text), AttributedGraph.NETREL_ATTRIBUTE)
                    .allowing(HAS_JSON_VALUES)
                    .only("network", "defaults", "risk_groups", "targets");
            settings.objects("risk_groups");
            settings.objects("targets");
            WrittenValues values = new WrittenValues();
            values.hasJsonValues = settings.flag(HAS_JSON_VALUES);
            draft.root().setAll(((ObjectNode) settings.json()).<ObjectNode>without(HAS_JSON_VALUES));
            return values;
        } catch (BadInputException fault) {
            throw fault.at(location.toString());
        }
    }

    @Nullable
    String readId(@Nullable String text, SourceLocation location) {
        return text != null && hasJsonValues && text.startsWith("\"")
                ? parse(text, location).asText()
                : text;
    }

    /** Turns the attributes that are JSON into exact fields. */
    void read(GraphNode node) {
        readJson(ElementJson.NODE_FIELDS, node.attributes(), node.exactFields(), node.location());
        // In other programs' files, a node's length is no part of its probability.
        for (String field : List.of("length_km", "cuts_per_1000km_year")) {
            String value = node.attributes().remove(field);
            if (value != null && !value.isBlank()) {
                node.exactFields().put(field, value);
            }
        }
    }

    /** Turns the attributes that are JSON into exact fields, and gives the link its id even if others have none. */
    void read(GraphEdge edge, @Nullable String id) {
        readJson(ElementJson.LINK_FIELDS, edge.attributes(), edge.exactFields(), edge.location());
        edge.attributes().remove("id");
        if (id != null && !id.isBlank()) {
            edge.exactFields().put("id", id);
        }
    }

    private void readJson(
            List<String> fields, Map<String, String> attributes, ObjectNode exactFields, SourceLocation location) {
        for (String field : hasJsonValues ? fields : List.<String>of()) {
            String text = attributes.get(field);
            if (text != null && looksLikeJson(text)) {
                exactFields.set(field, parse(text, location));
                attributes.remove(field);
            }
        }
    }

    private static JsonNode parse(String text, SourceLocation location) {
        try {
            return Json.parse(text);
        } catch (BadInputException fault) {
            throw fault.at(location.toString());
        }
    }
}
