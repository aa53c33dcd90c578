package io.netrel.monitor.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The unbroken series of reports that say the same as a stored one, such as the polls of a port that stays down.
 *
 * @param since the time of the first of them
 * @param confirmedAt when they start to count for alerts, if all of them were old when they arrived
 */
public record Streak(Instant since, @Nullable Instant confirmedAt) {
    static Streak read(JsonNode json, Instant time) {
        return new Streak(
                json.has("since") ? Instant.ofEpochMilli(json.get("since").asLong()) : time,
                json.has("confirmed_at")
                        ? Instant.ofEpochMilli(json.get("confirmed_at").asLong())
                        : null);
    }

    void writeTo(ObjectNode object, Instant time) {
        if (!since.equals(time)) {
            object.put("since", since.toEpochMilli());
        }
        if (confirmedAt != null) {
            object.put("confirmed_at", confirmedAt.toEpochMilli());
        }
    }

    public boolean isConfirmed(Instant now) {
        return confirmedAt == null || !now.isBefore(confirmedAt);
    }
}
