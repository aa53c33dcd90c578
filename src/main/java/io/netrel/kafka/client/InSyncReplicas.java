package io.netrel.kafka.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.CoordinatorNotAvailableException;
import org.apache.kafka.common.errors.NotEnoughReplicasAfterAppendException;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the topics that cannot be written because too few of their replicas are in sync. Kafka's clients retry such a
 * write silently, and at last report only a timeout.
 */
public final class InSyncReplicas {
    private static final Logger LOG = LoggerFactory.getLogger(InSyncReplicas.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(5);
    private static final int REQUEST_TIMEOUT_MILLIS = 2_000;
    private static final String MINIMUM = "min.insync.replicas";

    /** Kafka creates its own topics on first use, and only if it has as many brokers as these settings ask for. */
    private static final Map<String, String> REPLICATION_SETTINGS = Map.of(
            StreamNames.OFFSETS_TOPIC, "offsets.topic.replication.factor",
            StreamNames.TRANSACTIONS_TOPIC, "transaction.state.log.replication.factor");

    private final KafkaClients clients;
    private final Admin admin;
    private final Set<String> watched;

    /** Refused requests are not repeated, because that would only fill the cluster's audit log. */
    private final Set<ConfigResource> unreadable = new HashSet<>();

    private long nextCheckNanos = System.nanoTime();
    private List<Shortage> latest = List.of();

    /** The figures of one topic. A shortage is uncertain if the number of replicas that Kafka demands is not known. */
    private record Shortage(String figures, boolean certain) {}

    public InSyncReplicas(KafkaClients clients, Admin admin, Collection<String> topics) {
        this.clients = clients;
        this.admin = admin;
        watched = new HashSet<>(topics);
    }

    /** Returns the present shortage, which it looks for every few seconds. It logs a certain one when that is new. */
    public Optional<String> shortage() {
        if (System.nanoTime() - nextCheckNanos >= 0) {
            try {
                List<Shortage> found = find(false);
                if (!found.equals(latest) && found.stream().anyMatch(Shortage::certain)) {
                    LOG.warn("{}", summary(found));
                }
                latest = found;
            } catch (ClusterException e) {
                LOG.debug("cannot count the in-sync replicas: {}", e.reason());
            }
            nextCheckNanos = System.nanoTime() + CHECK_INTERVAL.toNanos();
        }
        return latest.isEmpty() ? Optional.empty() : Optional.of(summary(latest));
    }

    /** Returns the reason for a failure that a shortage can cause, or nothing if this has no better one to give. */
    public Optional<String> explain(Throwable failure) {
        boolean refused = ExceptionChain.contains(failure, NotEnoughReplicasException.class)
                || ExceptionChain.contains(failure, NotEnoughReplicasAfterAppendException.class);
        if (!refused
                && !ExceptionChain.contains(failure, TimeoutException.class)
                && !ExceptionChain.contains(failure, CoordinatorNotAvailableException.class)) {
            return Optional.empty();
        }
        try {
            List<Shortage> found = find(true);
            if (!found.isEmpty()) {
                return Optional.of(summary(found));
            }
        } catch (ClusterException noAnswer) {
            return Optional.empty();
        }
        return Optional.of(
                refused
                        ? clients.cluster() + " has had too few in-sync replicas for a write"
                        : clients.cluster() + " answers, but has not completed a request in time; check the addresses"
                                + " that the brokers advertise, and the in-sync replicas of "
                                + StreamNames.OFFSETS_TOPIC
                                + " and " + StreamNames.TRANSACTIONS_TOPIC);
    }

    private String summary(List<Shortage> found) {
        return clients.cluster()
                + (found.stream().anyMatch(Shortage::certain) ? " has" : " may have")
                + " too few in-sync replicas: "
                + found.stream().map(Shortage::figures).collect(Collectors.joining("; "));
    }

    private List<Shortage> find(boolean afterFailure) {
        List<Shortage> found = new ArrayList<>();
        new TreeMap<>(admin.describeTopics(
                                List.copyOf(watched), new DescribeTopicsOptions().timeoutMs(REQUEST_TIMEOUT_MILLIS))
                        .topicNameValues())
                .forEach((name, reply) -> {
                    try {
                        shortageOf(clients.await(reply), afterFailure).ifPresent(found::add);
                    } catch (ClusterException e) {
                        if (ExceptionChain.contains(e, AuthorizationException.class)) {
                            watched.remove(name);
                        } else if (ExceptionChain.contains(e, UnknownTopicOrPartitionException.class)) {
                            shortageOfBrokers(name).ifPresent(found::add);
                        } else {
                            throw e;
                        }
                    }
                });
        return found;
    }

    private Optional<Shortage> shortageOf(TopicDescription topic, boolean afterFailure) {
        Optional<TopicPartitionInfo> worst = topic.partitions().stream()
                .filter(partition -> afterFailure
                        || partition.isr().size() < partition.replicas().size())
                .min(Comparator.comparingInt(partition -> partition.isr().size()));
        if (worst.isEmpty()) {
            return Optional.empty();
        }
        TopicPartitionInfo partition = worst.get();
        int inSync = partition.isr().size();
        boolean lacksSome = inSync < partition.replicas().size();
        String figures = "partition " + partition.partition() + " of the topic " + topic.name() + " has " + inSync
                + " of " + partition.replicas().size() + " replicas in sync";
        Optional<Integer> minimum = setting(new ConfigResource(ConfigResource.Type.TOPIC, topic.name()), MINIMUM);
        if (minimum.isPresent()) {
            // Kafka 4 demands no more replicas than a partition has, but older brokers do.
            return minimum.filter(demanded -> inSync < demanded)
                    .map(demanded -> new Shortage(figures + ", and " + MINIMUM + " is " + demanded, lacksSome));
        }
        // Kafka lists eligible leader replicas (KIP-966) only while a partition is below its minimum.
        if (Stream.of(partition.elr(), partition.lastKnownElr()).anyMatch(nodes -> nodes != null && !nodes.isEmpty())) {
            return Optional.of(new Shortage(figures + ", which is below " + MINIMUM, true));
        }
        return lacksSome ? Optional.of(new Shortage(figures, false)) : Optional.empty();
    }

    private Optional<Shortage> shortageOfBrokers(String missingTopic) {
        String setting = REPLICATION_SETTINGS.get(missingTopic);
        if (setting == null) {
            return Optional.empty();
        }
        Collection<Node> brokers =
                clients.await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(REQUEST_TIMEOUT_MILLIS))
                        .nodes());
        // A client keeps asking the broker that it asked first, so one broker with too high a setting can stall it.
        for (int id : brokers.stream().map(Node::id).sorted().toList()) {
            int demanded = setting(new ConfigResource(ConfigResource.Type.BROKER, String.valueOf(id)), setting)
                    .orElse(0);
            if (brokers.size() < demanded) {
                return Optional.of(new Shortage(
                        "the topic " + missingTopic + " cannot be created, because " + setting + " is " + demanded
                                + (brokers.size() > 1 ? " on broker " + id : "")
                                + " and the number of brokers is " + brokers.size(),
                        true));
            }
        }
        return Optional.empty();
    }

    /** Returns a number from a topic's or a broker's configuration, or nothing if this user may not read that. */
    private Optional<Integer> setting(ConfigResource resource, String name) {
        if (unreadable.contains(resource)) {
            return Optional.empty();
        }
        try {
            DescribeConfigsOptions options = new DescribeConfigsOptions().timeoutMs(REQUEST_TIMEOUT_MILLIS);
            return clients
                    .await(admin.describeConfigs(List.of(resource), options).all())
                    .values()
                    .stream()
                    .flatMap(config -> Stream.ofNullable(config.get(name)))
                    .flatMap(entry -> Stream.ofNullable(entry.value()))
                    .map(Integer::valueOf)
                    .findFirst();
        } catch (ClusterException e) {
            if (e.isRetriable()) {
                throw e;
            }
            unreadable.add(resource);
            return Optional.empty();
        }
    }
}
