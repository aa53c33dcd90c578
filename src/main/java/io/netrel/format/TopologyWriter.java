package io.netrel.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.netrel.format.reader.graph.WrittenValues;
import io.netrel.json.TopologyJson;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.model.Words;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The formats in which a topology can be written. Each reads back as the same topology. */
public enum TopologyWriter {
    YAML,
    JSON,
    GRAPHML,
    DOT;

    /** Text that needs no quotes, because no YAML reader takes it for a number, a boolean or null. */
    private static final Pattern PLAIN_SCALAR =
            Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\d_./-]*");

    /** YAML needs a question mark before a key of more than 1,024 characters. */
    private static final int MAX_UNMARKED_KEY_CHARS = 1000;

    public String write(Topology topology) {
        ObjectNode json = TopologyJson.write(topology);
        return switch (this) {
            case YAML -> yaml(json);
            case JSON -> WrittenValues.escapeForbidden(json.toPrettyString()) + "\n";
            case GRAPHML -> GraphMlWriter.write(json);
            case DOT -> DotWriter.write(json);
        };
    }

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }

    /** Writes each item of a list on one line, so that the file is easy to read and to diff. */
    private static String yaml(ObjectNode json) {
        StringBuilder out = new StringBuilder();
        json.forEachEntry((field, value) -> {
            if (!value.isArray()) {
                out.append(field + ": " + yamlFlow(value) + "\n");
            } else if (!value.isEmpty()) {
                out.append(field + ":\n");
                value.forEach(item -> out.append("  - " + yamlFlow(item) + "\n"));
            }
        });
        return out.toString();
    }

    private static String yamlFlow(JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> yamlKey(field.getKey()) + ": " + yamlFlow(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value.isArray()) {
            return value.valueStream().map(TopologyWriter::yamlFlow).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.isTextual() && !PLAIN_SCALAR.matcher(value.asText()).matches()
                ? quoted(value.asText())
                : value.asText();
    }

    private static String yamlKey(String name) {
        String key = yamlFlow(new TextNode(name));
        return key.length() > MAX_UNMARKED_KEY_CHARS ? "? " + key + " " : key;
    }

    /** Quotes text with the escapes of JSON, which YAML has too. */
    static String quoted(String text) {
        String escaped = Text.printable(text.replace("\\", "\\\\").replace("\"", "\\\""));
        return '"' + WrittenValues.escapeForbidden(escaped) + '"';
    }
}
