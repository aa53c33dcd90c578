package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;

/**
 * Reads the objects of a JSON or YAML file one by one, so that a large file is never a tree. The file may hold pages of
 * the API, lists of objects or of pages, or one such value after another. Every scalar but null becomes text.
 */
final class RecordFile {
    private static final Set<String> PAGE_FIELDS = Set.of("count", "next", "previous", "results");
    private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*+[{\\[\\]]");

    /** Receives what a file holds. */
    interface Visitor {
        /** Returns false to stop reading. */
        boolean item(ObjectNode item, boolean isOnPage, SourceLocation location);

        /** Follows the items of a page. {@code page} has its fields other than {@code results}. */
        void endOfPage(JsonNode page, SourceLocation location);
    }

    private final InputFile input;
    private final JsonParser parser;
    private final Visitor visitor;
    private boolean isStopped;

    private RecordFile(InputFile input, JsonParser parser, Visitor visitor) {
        this.input = input;
        this.parser = parser;
        this.visitor = visitor;
    }

    static boolean isJson(InputFile input) {
        return JSON_START.matcher(input.head()).lookingAt();
    }

    /** Reads {@code text}, which is the text of the file or its head. */
    static void read(InputFile input, String text, Visitor visitor) {
        String syntax = isJson(input) ? "bad JSON: " : "bad YAML: ";
        try (JsonParser parser = isJson(input) ? jsonParser(text) : yamlParser(text)) {
            RecordFile file = new RecordFile(input, parser, visitor);
            try {
                while (!file.isStopped && parser.nextToken() != null) {
                    file.readRecords(false);
                }
            } catch (JsonProcessingException e) {
                throw input.locationOf(Math.max(1, parser.currentLocation().getLineNr()))
                        .fault(syntax + Json.reason(e));
            } catch (NumberFormatException e) {
                throw file.location().fault(syntax + "an escape has too many digits");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonParser jsonParser(String text) throws IOException {
        return Json.MAPPER
                .reader()
                .withFeatures(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .createParser(text);
    }

    private static JsonParser yamlParser(String text) throws IOException {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(text.length() + 1);
        return YAMLFactory.builder()
                .loaderOptions(options)
                .streamReadConstraints(Json.MAPPER.getFactory().streamReadConstraints())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build()
                .createParser(text);
    }

    private void readRecords(boolean isOnPage) throws IOException {
        SourceLocation location = location();
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            while (!isStopped && parser.nextToken() != JsonToken.END_ARRAY) {
                readRecords(isOnPage);
            }
        } else if (parser.hasToken(JsonToken.START_OBJECT)) {
            String first = parser.nextFieldName();
            if (!isOnPage && first != null && PAGE_FIELDS.contains(first)) {
                readPage(first, location);
            } else {
                isStopped = !visitor.item(readFields(first), isOnPage, location);
            }
        } else if (!(parser instanceof YAMLParser
                && parser.getParsingContext().inRoot()
                && parser.getTextLength() == 0)) {
            // Only an empty YAML document may be no object.
            throw location.fault(
                    "NetBox's lists hold objects, but this is " + Text.quote(String.valueOf(parser.getText())));
        }
    }

    private void readPage(String firstField, SourceLocation location) throws IOException {
        ObjectNode page = Json.object();
        for (String field = firstField; field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            if (field.equals("results")) {
                readRecords(true);
            } else {
                page.set(field, readValue());
            }
            if (isStopped) {
                return;
            }
        }
        visitor.endOfPage(page, location);
    }

    private ObjectNode readFields(@Nullable String firstField) throws IOException {
        ObjectNode object = Json.object();
        for (String field = firstField; field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            object.set(field, readValue());
        }
        return object;
    }

    private JsonNode readValue() throws IOException {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            return readFields(parser.nextFieldName());
        } else if (parser.hasToken(JsonToken.START_ARRAY)) {
            ArrayNode array = Json.array();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(readValue());
            }
            return array;
        } else if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw location().fault("netrel reads no YAML alias in a cable import; write out the value");
        }
        return parser.hasToken(JsonToken.VALUE_NULL) ? NullNode.instance : new TextNode(parser.getText());
    }

    private SourceLocation location() {
        return input.locationOf(Math.max(1, parser.currentTokenLocation().getLineNr()));
    }
}
