package io.netrel.kafka.stream;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Envelope;
import io.netrel.event.Origin;
import io.netrel.history.Loss;
import io.netrel.json.Json;
import io.netrel.kafka.Topics;
import io.netrel.kafka.client.ReceiptHeader;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.status.PartitionAssignment;
import io.netrel.monitor.Monitor;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.Receipt;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Runs one partition's monitor. Its state and its output are committed in one transaction with its input. */
final class NetworkProcessor extends ContextualProcessor<String, OutputRecord, String, OutputRecord> {
    /** The interval while events or evaluations are under way, or the replica is catching up. */
    static final Duration FAST_TICK_INTERVAL = Duration.ofMillis(15);

    /** Every tick leads to a transaction, so an idle daemon ticks only as often as the alerts' timers need. */
    private static final Duration IDLE_TICK_INTERVAL = Duration.ofMillis(500);

    private final ProcessorDependencies dependencies;
    private @Nullable PartitionTask task;

    NetworkProcessor(ProcessorDependencies dependencies) {
        this.dependencies = dependencies;
    }

    @Override
    public void init(ProcessorContext<String, OutputRecord> context) {
        super.init(context);
        task = new PartitionTask(context);
        task.restore();
    }

    @Override
    public void process(Record<String, OutputRecord> record) {
        PartitionTask currentTask = requireNonNull(task);
        byte[] envelope = requireNonNull(record.value().value());
        String receiptId = ReceiptHeader.read(record.headers());
        if (LossRecord.KEY.equals(record.key())) {
            currentTask.losses.add(LossRecord.read(envelope));
            // The histories store it at a tick, which must be in this record's transaction.
            currentTask.tick();
        } else if (receiptId == null) {
            Envelope.unpack(envelope, currentTask.monitor::receive);
        } else {
            currentTask.receiveWithReceipt(envelope, receiptId);
        }
        currentTask.scheduleFastTick();
    }

    @Override
    public void close() {
        if (task != null) {
            task.monitor.close();
            task.partition.close();
            task = null;
        }
    }

    /**
     * The monitor and its timers from {@code init} to {@code close}. Kafka Streams may initialise a processor again.
     */
    private final class PartitionTask implements Outbox, Loss.Source {
        private final ProcessorContext<String, OutputRecord> context;
        private final KeyValueStore<String, byte[]> store;
        private final Topics topics = dependencies.topics();
        private final Monitor monitor;
        private final PartitionAssignment.LocalPartition partition;

        /** These wait for the next views, so that whoever reads a receipt then finds its event's effect. */
        private final List<Receipt> pendingReceipts = new ArrayList<>();

        private final List<Loss> losses = new ArrayList<>();

        private @Nullable Cancellable fastTick;

        PartitionTask(ProcessorContext<String, OutputRecord> context) {
            this.context = context;
            store = context.getStateStore(StreamNames.STORE);
            partition = dependencies.assignment().open(context.taskId().partition());
            monitor = new Monitor(
                    dependencies.monitorSettings(),
                    this,
                    dependencies.meters(),
                    dependencies.workers(),
                    Clock.systemUTC());
        }

        void restore() {
            Map<String, byte[]> stored = new HashMap<>();
            try (KeyValueIterator<String, byte[]> all = store.all()) {
                all.forEachRemaining(entry -> stored.put(entry.key, entry.value));
            }
            monitor.restore(stored);
            context.schedule(IDLE_TICK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, time -> tick());
            scheduleFastTick();
        }

        /** The receipt is that of the last event, which for a topology is the part that completes it. */
        void receiveWithReceipt(byte[] envelope, String receiptId) {
            List<Consumer<@Nullable String>> deliveries = new ArrayList<>();
            Envelope.unpack(
                    envelope, (event, stamp, sent) -> deliveries.add(id -> monitor.receive(event, stamp, sent, id)));
            for (int i = 0; i < deliveries.size(); i++) {
                deliveries.get(i).accept(i == deliveries.size() - 1 ? receiptId : null);
            }
        }

        void scheduleFastTick() {
            if (fastTick == null) {
                fastTick = context.schedule(FAST_TICK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, time -> tick());
            }
        }

        private void tick() {
            long now = System.nanoTime();
            boolean mayAlert = dependencies.lagPolicy().mayAlert(partition.openedAtNanos, now);
            monitor.tick(mayAlert, dependencies.lagPolicy().isCurrent(partition.openedAtNanos, now));
            partition.updateViews(monitor.views(), monitor.resolvedAlerts(), mayAlert && monitor.isEvaluated());
            partition.updateEndedIncidents(monitor.endedIncidents());
            pendingReceipts.forEach(dependencies.journal()::addReceipt);
            pendingReceipts.clear();
            if (monitor.isBusy() || !mayAlert) {
                scheduleFastTick();
            } else if (fastTick != null) {
                fastTick.cancel();
                fastTick = null;
            }
        }

        @Override
        public void store(String key, byte @Nullable [] value) {
            store.put(key, value);
        }

        @Override
        public void result(String key, byte @Nullable [] value) {
            context.forward(new OutputRecord(topics.results(), value).withKey(key));
        }

        @Override
        public void alert(String key, byte[] value) {
            context.forward(new OutputRecord(topics.alerts(), value).withKey(key));
        }

        @Override
        public void incident(String key, byte[] value) {
            if (dependencies.canWriteIncidents()) {
                context.forward(new OutputRecord(topics.incidents(), value).withKey(key));
            }
        }

        @Override
        public void deadLetter(byte[] value) {
            context.forward(new OutputRecord(topics.deadLetters(), value).withKey(null));
            JsonNode letter = Json.parseOwn(value);
            dependencies
                    .journal()
                    .addDeadLetter(Origin.read(letter), letter.path("reason").asText());
        }

        @Override
        public void receipt(Receipt receipt) {
            pendingReceipts.add(receipt);
        }

        @Override
        public List<Loss> losses() {
            return losses;
        }

        @Override
        public String resultsIdentity() {
            return dependencies.resultsIdentity();
        }
    }
}
