package io.netrel.alertmanager;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One alert as Alertmanager takes it at {@code POST /api/v2/alerts}.
 *
 * @param labels its identity, so every value that changes while it fires is an annotation
 * @param endsAt null while it fires until further notice
 * @param news the values whose change is pushed at once. Other annotations wait for the next resend
 * @param annotations called only when the alert is sent
 */
record PostableAlert(
        Map<String, String> labels,
        Instant startsAt,
        @Nullable Instant endsAt,
        String url,
        List<?> news,
        Supplier<Map<String, String>> annotations) {
    /** Alertmanager tells receivers "resolved" when an alert expires, even if its sender has only died. */
    static final Duration EXPIRY = Duration.ofDays(7);

    static final String ORIGIN = "netrel";

    boolean isOpen() {
        return endsAt == null;
    }

    ObjectNode toJson(Instant now) {
        ObjectNode object = Json.object();
        labels.forEach(object.putObject("labels")::put);
        annotations.get().forEach(object.putObject("annotations")::put);
        return object.put("startsAt", startsAt.toString())
                .put("endsAt", (endsAt == null ? now.plus(EXPIRY) : endsAt).toString())
                .put("generatorURL", url);
    }
}
