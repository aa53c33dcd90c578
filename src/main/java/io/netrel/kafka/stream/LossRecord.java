package io.netrel.kafka.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.history.Loss;
import io.netrel.json.Json;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Tells every partition of the repartition topic of a loss of input records. To a replica that awaits its upgrade it is
 * an envelope with no events.
 */
final class LossRecord {
    /** No network has this name. */
    static final String KEY = "";

    private LossRecord() {}

    static Record<String, OutputRecord> write(Loss loss) {
        byte[] value = Json.bytes(Json.object()
                .put("version", 1)
                .put("loss", loss.id())
                .put("found", loss.found().toEpochMilli())
                .put("resumed", loss.resumed().toEpochMilli()));
        return new OutputRecord("", value).withKey(KEY);
    }

    static Loss read(byte[] value) {
        JsonNode json = Json.parseOwn(value);
        return new Loss(
                json.path("loss").asText(),
                Instant.ofEpochMilli(json.path("found").asLong()),
                Instant.ofEpochMilli(json.path("resumed").asLong()));
    }
}
