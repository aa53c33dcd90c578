package io.netrel.monitor.publish;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.store.StateKey;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * Computes and stores a 64-bit digest of each result that a network has on the results topic, so that the next monitor
 * of the network can tell which it need not write.
 *
 * <p>One event may change hundreds of results, so many digests share a stored record. A digest covers its target's id,
 * and so needs no key of its own.
 */
final class ResultDigests {
    private static final String SUBJECT = "digests";
    private static final int DIGESTS_PER_PAGE = 256;

    /**
     * A digest keeps 32 of a figure's 52 fraction bits, or over 9 digits. The last bits depend on the order of the
     * sums, and a network that was edited is compiled to another tree after a restart.
     */
    private static final int IGNORED_BITS = 20;

    /** 2^64 divided by the golden ratio, which is odd. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final String network;
    private final Outbox outbox;
    private final long seed;
    private final Map<Integer, long[]> pages = new HashMap<>();

    ResultDigests(String network, Outbox outbox) {
        this.network = network;
        this.outbox = outbox;
        seed = mix(0, outbox.resultsIdentity());
    }

    static boolean owns(StateKey key) {
        return key.subject().equals(SUBJECT);
    }

    /** Loads a stored record, and returns its digests. */
    long[] restore(StateKey key, JsonNode value) {
        LongBuffer stored = ByteBuffer.wrap(
                        Base64.getDecoder().decode(value.path(SUBJECT).asText()))
                .asLongBuffer();
        long[] page = new long[stored.remaining()];
        stored.get(page);
        pages.put(Integer.valueOf(key.id()), page);
        return page;
    }

    /** Returns the digest of a result. It also depends on the results' identity, so a new topic matches none. */
    long of(JsonNode result) {
        return mix(seed, result);
    }

    /** Replaces the stored digests, and writes only the records that change. */
    void store(long[] digests) {
        int count = (digests.length + DIGESTS_PER_PAGE - 1) / DIGESTS_PER_PAGE;
        for (int number = 0; number < count; number++) {
            int from = number * DIGESTS_PER_PAGE;
            long[] page = Arrays.copyOfRange(digests, from, Math.min(digests.length, from + DIGESTS_PER_PAGE));
            if (!Arrays.equals(page, pages.put(number, page))) {
                ByteBuffer bytes = ByteBuffer.allocate(page.length * Long.BYTES);
                bytes.asLongBuffer().put(page);
                outbox.store(keyOf(number), Json.bytes(Stored.record().put(SUBJECT, bytes.array())));
            }
        }
        for (int number = count; pages.remove(number) != null; number++) {
            outbox.store(keyOf(number), null);
        }
    }

    private String keyOf(int page) {
        return new StateKey(StateKey.Kind.RESULT, SUBJECT, String.valueOf(page)).encode(network);
    }

    private static long mix(long digest, JsonNode value) {
        if (value.isDouble() || value.isInt()) {
            // Round to the nearest, so that 0.25 and its neighbours on both sides agree.
            return mix(
                    digest,
                    (Double.doubleToLongBits(value.doubleValue()) + (1L << (IGNORED_BITS - 1))) >>> IGNORED_BITS);
        } else if (value.isValueNode()) {
            return mix(digest, value.asText());
        }
        long mixed = mix(digest, value.size());
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            mixed = mix(mixed, field.getKey().hashCode());
        }
        for (JsonNode child : value) {
            mixed = mix(mixed, child);
        }
        return mixed;
    }

    private static long mix(long digest, String text) {
        long mixed = mix(digest, text.length());
        for (int i = 0; i < text.length(); i++) {
            mixed = mix(mixed, text.charAt(i));
        }
        return mixed;
    }

    /** One step of a multiplicative hash. It is one-to-one in either argument, so a single change always shows. */
    private static long mix(long digest, long word) {
        long product = (digest ^ word) * MULTIPLIER;
        return product ^ (product >>> Integer.SIZE);
    }
}
