package io.netrel.event.feed;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Incoming;
import io.netrel.model.BadInputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes interface states from Telegraf's metrics of SNMP polls, SNMP traps and gNMI, in JSON or line protocol. */
public final class TelegrafFormat implements FeedFormat {
    /** The distinguished name of the object in which NX-OS keeps the state of a port or a port channel. */
    private static final Pattern NX_OS_PORT = Pattern.compile("sys/intf/(?:phys|aggr)-\\[([^]]++)]/(?:phys|aggrif)");

    @Override
    public void decode(Incoming record, @Nullable String network, EventCollector collector) {
        Consumer<JsonNode> read = metric -> {
            if (!metric.path("fields").isObject()) {
                throw new BadInputException("it is not a Telegraf metric, which has fields");
            }
            PortReports reports = new PortReports(
                    metric, DeviceNames::ofTelegraf, record.timestamp(), requireNonNull(network), collector);
            if (!SnmpMetrics.read(metric, reports)) {
                readStreamed(metric, reports);
            }
            reports.finish();
        };
        String text = textOf(record.value()).replace("\uFEFF", "").strip();
        if (text.startsWith("{") || text.startsWith("[")) {
            JsonNode json = TelemetrySamples.parseJson(record.value());
            TelemetrySamples.forEachSample(json.has("metrics") ? json.get("metrics") : json, collector, read);
        } else {
            LineProtocolParser lines = new LineProtocolParser(text);
            if (!lines.hasNext()) {
                collector.countSkipped();
            }
            while (lines.hasNext()) {
                collector.catchingFault(() -> read.accept(lines.next()));
            }
        }
    }

    /** Returns a record's text, which is UTF-8 unless it starts with the byte order mark of UTF-16. */
    private static String textOf(byte[] value) {
        boolean wide = value.length > 0 && (value[0] == (byte) 0xFE || value[0] == (byte) 0xFF);
        return new String(value, wide ? UTF_16 : UTF_8);
    }

    /**
     * Reads a metric of streaming telemetry. The tag {@code path}, if there is one, is the start of a field's path, and
     * the field's name is its end.
     */
    private static void readStreamed(JsonNode metric, PortReports reports) {
        JsonNode tags = metric.path("tags");
        JsonNode fields = metric.path("fields");
        String path = tags.path("path").asText("");
        if (fields.has("operSt") && (fields.has("dn") || tags.has("dn"))) {
            Matcher port = NX_OS_PORT.matcher(
                    (fields.has("dn") ? fields : tags).get("dn").asText());
            if (port.matches()) {
                reports.add(List.of(port.group(1)), () -> OperStatus.of(fields.get("operSt")));
            }
        } else if (fields.size() == 1 && fields.path("operation").asText().equals("delete")) {
            // The metric does not say what was deleted under its path, so only the status's own path is certain.
            new GnmiSample(metric, fields, reports).readDeletion(StatusLeaf.at(path));
        } else {
            new GnmiSample(metric, fields, reports).readPathEnds(path);
        }
    }
}
