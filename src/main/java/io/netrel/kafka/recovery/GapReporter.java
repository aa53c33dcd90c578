package io.netrel.kafka.recovery;

import io.netrel.monitor.Meters;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports, in the log and in a counter, that records were lost before they were read. */
public final class GapReporter {
    private static final Logger LOG = LoggerFactory.getLogger(GapReporter.class);

    public final UntoldLosses untold = new UntoldLosses();

    private final Meters meters;
    private final Map<TopicPartition, Long> lastOutOfRange = new ConcurrentHashMap<>();
    private final AtomicBoolean replayNeeded = new AtomicBoolean();

    public GapReporter(Meters meters) {
        this.meters = meters;
    }

    public void offsetOutOfRange(TopicPartition partition, long offset) {
        // An empty partition keeps its offset, and so has the same loss at each start.
        untold.add(partition, partition + " " + offset, Instant.now());
        report(
                partition.topic(),
                "offset " + offset + " of partition " + partition.partition()
                        + " is out of range, so records may have expired unread; going on from the earliest one");
    }

    /** Reports a loss from one of the stream's two internal topics, which a replay of the inputs can make good. */
    public void internalOffsetOutOfRange(TopicPartition partition, long offset) {
        // The offset stays out of range if other replicas prevent the replay, and must not ask for one again.
        if (!Long.valueOf(offset).equals(lastOutOfRange.put(partition, offset))) {
            report(
                    partition.topic(),
                    "offset " + offset + " of partition " + partition.partition()
                            + " is out of range, so records are lost; the events that Kafka still has are read again");
            replayNeeded.set(true);
        }
    }

    public boolean isReplayRequested() {
        return replayNeeded.get();
    }

    /** Returns true once after each loss that {@link #internalOffsetOutOfRange} has reported. */
    public boolean takeReplayRequest() {
        return replayNeeded.getAndSet(false);
    }

    void stateRemoved(TopicPartition changelog, long start) {
        report(
                changelog.topic(),
                "the stored state before offset " + start + " of partition " + changelog.partition()
                        + " has been removed; when the stream starts, it rebuilds from the topology files and the"
                        + " events that Kafka still has");
    }

    void topicRecreated(String topic) {
        Instant now = Instant.now();
        untold.add(new TopicPartition(topic, UntoldLosses.WHOLE_TOPIC), topic + " " + now, now);
        report(topic, "the topic was deleted and created again, and whatever it held unread is lost");
    }

    void stateLost(String changelog) {
        report(
                changelog,
                "the stored networks are lost; rebuilding from the topology files and the events that Kafka still has");
    }

    public void transactionAborted(String changelog, List<TopicPartition> partitions) {
        report(
                changelog,
                "Kafka had left a transaction hanging in " + partitions + "; it is aborted, and the events that Kafka"
                        + " still has are read again, so alerts and dead letters may be missing or repeated");
    }

    private void report(String topic, String description) {
        meters.input(topic).gap();
        LOG.warn("gap in {}: {}", topic, description);
    }
}
