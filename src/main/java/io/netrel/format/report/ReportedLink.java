package io.netrel.format.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The reports that are taken to be about one link. Each is held by its local end. */
final class ReportedLink {
    private static final Comparator<ReportEnd> BEST_PORT = Comparator.comparing(ReportEnd::hasSurePort)
            .thenComparing(end -> !end.interfaceName().isEmpty())
            .thenComparing(end -> end.isLocal);

    private final List<ReportEnd> reports = new ArrayList<>();
    /** The earliest report. */
    private ReportEnd first;
    /** The end that says most about the port on the device whose id sorts first. */
    private ReportEnd low;

    private ReportEnd high;
    private String label;

    ReportedLink(ReportEnd report) {
        reports.add(report);
        first = report;
        label = report.report.label();
        low = report.device.compareTo(report.other.device) <= 0 ? report : report.other;
        high = low.other;
    }

    List<ReportEnd> reports() {
        return reports;
    }

    ReportEnd first() {
        return first;
    }

    ReportEnd low() {
        return low;
    }

    ReportEnd high() {
        return high;
    }

    /** Returns the end that says most about the port on the same device as {@code end}. */
    ReportEnd bestEndAt(ReportEnd end) {
        return isLoop() ? end : end.device.equals(low.device) ? low : high;
    }

    Stream<ReportEnd> ends() {
        return reports.stream().flatMap(report -> Stream.of(report, report.other));
    }

    String describe() {
        return low.describe() + "--" + high.describe();
    }

    boolean isLoop() {
        return low.device.equals(high.device);
    }

    boolean isBundle() {
        return !low.hasSurePort()
                && !high.hasSurePort()
                && ends().anyMatch(end -> end.port.kind() == PortName.Kind.BUNDLE);
    }

    boolean hasOtherLabelThan(ReportedLink link) {
        return !label.isEmpty() && !link.label.isEmpty() && !label.equals(link.label);
    }

    /** Takes over the reports of another link between the same devices. */
    void absorb(ReportedLink link) {
        reports.addAll(link.reports);
        first = link.first.index < first.index ? link.first : first;
        label = label.isEmpty() ? link.label : label;
        if (!isLoop()) {
            low = BEST_PORT.compare(link.low, low) > 0 ? link.low : low;
            high = BEST_PORT.compare(link.high, high) > 0 ? link.high : high;
        }
    }

    /** Returns the fields of all the reports. It refuses reports that give the link different failure models. */
    ObjectNode fields(Remarks remarks) {
        ObjectNode fields = Json.object();
        reports.sort(Comparator.comparingInt(report -> report.index));
        for (ReportEnd report : reports) {
            for (Map.Entry<String, JsonNode> field : report.report.fields().properties()) {
                JsonNode earlier = fields.get(field.getKey());
                fields.set(
                        field.getKey(),
                        earlier == null
                                ? field.getValue().deepCopy()
                                : combine(field.getKey(), earlier, field.getValue(), report, remarks));
            }
        }
        return fields;
    }

    private JsonNode combine(String field, JsonNode earlier, JsonNode later, ReportEnd report, Remarks remarks) {
        if (earlier instanceof ArrayNode list && later instanceof ArrayNode more) {
            return list.addAll(more);
        }
        if (earlier.equals(later) || field.equals("id") || field.equals("directed")) {
            return earlier;
        }
        boolean isNumber = earlier.isTextual()
                && later.isTextual()
                && !field.equals("state")
                && !field.equals("hazard")
                && !field.equals("module");
        int order = isNumber ? new BigDecimal(earlier.asText()).compareTo(new BigDecimal(later.asText())) : 1;
        if (order == 0) {
            return earlier;
        }
        JsonNode worse = switch (field) {
            case "state" -> earlier.asText().equals("down") ? earlier : later;
            case "capacity" -> order < 0 ? earlier : later;
            case "length_km" -> order > 0 ? earlier : later;
            default ->
                throw report.location()
                        .fault("this row and " + first.location().unit() + " "
                                + first.location().number() + " are both the link " + Text.quote(describe())
                                + ", but differ in " + field + "; make them agree, or leave one blank");
        };
        remarks.suspect(
                report.location(),
                "link",
                describe(),
                "two rows of one link differ in " + field + "; the worse value is used");
        return worse;
    }
}
