package io.netrel.kafka.client;

import static java.util.stream.Collectors.toMap;

import io.netrel.kafka.Cluster;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigsResult;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.CreatePartitionsResult;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.DeleteConsumerGroupOffsetsResult;
import org.apache.kafka.clients.admin.DescribeConfigsResult;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsResult;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsResult;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsResult;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.internals.CoordinatorKey;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.GroupType;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.internals.KafkaFutureImpl;
import org.apache.kafka.common.message.LeaveGroupRequestData.MemberIdentity;
import org.apache.kafka.common.protocol.Errors;

/** The topics and one consumer group of a cluster, in memory, behind an {@link Admin} that answers at once. */
public final class FakeAdmin {
    /** Nothing connects to this cluster, because no reply is slow. */
    public static final KafkaClients CLIENTS = new KafkaClients(new Cluster("127.0.0.1:0"));

    public final Map<String, Topic> topics = new HashMap<>();
    public final Map<TopicPartition, Long> committedOffsets = new HashMap<>();
    public final Map<TopicPartition, Long> endOffsets = new HashMap<>();

    /** The first offset of each partition's open transaction, where the log ends for a reader of committed records. */
    public final Map<TopicPartition, Long> openTransactions = new HashMap<>();

    /** The {@code group.instance.id} of each member of the group. */
    public final List<String> members = new ArrayList<>();

    /** Returns the error with which the cluster refuses to create a topic, or null. */
    public Function<NewTopic, RuntimeException> creationError = topic -> null;

    public Errors offsetDeletionError = Errors.NONE;

    /** The error of a request that describes the group. */
    public Errors groupError = Errors.NONE;

    private int topicsCreated;

    /** A topic of the cluster. A replication factor of -1 stands for the cluster's default. */
    public record Topic(Uuid id, int partitions, int replicationFactor, Map<String, String> config) {}

    /** Creates a topic, or replaces it with one that has a new id. */
    public void createTopic(String name, int partitions, Map<String, String> config) {
        addTopic(name, partitions, -1, config);
    }

    public void growTopic(String name, int partitions) {
        Topic topic = topics.get(name);
        topics.put(name, new Topic(topic.id(), partitions, topic.replicationFactor(), topic.config()));
    }

    /** Returns a client that supports the methods of {@link Requests}, and fails the test on any other. */
    public Admin client() {
        Requests requests = new Requests();
        return (Admin) Proxy.newProxyInstance(
                Admin.class.getClassLoader(), new Class<?>[] {Admin.class}, (proxy, method, arguments) -> {
                    Method handler = Requests.class.getDeclaredMethod(method.getName(), method.getParameterTypes());
                    return handler.invoke(requests, arguments);
                });
    }

    private void addTopic(String name, int partitions, int replicationFactor, Map<String, String> config) {
        topics.put(name, new Topic(new Uuid(1, ++topicsCreated), partitions, replicationFactor, new HashMap<>(config)));
    }

    /** Kafka hides the constructors of most results. Each of those classes has only one. */
    private static <T> T newResult(Class<T> type, Object... arguments) throws ReflectiveOperationException {
        Constructor<?> constructor = type.getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return type.cast(constructor.newInstance(arguments));
    }

    private static <K, V> Map<K, KafkaFuture<V>> replyToEach(Collection<K> keys, Function<K, V> reply) {
        Map<K, KafkaFuture<V>> replies = new HashMap<>();
        for (K key : keys) {
            KafkaFutureImpl<V> future = new KafkaFutureImpl<>();
            try {
                future.complete(reply.apply(key));
            } catch (RuntimeException error) {
                future.completeExceptionally(error);
            }
            replies.put(key, future);
        }
        return replies;
    }

    /** Each method has the signature of the {@link Admin} method that it stands in for. */
    final class Requests {
        DescribeTopicsResult describeTopics(Collection<String> names) throws ReflectiveOperationException {
            return newResult(DescribeTopicsResult.class, null, replyToEach(names, name -> {
                Topic topic = topics.get(name);
                if (topic == null) {
                    throw new UnknownTopicOrPartitionException(name);
                }
                List<TopicPartitionInfo> partitions = IntStream.range(0, topic.partitions())
                        .mapToObj(partition -> new TopicPartitionInfo(partition, null, List.of(), List.of()))
                        .toList();
                return new TopicDescription(name, false, partitions, Set.of(), topic.id());
            }));
        }

        DescribeTopicsResult describeTopics(Collection<String> names, DescribeTopicsOptions options)
                throws ReflectiveOperationException {
            return describeTopics(names);
        }

