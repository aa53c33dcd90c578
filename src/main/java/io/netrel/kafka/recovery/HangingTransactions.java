package io.netrel.kafka.recovery;

import static io.netrel.kafka.client.StreamNames.OFFSETS_TOPIC;

import io.netrel.kafka.Topics;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.ExceptionChain;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.KafkaErrors;
import io.netrel.kafka.client.Right;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.client.TopicCreator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeProducersOptions;
import org.apache.kafka.clients.admin.DescribeProducersResult;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds and aborts this installation's hanging transactions: those that are open in a partition although their
 * coordinator has finished with them. A broker that holds the only copy of a partition can leave one when it crashes or
 * loses power. Kafka never times it out, and it blocks every reader of committed records, the stream included.
 *
 * <p>The scan uses the admin requests of KIP-664, "Provide tooling to detect and abort hanging transactions". It lists
 * the open transactions of each partition, and keeps those of this installation's producers whose coordinator does not
 * list that partition.
 *
 * <p>A transactional id does not show its installation: {@code netrel-staging-a} may be the replica {@code staging-a}
 * of {@code netrel}. So a producer counts as this installation's only if it has this replica's id, or has written to
 * one of the two internal topics, which no other installation shares.
 */
public final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final Duration SCAN_INTERVAL = Duration.ofSeconds(10);

    /** The timeout is short, because scans run on the thread that also tracks progress. */
    private static final int REQUEST_TIMEOUT_MILLIS = 1_000;

    private final KafkaClients clients;
    private final Admin admin;
    private final Topics topics;
    private final String ownId;
    private final List<TopicPartition> watched;

    /** The producers that the latest listing has shown in the internal topics. */
    private final Set<Long> internalProducers = new HashSet<>();

    private final List<Right> newlyDenied = new ArrayList<>();
    private boolean offsetsLookupDone;
    private long lastScanNanos = System.nanoTime();

    private record OpenTransaction(TopicPartition partition, long producerId, long firstOffset) {}

    /** Creates a scanner for the partitions that the stream writes. */
    public HangingTransactions(
            KafkaClients clients, Admin admin, Topics topics, String instanceId, List<TopicPartition> written) {
        this.clients = clients;
        this.admin = admin;
        this.topics = topics;
        ownId = StreamNames.transactionalId(topics, instanceId);
        watched = new ArrayList<>(written);
    }

    /** Returns true if a scan was due and has found a hanging transaction. */
    public boolean scanIfDue() {
        return System.nanoTime() - lastScanNanos > SCAN_INTERVAL.toNanos() && !scan().isEmpty();
    }

    /** Aborts every hanging transaction, and returns their partitions. The stream must not be running. */
    public List<TopicPartition> abortAll() {
        List<TopicPartition> aborted = new ArrayList<>();
        scan().forEach((open, producer) -> {
            AbortTransactionSpec abort = new AbortTransactionSpec(
                    open.partition(),
                    open.producerId(),
                    (short) producer.producerEpoch(),
                    producer.coordinatorEpoch().orElse(0));
            try {
                clients.await(
                        admin.abortTransaction(abort).all(), new Right(AclOperation.CLUSTER_ACTION, "the cluster"));
                aborted.add(open.partition());
            } catch (ClusterException e) {
                if (!e.isRetriable()) {
                    watched.remove(open.partition());
                    LOG.error(
                            "Kafka has left a transaction hanging at offset {} of {}, which blocks its readers, and"
                                    + " netrel cannot abort it: {}; have it aborted with kafka-transactions.sh",
                            open.firstOffset(),
                            open.partition(),
                            e.reason());
                }
            }
        });
        return aborted;
    }

    private Map<OpenTransaction, ProducerState> scan() {
        lastScanNanos = System.nanoTime();
        try {
            watchOffsetsPartition();
            Map<OpenTransaction, ProducerState> suspects = listOpenTransactions();
            if (!newlyDenied.isEmpty()) {
                LOG.info(
                        "netrel cannot look for hanging transactions everywhere: {}",
                        KafkaErrors.denied(clients.cluster(), newlyDenied, null).reason());
                newlyDenied.clear();
            }
            if (!suspects.isEmpty()) {
                Map<Long, Set<TopicPartition>> knownPartitions = partitionsKnownToCoordinator(suspects.keySet());
                suspects.keySet().removeIf(open -> {
                    Set<TopicPartition> partitions = knownPartitions.get(open.producerId());
                    return partitions == null || partitions.contains(open.partition());
                });
            }
            if (!suspects.isEmpty()) {
                // A transaction that ended normally between the two requests looks hanging, but is not open now.
                suspects.keySet().retainAll(listOpenTransactions().keySet());
            }
            return suspects;
        } catch (ClusterException e) {
            LOG.debug("cannot look for hanging transactions: {}", e.reason());
            return Map.of();
        }
    }

    /**
     * Adds the group's partition of the offsets topic, which the same transactions write. Kafka chooses that partition
     * by the hash of the group's name.
     */
    private void watchOffsetsPartition() {
        if (offsetsLookupDone) {
            return;
        }
        try {
            TopicDescription topic = new TopicCreator(clients, admin, topics)
                    .describe(Set.of(OFFSETS_TOPIC))
                    .get(OFFSETS_TOPIC);
            if (topic != null) {
                int hash = topics.applicationId().hashCode();
                watched.add(new TopicPartition(
                        OFFSETS_TOPIC, Math.abs(hash % topic.partitions().size())));
                offsetsLookupDone = true;
            }
        } catch (ClusterException e) {
            offsetsLookupDone = isDeniedOrUnsupported(e);
            noteIfDenied(e, OFFSETS_TOPIC);
        }
    }

    private Map<OpenTransaction, ProducerState> listOpenTransactions() {
        Map<OpenTransaction, ProducerState> open = new HashMap<>();
        List<String> internalTopics = StreamNames.internalTopics(topics);
        internalProducers.clear();
        List<TopicPartition> asked = List.copyOf(watched);
        DescribeProducersResult replies =
                admin.describeProducers(asked, new DescribeProducersOptions().timeoutMs(REQUEST_TIMEOUT_MILLIS));
        for (TopicPartition partition : asked) {
            try {
                for (ProducerState producer :
                        clients.await(replies.partitionResult(partition)).activeProducers()) {
                    if (internalTopics.contains(partition.topic())) {
                        internalProducers.add(producer.producerId());
                    }
                    producer.currentTransactionStartOffset()
                            .ifPresent(first ->
                                    open.put(new OpenTransaction(partition, producer.producerId(), first), producer));
                }
            } catch (ClusterException e) {
                if (!isDeniedOrUnsupported(e)) {
                    throw e;
                }
                watched.remove(partition);
                noteIfDenied(e, partition.topic());
            }
        }
        return open;
    }

    /**
     * Returns, by producer id, the partitions that the coordinator has in each suspect's transaction. It omits
     * producers that are not a past or present replica of this installation.
     */
    private Map<Long, Set<TopicPartition>> partitionsKnownToCoordinator(Set<OpenTransaction> suspects) {
        ListTransactionsOptions ofSuspects = new ListTransactionsOptions()
                .filterProducerIds(
                        suspects.stream().map(OpenTransaction::producerId).toList())
                .timeoutMs(REQUEST_TIMEOUT_MILLIS);
        List<String> ids = clients.await(admin.listTransactions(ofSuspects).all()).stream()
                .filter(listed ->
                        listed.transactionalId().equals(ownId) || internalProducers.contains(listed.producerId()))
                .map(TransactionListing::transactionalId)
                .toList();
        Map<Long, Set<TopicPartition>> partitions = new HashMap<>();
        clients.await(admin.describeTransactions(
                                ids, new DescribeTransactionsOptions().timeoutMs(REQUEST_TIMEOUT_MILLIS))
                        .all())
                .values()
                .forEach(transaction -> partitions.put(transaction.producerId(), transaction.topicPartitions()));
        return partitions;
    }

    private void noteIfDenied(ClusterException fault, String topic) {
        if (ExceptionChain.contains(fault, AuthorizationException.class)) {
            newlyDenied.add(Right.onTopic(AclOperation.READ, topic));
        }
    }

    /** Returns true for a request that is not worth repeating: that would only fill the cluster's audit log. */
    private static boolean isDeniedOrUnsupported(ClusterException fault) {
        return ExceptionChain.contains(fault, AuthorizationException.class)
                || ExceptionChain.contains(fault, UnsupportedVersionException.class);
    }
}
