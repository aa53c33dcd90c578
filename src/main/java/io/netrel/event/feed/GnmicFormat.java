package io.netrel.event.feed;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Incoming;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Decodes interface states from gnmic's {@code event} format, in which every value is named by its whole path. */
public final class GnmicFormat implements FeedFormat {
    /** Flattening copies a path for each value under it, so it goes no deeper than an interface's status can be. */
    private static final int MAX_NESTED_PATH_CHARS = 160;

    @Override
    public void decode(Incoming record, @Nullable String network, EventCollector collector) {
        TelemetrySamples.forEachSample(
                deletesFirst(TelemetrySamples.parseJson(record.value())),
                collector,
                sample -> decodeSample(sample, record.timestamp(), requireNonNull(network), collector));
    }

    private static void decodeSample(JsonNode sample, Instant sent, String network, EventCollector collector) {
        if (!sample.isObject()
                || sample.has("updates")
                || !(sample.has("tags") || sample.has("values") || sample.has("timestamp"))) {
            throw new BadInputException("it is not a gnmic event; set format: event in gnmic's output");
        }
        PortReports reports = new PortReports(sample, DeviceNames::ofGnmic, sent, network, collector);
        GnmiSample gnmi = new GnmiSample(sample, flat(sample.path("values")), reports);
        for (JsonNode deleted : sample.path("deletes")) {
            gnmi.readDeletion(StatusLeaf.under(deleted.asText()));
        }
        gnmi.readWholePaths();
        reports.finish();
    }

    /**
     * A device replaces a node by deleting and updating it in one notification. gnmic writes the deletes last, where
     * they would override the updates, whose time is the same.
     */
    private static JsonNode deletesFirst(JsonNode samples) {
        if (!samples.isArray()
                || samples.size() < 2
                || !samples.get(samples.size() - 1).has("deletes")) {
            return samples;
        }
        ArrayNode sorted = Json.array();
        samples.valueStream()
                .sorted(Comparator.comparing(sample -> !sample.has("deletes")))
                .forEach(sorted::add);
        return sorted;
    }

    /** gnmic flattens a JSON object, but passes on a JSON list that is the whole value of an update. */
    private static JsonNode flat(JsonNode values) {
        for (JsonNode value : values) {
            if (hasObject(value)) {
                ObjectNode flat = Json.object();
                values.forEachEntry((path, nested) -> flatten(path, nested, flat));
                return flat;
            }
        }
        return values;
    }

    private static void flatten(String path, JsonNode value, ObjectNode flat) {
        if (path.length() > MAX_NESTED_PATH_CHARS && value.isContainerNode()) {
            return;
        }
        if (value.isObject()) {
            value.forEachEntry((name, child) -> flatten(path + "/" + name, child, flat));
        } else if (hasObject(value)) {
            for (int i = 0; i < value.size(); i++) {
                flatten(path + "." + i, value.get(i), flat);
            }
        } else {
            flat.set(path, value);
        }
    }

    private static boolean hasObject(JsonNode value) {
        return value.isObject() || value.path(0).isObject();
    }
}
