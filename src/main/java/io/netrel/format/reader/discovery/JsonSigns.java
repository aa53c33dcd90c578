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

    /** Returns a whole number as text. A tool such as pandas may have written 3 as 3.0. */
    static String wholeNumber(JsonNode object, String field) {
        String number = text(object, field);
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    /** Returns a field's text. It is empty if the field is missing, null or no scalar. */
    static String text(JsonNode object, String field) {
        return object.path(field).isTextual() ? object.path(field).asText().strip() : "";
    }
}
