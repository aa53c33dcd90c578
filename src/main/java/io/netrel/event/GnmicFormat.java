package io.netrel.event;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.BadInputException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** gnmic's {@code event} format, for the OpenConfig and SR Linux models. */
final class GnmicFormat implements FeedFormat {
    /** Whole paths, since subinterfaces have the same leaf. */
    private static final Set<String> STATUS =
            Set.of("/interfaces/interface/state/oper-status", "/interface/oper-state");

    private static final Set<String> INTERFACE = Set.of("/interfaces/interface", "/interface");
    private static final List<String> DEVICE_TAGS = List.of("source", "target");
    private static final List<String> INTERFACE_TAGS = List.of("interface_name");

    @Override
    public void decode(Incoming record, @Nullable String network, Decoded into) {
        Telemetry.each(
                Telemetry.parse(record.value()),
                into,
                sample -> read(sample, record.timestamp(), requireNonNull(network), into));
    }

    private static void read(JsonNode sample, Instant otherwise, String network, Decoded into) {
        if (!sample.isObject()
                || sample.has("updates")
                || !(sample.has("tags") || sample.has("values") || sample.has("timestamp"))) {
            throw new BadInputException("it is not a gnmic event; set format: event in gnmic's output");
        }
        Optional<Boolean> down = Optional.empty();
        for (JsonNode deleted : sample.path("deletes")) {
            String path = Telemetry.plainPath(deleted.asText());
            if (STATUS.contains(path) || INTERFACE.contains(path)) {
                down = Optional.of(true);
            }
        }
        for (Map.Entry<String, JsonNode> value : sample.path("values").properties()) {
            if (value.getKey().contains("oper") && STATUS.contains(Telemetry.plainPath(value.getKey()))) {
                down = Telemetry.isDown(value.getValue());
            }
        }
        if (down.isEmpty()) {
            into.skip();
            return;
        }
        JsonNode tags = sample.path("tags");
        Port port = Telemetry.port(Telemetry.names(DEVICE_TAGS, tags), Telemetry.names(INTERFACE_TAGS, tags));
        into.add(new Event.PortState(network, port, down.get()), Times.read(sample.path("timestamp"), otherwise));
    }
}
