package io.netrel.kafka.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Origin;
import io.netrel.monitor.Receipt;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.LoggerFactory;

/**
 * Keeps and logs what became of the records that this replica has read: their receipts, dead letters and clock skew. It
 * is in memory, and outlives a restart of the stream. Any thread may use it.
 */
public final class Journal {
    static final int MAX_RECEIPTS = 5_000;

    private static final int MAX_TEXT_CHARS = 2_000;

    final ClockSkew clockSkew;

    private final RecentDeadLetters deadLetters;

    /** By id, oldest first. */
    private final Map<String, Receipt> receipts = new LinkedHashMap<>();

    public Journal() {
        this(LoggerFactory.getLogger(Journal.class)::warn, InstantSource.system());
    }

    Journal(Consumer<String> log, InstantSource clock) {
        clockSkew = new ClockSkew(log, clock);
        deadLetters = new RecentDeadLetters(log, clock);
    }

    public synchronized Optional<Receipt> receipt(String id) {
        return Optional.ofNullable(receipts.get(id));
    }

    /** Returns the latest dead letters without their values, newest first. */
    public List<JsonNode> deadLetters() {
        return deadLetters.latest();
    }

    /** Makes a receipt readable. It replaces any earlier one with its id. */
    synchronized void addReceipt(Receipt receipt) {
        receipts.remove(receipt.id());
        receipts.put(
                receipt.id(),
                new Receipt(receipt.id(), receipt.fate(), StringUtils.abbreviate(receipt.detail(), MAX_TEXT_CHARS)));
        if (receipts.size() > MAX_RECEIPTS) {
            receipts.remove(receipts.keySet().iterator().next());
        }
    }

    void addDeadLetter(Origin origin, String reason) {
        deadLetters.add(origin, StringUtils.abbreviate(reason, MAX_TEXT_CHARS));
    }

    /** Logs how many messages were left out, once that is due. */
    void flushLogs() {
        deadLetters.flushLog();
        clockSkew.flushLog();
    }

    /** Returns a record's position as the log gives it. */
    static String place(Origin origin) {
        return origin.topic() + ", partition " + origin.partition() + ", offset " + origin.offset();
    }
}
