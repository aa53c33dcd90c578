package io.netrel.cli.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.output.TextTable;
import io.netrel.model.ElementRef;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what was learnt with one row for each element, and then one for each candidate risk group. */
final class LearnCsv {
    /** The columns after the first four. Each is named as its field in JSON is, with _ for /. */
    private static final List<String> FIELDS = Stream.of(
                    Stream.of("failures", "repairs", "exposure_hours", "silent", "basis"),
                    Stream.of("mtbf", "mttr", "own/mtbf", "own/mttr")
                            .flatMap(name -> Answer.ESTIMATE_FIELDS.stream().map(ending -> name + ending)),
                    Stream.of("links", "joint_failures", "expected_by_chance", "p_value", "shared_nodes"))
            .flatMap(fields -> fields)
            .toList();

    private LearnCsv() {}

    static TextTable write(Answer answer) {
        TextTable table = new TextTable(Stream.concat(
                        Stream.of("kind", "id", "estimated", "confidence"),
                        FIELDS.stream().map(field -> field.replace('/', '_')))
                .toArray());
        for (JsonNode element : answer.elements()) {
            ElementRef ref = Answer.ref(element);
            table.addRow(row(answer, ref.kind().toString(), ref.id(), element));
        }
        answer.candidates()
                .forEach(group -> table.addRow(
                        row(answer, "candidate_risk_group", group.path("id").asText(), group)));
        return table;
    }

    private static @Nullable Object[] row(Answer answer, String kind, String id, JsonNode figures) {
        return Stream.concat(
                        Stream.of(kind, id, true, answer.text("confidence")),
                        FIELDS.stream().map(field -> cell(figures.at("/" + field))))
                .toArray();
    }

    private static Object cell(JsonNode value) {
        if (value.isNumber()) {
            return value.isIntegralNumber() ? value.asText() : String.valueOf(value.asDouble());
        }
        return value.isArray() ? String.join(";", Answer.texts(value)) : value.asText();
    }
}
