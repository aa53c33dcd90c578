package io.netrel.kafka.client;

import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import io.netrel.kafka.Cluster;
import io.netrel.kafka.Topics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the rights that this user lacks. Kafka's refusals name no operation, and some come late: a missing right to
 * write alerts would show only at the first outage. So this asks Kafka which operations it allows on each resource.
 */
public final class AccessRights {
    private static final Logger LOG = LoggerFactory.getLogger(AccessRights.class);

    private final KafkaClients clients;
    private final Topics topics;
    private final String transactionalId;
    private final Map<String, List<AclOperation>> neededByTopic = new LinkedHashMap<>();

    public AccessRights(KafkaClients clients, Topics topics, List<String> inputs, String instanceId) {
        this.clients = clients;
        this.topics = topics;
        transactionalId = StreamNames.transactionalId(topics, instanceId);
        inputs.forEach(input -> neededByTopic.put(input, List.of(READ)));
        StreamNames.writtenTopics(topics).forEach(output -> neededByTopic.put(output, List.of(WRITE)));
        neededByTopic.put(StreamNames.repartitionTopic(topics), List.of(READ, WRITE));
        neededByTopic.put(StreamNames.changelogTopic(topics), List.of(READ, WRITE, DESCRIBE_CONFIGS));
    }

    /** Throws if the stream cannot run, and names every right that it lacks on the group and the existing topics. */
    public void check(Admin admin) {
        List<Right> missing = missingOnTopics(clients, admin, neededByTopic);
        missing.addAll(missingOnGroup(admin, READ));
        refuseIfAny(clients, missing);
    }

    /** Throws if the topic exists and may not be written, or if it may not even be described. */
    static void checkWritable(KafkaClients clients, Admin admin, String topic) {
        refuseIfAny(clients, missingOnTopics(clients, admin, Map.of(topic, List.of(WRITE))));
    }

    /** Logs the missing rights that the stream can run without for a time, which are no reason to stop monitoring. */
    public void logMissingForUpkeep(Admin admin) {
        if (!missingOnTopics(clients, admin, Map.of(StreamNames.repartitionTopic(topics), List.of(DELETE)))
                .isEmpty()) {
            logPurgeDenied(clients.cluster(), topics);
        }
        List<Right> onGroup = missingOnGroup(admin, DELETE);
        if (!onGroup.isEmpty()) {
            LOG.error(
                    "netrel will not be able to recover from a lost topic: {}",
                    KafkaErrors.denied(clients.cluster(), onGroup, null).reason());
        }
    }

    public static void logPurgeDenied(Cluster cluster, Topics topics) {
        List<Right> missing = List.of(Right.onTopic(DELETE, StreamNames.repartitionTopic(topics)));
        LOG.error(
                "processed events cannot be purged, and will fill the brokers' disks: {}",
                KafkaErrors.denied(cluster, missing, null).reason());
    }

    /** Names the rights whose lack has made Kafka refuse a request of the running daemon. */
    public ClusterException explain(Admin admin, AuthorizationException refusal) {
        if (refusal instanceof TransactionalIdAuthorizationException) {
            return KafkaErrors.denied(
                    clients.cluster(), List.of(new Right(WRITE, "the transactional id " + transactionalId)), refusal);
        }
        if (refusal instanceof GroupAuthorizationException) {
            return KafkaErrors.denied(clients.cluster(), List.of(Right.onGroup(READ, topics.applicationId())), refusal);
        }
        try {
            check(admin);
        } catch (ClusterException e) {
            if (!e.isRetriable()) {
                return e;
            }
        }
        // The cluster does not say what it allows, so name all that the refused topics need.
        Set<String> refused =
                refusal instanceof TopicAuthorizationException onTopics ? onTopics.unauthorizedTopics() : Set.of();
        List<Right> suspects = refused.stream()
                .flatMap(topic -> neededByTopic.getOrDefault(topic, List.of()).stream()
                        .map(operation -> Right.onTopic(operation, topic)))
                .toList();
        return KafkaErrors.denied(clients.cluster(), suspects, refusal);
    }

    private static void refuseIfAny(KafkaClients clients, List<Right> missing) {
        if (!missing.isEmpty()) {
            throw KafkaErrors.denied(clients.cluster(), missing, null);
        }
    }

    private static List<Right> missingOnTopics(
            KafkaClients clients, Admin admin, Map<String, List<AclOperation>> needed) {
        Map<String, KafkaFuture<TopicDescription>> replies = admin.describeTopics(
                        needed.keySet(), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        List<Right> missing = new ArrayList<>();
        needed.forEach((topic, operations) -> missingOf(
                        clients,
                        Objects.requireNonNull(replies.get(topic)),
                        TopicDescription::authorizedOperations,
                        operations)
                .forEach(operation -> missing.add(Right.onTopic(operation, topic))));
        return missing;
    }

    private List<Right> missingOnGroup(Admin admin, AclOperation needed) {
        String group = topics.applicationId();
        Future<ConsumerGroupDescription> reply = Objects.requireNonNull(admin.describeConsumerGroups(
                        List.of(group), new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                .describedGroups()
                .get(group));
        return missingOf(clients, reply, ConsumerGroupDescription::authorizedOperations, List.of(needed))
                .map(operation -> Right.onGroup(operation, group))
                .toList();
    }

    private static <T> Stream<AclOperation> missingOf(
            KafkaClients clients,
            Future<T> description,
            Function<T, @Nullable Set<AclOperation>> allowedIn,
            List<AclOperation> needed) {
        try {
            Set<AclOperation> allowed = allowedIn.apply(clients.await(description));
            // A list without the operation that has just succeeded comes from a service that does not fill it in.
            return allowed == null || !allowed.contains(DESCRIBE)
                    ? Stream.empty()
                    : needed.stream().filter(operation -> !allowed.contains(operation));
        } catch (ClusterException e) {
            if (ExceptionChain.contains(e, AuthorizationException.class)) {
                return Stream.concat(Stream.of(DESCRIBE), needed.stream());
            }
            if (ExceptionChain.contains(e, UnknownTopicOrPartitionException.class)
                    || ExceptionChain.contains(e, GroupIdNotFoundException.class)) {
                return Stream.empty();
            }
            throw e;
        }
    }
}
