package io.netrel.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netrel.event.DeadLetter;
import io.netrel.event.Decoded;
import io.netrel.event.Envelope;
import io.netrel.event.Feed;
import io.netrel.event.Incoming;
import io.netrel.event.Origin;
import io.netrel.history.Loss;
import io.netrel.kafka.Topics;
import io.netrel.kafka.client.ReceiptHeader;
import io.netrel.kafka.recovery.UntoldLosses;
import io.netrel.kafka.status.LagPolicy;
import io.netrel.model.BadInputException;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Meters;
import io.netrel.monitor.Receipt;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes each input record into envelopes, keyed by network. A bad record becomes a dead letter, which has no key. Of
 * a record's headers only a receipt's id is passed on, with its last envelope.
 */
final class DecodeProcessor extends ContextualProcessor<byte[], byte[], String, OutputRecord> {
    private static final Logger LOG = LoggerFactory.getLogger(DecodeProcessor.class);
    private static final Instant END_OF_TIME = Instant.MAX.minus(Duration.ofDays(1));

    /** How often the logs are flushed. A replica that only decodes has no other timer. */
    static final Duration LOG_FLUSH_INTERVAL = Duration.ofSeconds(15);

    private static final Duration LOSS_CHECK_INTERVAL = Duration.ofSeconds(5);

    private final Topics topics;
    private final Meters meters;
    private final LagPolicy lagPolicy;
    private final Journal journal;
    private final UntoldLosses losses;
    private final Map<String, Feed> feeds = new HashMap<>();
    private final Set<Class<?>> loggedDefects = new HashSet<>();

    DecodeProcessor(ProcessorDependencies dependencies) {
        topics = dependencies.topics();
        meters = dependencies.meters();
        lagPolicy = dependencies.lagPolicy();
        journal = dependencies.journal();
        losses = dependencies.losses();
        dependencies.feeds().forEach(feed -> feeds.put(feed.topic(), feed));
    }

    @Override
    public void init(ProcessorContext<String, OutputRecord> context) {
        super.init(context);
        context.schedule(LOG_FLUSH_INTERVAL, PunctuationType.WALL_CLOCK_TIME, time -> journal.flushLogs());
        context.schedule(
                LOSS_CHECK_INTERVAL,
                PunctuationType.WALL_CLOCK_TIME,
                time -> losses.takeOverdue(Instant.ofEpochMilli(time)).forEach(this::tell));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata metadata = context().recordMetadata().orElseThrow();
        Feed feed = requireNonNull(feeds.get(metadata.topic()));
        Incoming incoming = new Incoming(
                new Origin(metadata.topic(), metadata.partition(), metadata.offset()),
                Instant.ofEpochMilli(record.timestamp()),
                requireNonNullElse(record.value(), new byte[0]),
                name -> Optional.ofNullable(record.headers().lastHeader(name))
                        .map(header -> header.value())
                        .map(value -> new String(value, UTF_8)));
        Meters.Input counters = meters.input(metadata.topic());
        counters.recordRead();
        losses.takeBefore(metadata.topic(), metadata.partition(), incoming.timestamp())
                .ifPresent(this::tell);
        String receiptId = ReceiptHeader.read(record.headers());
        Decoded decoded;
        List<byte[]> envelopes;
        try {
            Instant now = Instant.now();
            decoded = feed.decode(incoming, now);
            // Decoding refuses the events that are dated furthest ahead, so a record with a fault is measured without
            // that limit.
            Decoded measured = decoded.fault().isEmpty() ? decoded : feed.decode(incoming, END_OF_TIME);
            journal.clockSkew.measure(
                    measured.events(), incoming.origin(), now, lagPolicy.lagNanos(System.nanoTime()), counters);
            envelopes = Envelope.pack(incoming, decoded.events());
        } catch (BadInputException fault) {
            reject(feed, incoming, "unknown", String.valueOf(fault.getMessage()), receiptId);
            return;
        } catch (RuntimeException defect) {
            // If the exception stopped the stream, the record would fail again at every restart and block all later
            // ones.
            if (loggedDefects.add(defect.getClass())) {
                LOG.error("decoding {} failed; please report this", incoming.origin(), defect);
            }
            reject(feed, incoming, "unknown", "netrel failed to decode it; its log has the cause", receiptId);
            return;
        }
        counters.skipped(decoded.skipped());
        Optional<String> fault = decoded.fault();
        for (int i = 0; i < envelopes.size(); i++) {
            Record<String, OutputRecord> envelope = new OutputRecord("", envelopes.get(i))
                    .withKey(decoded.events().get(0).event().network());
            if (receiptId != null && fault.isEmpty() && i == envelopes.size() - 1) {
                ReceiptHeader.add(envelope.headers(), receiptId);
            }
            context().forward(envelope);
        }
        if (fault.isPresent()) {
            reject(feed, incoming, decoded.type(), fault.get(), receiptId);
        } else if (receiptId != null && envelopes.isEmpty()) {
            journal.addReceipt(new Receipt(receiptId, Fate.REJECTED, "it gives no status of an interface"));
        }
    }

    private void tell(Loss loss) {
        context().forward(LossRecord.write(loss));
    }

    private void reject(Feed feed, Incoming incoming, String type, String reason, @Nullable String receiptId) {
        meters.event(type, Fate.REJECTED);
        meters.input(feed.topic()).deadLetter();
        byte[] letter =
                DeadLetter.of(incoming.origin(), reason, feed.mayBeQuoted() ? incoming.value() : null, Instant.now());
        context().forward(new OutputRecord(topics.deadLetters(), letter).withKey(null));
        journal.addDeadLetter(incoming.origin(), reason);
        if (receiptId != null) {
            journal.addReceipt(new Receipt(receiptId, Fate.REJECTED, reason));
        }
    }
}
