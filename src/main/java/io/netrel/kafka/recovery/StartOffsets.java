package io.netrel.kafka.recovery;

import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.ExceptionChain;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.Right;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the records that were removed from the start of a partition where Kafka would raise no error. A consumer meets
 * an offset out of range only if it has an offset, and otherwise begins silently at whatever is left. That holds for an
 * input partition from which nothing has been read yet, and always for the changelog.
 *
 * <p>So the group gets a committed offset at the start of each input partition that has none. Compaction never moves
 * the start of the changelog, so any move is a loss. The group's offset for the changelog says how much of that loss
 * has been dealt with.
 */
public final class StartOffsets {
    private static final Logger LOG = LoggerFactory.getLogger(StartOffsets.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(10);

    /** The timeout is short, so that another replica's offline partition does not hold up this one's progress. */
    private static final int CHECK_TIMEOUT_MILLIS = 1_000;

    private final KafkaClients clients;
    private final String group;
    private final GapReporter gaps;
    private final Map<TopicPartition, Long> reported = new HashMap<>();
    private final Map<TopicPartition, Long> replayed = new HashMap<>();
    private boolean hasLookedForRecreation;
    private long lastCheckNanos = System.nanoTime();

    public StartOffsets(KafkaClients clients, String group, GapReporter gaps) {
        this.clients = clients;
        this.group = group;
        this.gaps = gaps;
    }

    /** Reports a loss from the changelog that has not been dealt with, and returns true once to ask for a replay. */
    public boolean needsReplay(Admin admin, List<TopicPartition> changelog) {
        Map<TopicPartition, Long> lost = reportLosses(admin, starts(admin, changelog, new ListOffsetsOptions()));
        boolean isNew = !replayed.entrySet().containsAll(lost.entrySet());
        replayed.putAll(lost);
        return isNew;
    }

    /**
     * Reports a changelog that was deleted and created again while no daemon ran, and returns true if so. It has never
     * held a record, although events have been applied. Only the first call looks: later the topic's id shows it.
     */
    public boolean wasRecreated(Admin admin, List<TopicPartition> repartitioned, List<TopicPartition> changelog) {
        if (hasLookedForRecreation) {
            return false;
        }
        Map<TopicPartition, Long> committed = clients.committedOffsets(admin, group);
        boolean recreated = repartitioned.stream().anyMatch(partition -> committed.getOrDefault(partition, 0L) > 0)
                && offsets(admin, changelog, OffsetSpec.latest(), new ListOffsetsOptions()).values().stream()
                        .allMatch(end -> end == 0);
        hasLookedForRecreation = true;
        if (recreated) {
            gaps.stateLost(changelog.get(0).topic());
        }
        return recreated;
    }

    /** Reports a loss while the stream runs. The state in memory is still whole, so the replay waits for a restart. */
    public void checkIfDue(Admin admin, List<TopicPartition> changelog) {
        if (System.nanoTime() - lastCheckNanos > CHECK_INTERVAL.toNanos()) {
            lastCheckNanos = System.nanoTime();
            try {
                reportLosses(admin, starts(admin, changelog, new ListOffsetsOptions().timeoutMs(CHECK_TIMEOUT_MILLIS)));
            } catch (ClusterException e) {
                LOG.debug("cannot check the start of the changelog: {}", e.reason());
            }
        }
    }

    /**
     * Commits the start of each read partition that has no offset, and of each changelog partition that has lost
     * records. Kafka accepts that only while the group has no members, so the first replica to start does it.
     */
    public void commit(Admin admin, List<TopicPartition> read, List<TopicPartition> changelog) {
        Map<TopicPartition, Long> committed = clients.committedOffsets(admin, group);
        List<TopicPartition> unread = read.stream()
                .filter(partition -> !committed.containsKey(partition))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        starts(admin, Stream.concat(unread.stream(), changelog.stream()).toList(), new ListOffsetsOptions())
                .forEach((partition, start) -> {
                    if (start > 0 || unread.contains(partition)) {
                        offsets.put(partition, new OffsetAndMetadata(start));
                    }
                });
        if (offsets.isEmpty()) {
            return;
        }
        try {
            clients.await(
                    admin.alterConsumerGroupOffsets(group, offsets).all(), Right.onGroup(AclOperation.READ, group));
        } catch (ClusterException e) {
            if (!ExceptionChain.contains(e, UnknownMemberIdException.class)
                    && !ExceptionChain.contains(e, RebalanceInProgressException.class)) {
                throw e;
            }
        }
    }

    private Map<TopicPartition, Long> reportLosses(Admin admin, Map<TopicPartition, Long> changelogStarts) {
        Map<TopicPartition, Long> lost = new HashMap<>(changelogStarts);
        Map<TopicPartition, Long> dealtWith = clients.committedOffsets(admin, group);
        lost.entrySet().removeIf(start -> start.getValue() <= dealtWith.getOrDefault(start.getKey(), 0L));
        lost.forEach((partition, start) -> {
            if (!start.equals(reported.put(partition, start))) {
                gaps.stateRemoved(partition, start);
            }
        });
        return lost;
    }

    private Map<TopicPartition, Long> starts(Admin admin, List<TopicPartition> partitions, ListOffsetsOptions options) {
        return offsets(admin, partitions, OffsetSpec.earliest(), options);
    }

    private Map<TopicPartition, Long> offsets(
            Admin admin, List<TopicPartition> partitions, OffsetSpec which, ListOffsetsOptions options) {
        Map<TopicPartition, OffsetSpec> asked =
                partitions.stream().collect(Collectors.toMap(Function.identity(), any -> which));
        Map<TopicPartition, Long> found = new HashMap<>();
        clients.await(admin.listOffsets(asked, options).all())
                .forEach((partition, reply) -> found.put(partition, reply.offset()));
        return found;
    }
}