        CreateTopicsResult createTopics(Collection<NewTopic> requested) throws ReflectiveOperationException {
            Map<String, NewTopic> byName = requested.stream().collect(toMap(NewTopic::name, Function.identity()));
            return newResult(CreateTopicsResult.class, replyToEach(byName.keySet(), name -> {
                NewTopic topic = byName.get(name);
                RuntimeException error =
                        topics.containsKey(name) ? new TopicExistsException(name) : creationError.apply(topic);
                if (error != null) {
                    throw error;
                }
                addTopic(name, topic.numPartitions(), topic.replicationFactor(), topic.configs());
                return null;
            }));
        }

        CreatePartitionsResult createPartitions(Map<String, NewPartitions> counts) throws ReflectiveOperationException {
            counts.forEach((name, count) -> growTopic(name, count.totalCount()));
            return newResult(CreatePartitionsResult.class, Map.of());
        }

        DescribeConfigsResult describeConfigs(Collection<ConfigResource> resources)
                throws ReflectiveOperationException {
            return newResult(
                    DescribeConfigsResult.class,
                    replyToEach(
                            resources,
                            resource -> new Config(topics.get(resource.name()).config().entrySet().stream()
                                    .map(entry -> new ConfigEntry(entry.getKey(), entry.getValue()))
                                    .toList())));
        }

        AlterConfigsResult incrementalAlterConfigs(Map<ConfigResource, Collection<AlterConfigOp>> changes)
                throws ReflectiveOperationException {
            changes.forEach((resource, operations) -> operations.stream()
                    .map(AlterConfigOp::configEntry)
                    .forEach(entry -> topics.get(resource.name()).config().put(entry.name(), entry.value())));
            return newResult(AlterConfigsResult.class, Map.of());
        }

        ListOffsetsResult listOffsets(Map<TopicPartition, OffsetSpec> latest, ListOffsetsOptions options) {
            return new ListOffsetsResult(replyToEach(latest.keySet(), partition -> {
                long end = endOffsets.getOrDefault(partition, 0L);
                long visibleEnd = options.isolationLevel() == IsolationLevel.READ_COMMITTED
                        ? openTransactions.getOrDefault(partition, end)
                        : end;
                return new ListOffsetsResult.ListOffsetsResultInfo(visibleEnd, -1, Optional.empty());
            }));
        }

        ListConsumerGroupOffsetsResult listConsumerGroupOffsets(String group) throws ReflectiveOperationException {
            Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
            committedOffsets.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
            return newResult(
                    ListConsumerGroupOffsetsResult.class,
                    Map.of(CoordinatorKey.byGroupId(group), KafkaFuture.completedFuture(offsets)));
        }

        DeleteConsumerGroupOffsetsResult deleteConsumerGroupOffsets(String group, Set<TopicPartition> partitions)
                throws ReflectiveOperationException {
            if (offsetDeletionError == Errors.NONE) {
                committedOffsets.keySet().removeAll(partitions);
            }
            Map<TopicPartition, Errors> errors =
                    partitions.stream().collect(toMap(Function.identity(), partition -> offsetDeletionError));
            return newResult(DeleteConsumerGroupOffsetsResult.class, KafkaFuture.completedFuture(errors), partitions);
        }

        DescribeConsumerGroupsResult describeConsumerGroups(Collection<String> groups) {
            List<MemberDescription> descriptions = members.stream()
                    .map(id -> new MemberDescription(
                            id,
                            Optional.of(id),
                            Optional.empty(),
                            "",
                            "",
                            null,
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty()))
                    .toList();
            return new DescribeConsumerGroupsResult(replyToEach(groups, group -> {
                groupError.maybeThrow();
                return new ConsumerGroupDescription(
                        group,
                        false,
                        descriptions,
                        "",
                        GroupType.CLASSIC,
                        GroupState.STABLE,
                        null,
                        Set.of(),
                        Optional.empty(),
                        Optional.empty());
            }));
        }

        RemoveMembersFromConsumerGroupResult removeMembersFromConsumerGroup(
                String group, RemoveMembersFromConsumerGroupOptions options) throws ReflectiveOperationException {
            Map<MemberIdentity, Errors> errors = new HashMap<>();
            options.members()
                    .forEach(member -> errors.put(
                            new MemberIdentity().setGroupInstanceId(member.groupInstanceId()),
                            members.remove(member.groupInstanceId()) ? Errors.NONE : Errors.UNKNOWN_MEMBER_ID));
            return newResult(
                    RemoveMembersFromConsumerGroupResult.class, KafkaFuture.completedFuture(errors), options.members());
        }
    }
}
