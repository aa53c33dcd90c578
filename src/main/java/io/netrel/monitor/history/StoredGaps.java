package io.netrel.monitor.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Stored;
import io.netrel.history.History.Gap;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The times within a history whose data is lost, written through to the stored state. */
final class StoredGaps {
    static final String GAP = "gap";

    private static final long WEIGHT = HistoryRecords.weightOf(0, 200);

    private final HistoryRecords records;
    private final Map<String, Gap> byId = new HashMap<>();

    StoredGaps(HistoryRecords records) {
        this.records = records;
    }

    void restore(String id, JsonNode value) {
        byId.put(
                id,
                new Gap(
                        Instant.parse(value.path("from").asText()),
                        Instant.parse(value.path("to").asText()),
                        value.path("reason").asText()));
        records.weigh(WEIGHT);
    }

    List<Gap> snapshot() {
        return List.copyOf(byId.values());
    }

    /** Adds a gap, unless one has its id. */
    void add(String id, Gap gap) {
        if (byId.putIfAbsent(id, gap) == null) {
            records.put(
                    records.keyOf(GAP, id),
                    Stored.record()
                            .put("from", gap.from().toString())
                            .put("to", gap.to().toString())
                            .put("reason", gap.reason()));
            records.weigh(WEIGHT);
        }
    }

    void removeUpTo(Instant cut) {
        Map.copyOf(byId).forEach((id, gap) -> {
            if (!gap.to().isAfter(cut)) {
                byId.remove(id);
                records.put(records.keyOf(GAP, id), null);
                records.weigh(-WEIGHT);
            }
        });
    }
}
