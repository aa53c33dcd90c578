package io.netrel.kafka.client;

import io.netrel.kafka.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates the missing topics, each with the retention that its use needs. It alters no existing topic but the two
 * internal ones, which a broker may have created on demand with its own defaults.
 */
public final class TopicCreator {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);
    private static final String CLEANUP_POLICY = "cleanup.policy";

    /** Kafka compacts only closed segments, so small ones bound the size of the topic and the time to restore it. */
    private static final Map<String, String> COMPACTED_CONFIG = Map.ofEntries(
            Map.entry(CLEANUP_POLICY, "compact"),
            Map.entry("segment.bytes", String.valueOf(16 << 20)),
            Map.entry("segment.ms", millis(Duration.ofHours(1))),
            Map.entry("delete.retention.ms", millis(Duration.ofDays(1))));

    /** Kafka Streams deletes the records that it has processed, so this topic needs no retention limit. */
    private static final Map<String, String> REPARTITION_CONFIG =
            Map.of(CLEANUP_POLICY, "delete", "retention.ms", "-1", "segment.bytes", String.valueOf(50 << 20));

    private final KafkaClients clients;
    private final Admin admin;
    private final Topics topics;

    public TopicCreator(KafkaClients clients, Admin admin, Topics topics) {
        this.clients = clients;
        this.admin = admin;
        this.topics = topics;
    }

    /** Creates the events topic if it is missing, and checks that this user may write to it. */
    void createEventsTopic() {
        createWritable(newInputTopic(topics.events()));
    }

    /** Does the same for the incidents topic, and returns its description if the broker that answers lists it yet. */
    public Optional<TopicDescription> createIncidentsTopic() {
        return createWritable(newTopic(topics.incidents(), 1, retentionConfig(Duration.ofDays(30))));
    }

    private Optional<TopicDescription> createWritable(NewTopic topic) {
        AccessRights.checkWritable(clients, admin, topic.name());
        Map<String, TopicDescription> found = describe(List.of(topic.name()));
        if (found.isEmpty()) {
            create(List.of(topic));
            AccessRights.checkWritable(clients, admin, topic.name());
            found = describe(List.of(topic.name()));
        }
        return Optional.ofNullable(found.get(topic.name()));
    }

    /**
     * Creates each required topic that is not among the existing ones. The partition count of the internal topics comes
     * from the settings only if neither exists, because a new count would move networks away from their state.
     */
    public void createAll(List<String> inputs, Map<String, TopicDescription> existing) {
        int internalPartitions = StreamNames.internalTopics(topics).stream()
                .map(existing::get)
                .filter(Objects::nonNull)
                .map(topic -> topic.partitions().size())
                .max(Comparator.naturalOrder())
                .orElse(topics.partitions());
        Stream<NewTopic> written = Stream.of(
                newTopic(topics.results(), 1, COMPACTED_CONFIG),
                newTopic(topics.alerts(), 1, retentionConfig(Duration.ofDays(30))),
                newTopic(topics.deadLetters(), 1, retentionConfig(Duration.ofDays(14))),
                newTopic(StreamNames.repartitionTopic(topics), internalPartitions, REPARTITION_CONFIG),
                newTopic(StreamNames.changelogTopic(topics), internalPartitions, COMPACTED_CONFIG));
        create(Stream.concat(inputs.stream().map(this::newInputTopic), written)
                .filter(topic -> !existing.containsKey(topic.name()))
                .toList());
        for (String internal : StreamNames.internalTopics(topics)) {
            TopicDescription found = existing.get(internal);
            if (found != null && found.partitions().size() < internalPartitions) {
                clients.await(
                        admin.createPartitions(Map.of(internal, NewPartitions.increaseTo(internalPartitions)))
                                .all(),
                        Right.onTopic(AclOperation.ALTER, internal));
            }
        }
        if (existing.containsKey(StreamNames.changelogTopic(topics))) {
            ensureCompacted(StreamNames.changelogTopic(topics));
        }
    }

    /** Makes the changelog compacted. Under any other policy the state would expire, unnoticed until a restart. */
    private void ensureCompacted(String name) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        Config config = clients.await(
                        admin.describeConfigs(List.of(topic)).all(), Right.onTopic(AclOperation.DESCRIBE_CONFIGS, name))
                .get(topic);
        ConfigEntry policy = config == null ? null : config.get(CLEANUP_POLICY);
        if (policy != null && !"compact".equals(policy.value())) {
            LOG.warn(
                    "the topic {} holds state but has {}={}; making it compacted",
                    name,
                    CLEANUP_POLICY,
                    policy.value());
            List<AlterConfigOp> changes = COMPACTED_CONFIG.entrySet().stream()
                    .map(entry -> new AlterConfigOp(
                            new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                    .toList();
            clients.await(
                    admin.incrementalAlterConfigs(Map.of(topic, changes)).all(),
                    Right.onTopic(AclOperation.ALTER_CONFIGS, name));
        }
    }

    public List<String> requiredTopics(List<String> inputs) {
        List<String> names = new ArrayList<>(inputs);
        names.addAll(StreamNames.writtenTopics(topics));
        return names;
    }

    /** Returns the descriptions by name, and omits the topics that do not exist. */
    public Map<String, TopicDescription> describe(Collection<String> names) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(names).topicNameValues().forEach((name, reply) -> {
            try {
                found.put(name, clients.await(reply, Right.onTopic(AclOperation.DESCRIBE, name)));
            } catch (ClusterException e) {
                if (!ExceptionChain.contains(e, UnknownTopicOrPartitionException.class)) {
                    throw e;
                }
            }
        });
        return found;
    }

    private void create(List<NewTopic> missing) {
        if (missing.isEmpty()) {
            return;
        }
        Map<String, ? extends Future<Void>> replies =
                admin.createTopics(missing).values();
        for (NewTopic topic : missing) {
            try {
                clients.await(
                        Objects.requireNonNull(replies.get(topic.name())),
                        Right.onTopic(AclOperation.CREATE, topic.name()));
                LOG.debug("created the topic {}", topic.name());
            } catch (ClusterException e) {
                handleCreateFailure(topic, e);
            }
        }
    }

    private void handleCreateFailure(NewTopic topic, ClusterException fault) {
        if (ExceptionChain.contains(fault, TopicExistsException.class)) {
            return;
        }
        if (ExceptionChain.contains(fault, PolicyViolationException.class)
                && topic.configs().size() > 1) {
            LOG.warn("the cluster's policy refuses our sizes for the topic {}; using its own", topic.name());
            create(List.of(
                    topic.configs(Map.of(CLEANUP_POLICY, topic.configs().getOrDefault(CLEANUP_POLICY, "delete")))));
            return;
        }
        String message = "cannot create the topic " + topic.name() + ": " + fault.reason();
        // A cluster that is still starting has too few brokers for the replication factor, so that is retriable.
        boolean retriable =
                fault.isRetriable() || ExceptionChain.contains(fault, InvalidReplicationFactorException.class);
        throw retriable ? ClusterException.retriable(message, fault) : ClusterException.fatal(message, fault);
    }

    private NewTopic newInputTopic(String name) {
        return newTopic(name, topics.partitions(), Map.of());
    }

    private NewTopic newTopic(String name, int partitions, Map<String, String> config) {
        Optional<Short> replicas =
                Optional.ofNullable(topics.replicationFactor()).map(Integer::shortValue);
        return new NewTopic(name, Optional.of(partitions), replicas).configs(config);
    }

    private static Map<String, String> retentionConfig(Duration age) {
        return Map.ofEntries(
                Map.entry(CLEANUP_POLICY, "delete"),
                Map.entry("retention.ms", millis(age)),
                Map.entry("retention.bytes", String.valueOf(1 << 30)),
                Map.entry("segment.bytes", String.valueOf(128 << 20)));
    }

    private static String millis(Duration duration) {
        return String.valueOf(duration.toMillis());
    }
}
