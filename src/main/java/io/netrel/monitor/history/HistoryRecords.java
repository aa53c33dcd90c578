package io.netrel.monitor.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.store.StateKey;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Writes the stored records of one network's history, and counts the heap that the history takes. */
final class HistoryRecords {
    /** What a record takes beside its content: its key and JSON, and its entries here and in the stream's store. */
    private static final int OVERHEAD_BYTES = 280;

    private static final String DATA = "data";

    /** Every report writes a record, so no tree is built. */
    private static final byte[] EMPTY = Json.bytes(Stored.record().put(DATA, ""));

    private static final int TAIL_BYTES = "\"}".length();

    private final String network;
    private final Outbox outbox;
    private long weight;

    HistoryRecords(String network, Outbox outbox) {
        this.network = network;
        this.outbox = outbox;
    }

    /** Returns the heap that packed bytes take: once as they are, and once in Base64 in the stream's store. */
    static long weightOf(int keyChars, int bytes) {
        return OVERHEAD_BYTES + keyChars + bytes * 7L / 3;
    }

    static byte[] bytesOf(JsonNode value) {
        return Base64.getDecoder().decode(value.path(DATA).asText());
    }

    long weight() {
        return weight;
    }

    void weigh(long change) {
        weight += change;
    }

    String keyOf(String subject, String id) {
        return new StateKey(StateKey.Kind.HISTORY, subject, id).encode(network);
    }

    void put(String key, @Nullable ObjectNode value) {
        outbox.store(key, value == null ? null : Json.bytes(value));
    }

    void putBytes(String key, byte @Nullable [] bytes) {
        if (bytes == null) {
            outbox.store(key, null);
            return;
        }
        byte[] text = Base64.getEncoder().encode(bytes);
        int head = EMPTY.length - TAIL_BYTES;
        byte[] value = Arrays.copyOf(EMPTY, EMPTY.length + text.length);
        System.arraycopy(text, 0, value, head, text.length);
        System.arraycopy(EMPTY, head, value, head + text.length, TAIL_BYTES);
        outbox.store(key, value);
    }
}
