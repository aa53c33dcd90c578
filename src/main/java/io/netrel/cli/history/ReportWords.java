package io.netrel.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.ResultJson;
import io.netrel.model.ElementRef;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that a report's table and its CSV share. */
final class ReportWords {
    private static final int MAX_PLAIN_DECIMALS = 40;

    private ReportWords() {}

    /** Returns the sign that marks a measured availability as an upper bound, or nothing if it is exact. */
    static String boundSign(JsonNode result) {
        return result.path("measured_availability").isNumber()
                        && result.path("no_data_seconds").asDouble() > 0
                ? "≤"
                : "";
    }

    static String remark(JsonNode result) {
        return join(
                result.has("refused") ? "refused: " + result.path("refused").asText() : "",
                result.path("partly_counted").asText(),
                ifSet(result, "predicted_for_worst_pair", "out while any pair is; the prediction is the worst pair's"));
    }

    static String outageRemark(JsonNode outage) {
        return join(
                ifSet(outage, "began_earlier", "began before the period"),
                ifSet(outage, "ongoing", "still out at the end"),
                ifSet(outage, "by_definition", "out even with every element up"),
                ifSet(outage, "more_causes", "later causes were not looked for"));
    }

    static String causes(JsonNode outage) {
        return outage.path("causes").valueStream().map(ReportWords::label).collect(Collectors.joining(", "));
    }

    static String maintenances(JsonNode outage) {
        return outage.path("maintenances").valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
    }

    static String label(JsonNode element) {
        return ResultJson.elementOf(element).map(ElementRef::label).orElse("");
    }

    static String plain(JsonNode number) {
        BigDecimal value = number.decimalValue().stripTrailingZeros();
        return value.scale() > MAX_PLAIN_DECIMALS ? value.toString() : value.toPlainString();
    }

    private static String ifSet(JsonNode object, String field, String words) {
        return object.path(field).asBoolean() ? words : "";
    }

    private static String join(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("; "));
    }
}
