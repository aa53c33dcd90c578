package io.netrel.format.reader.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.source.InputFile;
import java.util.stream.Stream;

/** Looks into JSON files for the readers of this package. */
final class JsonSigns {
    private JsonSigns() {}

    /** Returns true if the file starts as JSON does and its first lines have one of the signs. It parses nothing. */
    static boolean isJsonWith(InputFile input, String... signs) {
        String head = input.head();
        return (head.startsWith("{") || head.startsWith("["))
                && Stream.of(signs).anyMatch(head::contains);
    }

    /** Returns a field's text. It is empty if the field is missing, null or no scalar. */
    static String text(JsonNode object, String field) {
        return object.path(field).isTextual() ? object.path(field).asText().strip() : "";
    }
}
