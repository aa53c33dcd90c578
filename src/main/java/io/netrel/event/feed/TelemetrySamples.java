package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads the samples of a telemetry record, and the texts in them. */
final class TelemetrySamples {
    private TelemetrySamples() {}

    /** Parses JSON. An error has only the location, because the parser's message may quote a secret. */
    static JsonNode parseJson(byte[] value) {
        try {
            return Json.parse(value);
        } catch (BadInputException fault) {
            throw new BadInputException(String.valueOf(fault.getMessage()).split(":", 2)[0]);
        }
    }

    /** Decodes each sample of an array, or a single sample. A bad sample does not stop the others. */
    static void forEachSample(JsonNode samples, EventCollector collector, Consumer<JsonNode> read) {
        for (JsonNode sample : samples.isArray() ? samples : List.of(samples)) {
            collector.catchingFault(() -> read.accept(sample));
        }
    }

    /** Returns the distinct values that any of the objects has for these fields, in the order of the fields. */
    static List<String> names(List<String> fields, JsonNode... objects) {
        List<String> names = new ArrayList<>(2);
        for (String field : fields) {
            for (JsonNode object : objects) {
                String name = object.path(field).asText("");
                if (!name.isBlank() && !names.contains(name)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** Returns true if the text is one or more of the digits 0 to 9. */
    static boolean isNumber(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
