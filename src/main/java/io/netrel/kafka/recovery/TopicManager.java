package io.netrel.kafka.recovery;

import io.netrel.kafka.Topics;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.ExceptionChain;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.Right;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.client.TopicCreator;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupSubscribedToTopicException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prepares the topics and offsets for a run of the stream, and detects when a topic is deleted, recreated or enlarged
 * during the run.
 */
public final class TopicManager {
    private static final Logger LOG = LoggerFactory.getLogger(TopicManager.class);

    /** In this time the other replicas detect the same change and leave the group, or their sessions expire. */
    private static final Duration GROUP_RELEASE_TIMEOUT = Duration.ofSeconds(15);

    private static final int MAX_DESCRIBE_ATTEMPTS = 100;
    private static final Duration DESCRIBE_BACKOFF = Duration.ofMillis(100);

    private final KafkaClients clients;
    private final Topics topics;
    private final List<String> inputs;
    private final GapReporter gaps;
    private final InstantSource clock;

    /** The topics as {@link #prepare} last left them, by name. */
    private Map<String, TopicIdentity> knownTopics = Map.of();

    private @Nullable Instant waitingSince;
    private boolean replayRequested;
    private String replayId = "";

    /** The instance whose previous stream may still be a member of the group. */
    private @Nullable String toEvict;

    private record TopicIdentity(Uuid id, int partitions) {}

    public TopicManager(
            KafkaClients clients, Topics topics, List<String> inputs, GapReporter gaps, InstantSource clock) {
        this.clients = clients;
        this.topics = topics;
        this.inputs = inputs;
        this.gaps = gaps;
        this.clock = clock;
    }

    /** Creates the missing topics, and deletes the committed offsets of those that must be read from their start. */
    public void prepare(Admin admin) {
        if (toEvict != null) {
            evict(admin, toEvict);
            toEvict = null;
        }
        // Read the offsets before the topics. Another replica that is starting creates the topics before it commits, so
        // in this order its offsets never make a topic look lost.
        Set<TopicPartition> committed =
                clients.committedOffsets(admin, topics.applicationId()).keySet();
        TopicCreator creator = new TopicCreator(clients, admin, topics);
        List<String> names = creator.requiredTopics(inputs);
        Map<String, TopicDescription> existing = creator.describe(names);
        Set<String> topicsRead = committed.stream().map(TopicPartition::topic).collect(Collectors.toSet());
        Set<String> lost = new HashSet<>();
        for (String name : names) {
            TopicDescription found = existing.get(name);
            TopicIdentity last = knownTopics.get(name);
            boolean deleted = found == null && (last != null || !committed.isEmpty());
            boolean recreated = found != null && last != null && !last.id().equals(found.topicId());
            // Kafka drops a deleted topic's offsets, and a group that has run has some for the events.
            boolean recreatedWhileStopped = last == null
                    && name.equals(topics.events())
                    && !topicsRead.contains(name)
                    && topicsRead.contains(StreamNames.repartitionTopic(topics));
            if (deleted || recreated || recreatedWhileStopped) {
                lost.add(name);
            }
        }
        // Applying an event again is harmless, so a replay of the inputs recovers from a lost internal topic. The
        // changelog's offsets belong to StartOffsets, and outlast a replay.
        boolean replayAll = replayRequested
                || lost.contains(StreamNames.changelogTopic(topics))
                || lost.contains(StreamNames.repartitionTopic(topics));
        deleteOffsets(
                admin,
                committed.stream()
                        .filter(partition -> lost.contains(partition.topic())
                                || (replayAll && !partition.topic().equals(StreamNames.changelogTopic(topics))))
                        .collect(Collectors.toSet()),
                existing.keySet().containsAll(lost));
        replayRequested = false;
        creator.createAll(inputs, existing);
        // A feed that has just been added to the settings is missing too, but has lost nothing.
        inputs.stream()
                .filter(name -> lost.contains(name) && (knownTopics.containsKey(name) || name.equals(topics.events())))
                .forEach(gaps::topicRecreated);
        if (lost.contains(StreamNames.changelogTopic(topics))) {
            gaps.stateLost(StreamNames.changelogTopic(topics));
        }
        knownTopics = awaitIdentities(creator, names);
    }

    /** Makes the next {@link #prepare} delete all offsets, so that the stream reads its inputs from their start. */
    public void requestReplay() {
        replayRequested = true;
        replayId = Uuid.randomUuid().toString();
    }

    /** Returns a text that changes whenever the results topic may have lost records, so that all are written again. */
    public String resultsIdentity() {
        return Objects.requireNonNull(knownTopics.get(topics.results())).id() + replayId;
    }

    /**
     * Makes {@link #prepare} remove this replica's previous stream from the consumer group. A stream that died or was
     * stuck is still a static member, which keeps its assignment and prevents the deletion of the group's offsets.
     */
    public void requestEviction(String instanceId) {
        toEvict = instanceId;
    }

    public boolean haveTopicsChanged(Admin admin) {
        return !knownTopics.equals(describeIdentities(new TopicCreator(clients, admin, topics), knownTopics.keySet()));
    }

    public List<TopicPartition> partitions(List<String> names) {
        return names.stream()
                .flatMap(name -> IntStream.range(
                                0, Objects.requireNonNull(knownTopics.get(name)).partitions())
                        .mapToObj(partition -> new TopicPartition(name, partition)))
                .toList();
    }

    private void evict(Admin admin, String instanceId) {
        String group = topics.applicationId();
        Right needed = Right.onGroup(AclOperation.READ, group);
        try {
            List<MemberToRemove> ownMembers =
                    clients.await(admin.describeConsumerGroups(List.of(group)).all(), needed).values().stream()
                            .flatMap(description -> description.members().stream())
                            .flatMap(member -> member.groupInstanceId().stream())
                            // Kafka Streams appends the number of the stream thread.
                            .filter(id -> id.matches(Pattern.quote(instanceId) + "-\\d+"))
                            .map(MemberToRemove::new)
                            .toList();
            if (!ownMembers.isEmpty()) {
                clients.await(
                        admin.removeMembersFromConsumerGroup(
                                        group, new RemoveMembersFromConsumerGroupOptions(ownMembers))
                                .all(),
                        needed);
            }
        } catch (ClusterException e) {
            // The stream may never have joined, or its session may have expired since the first request.
            if (!ExceptionChain.contains(e, GroupIdNotFoundException.class)
                    && !ExceptionChain.contains(e, UnknownMemberIdException.class)) {
                throw e;
            }
        }
    }

    /**
     * Deletes committed offsets. Kafka drops those of a deleted topic itself, but a consumer that has not yet noticed
     * the deletion commits them again.
     *
     * @param lostTopicsExistAgain true if another replica may have done the recovery already. The wait for the group to
     *     release the topics then ends after {@link #GROUP_RELEASE_TIMEOUT}
     */
    private void deleteOffsets(Admin admin, Set<TopicPartition> offsets, boolean lostTopicsExistAgain) {
        try {
            if (!offsets.isEmpty()) {
                clients.await(
                        admin.deleteConsumerGroupOffsets(topics.applicationId(), offsets)
                                .all(),
                        Right.onGroup(AclOperation.DELETE, topics.applicationId()));
            }
        } catch (ClusterException e) {
            if (ExceptionChain.contains(e, GroupSubscribedToTopicException.class)) {
                waitingSince = Objects.requireNonNullElseGet(waitingSince, clock::instant);
                if (!lostTopicsExistAgain
                        || waitingSince.plus(GROUP_RELEASE_TIMEOUT).isAfter(clock.instant())) {
                    throw ClusterException.retriable(
                            "waiting for the other replicas to let go of topics that must be read again", e);
                }
                LOG.debug("another replica has gone on reading, so it has dealt with the offsets");
            } else if (!ExceptionChain.contains(e, UnknownTopicOrPartitionException.class)
                    && !ExceptionChain.contains(e, GroupIdNotFoundException.class)) {
                throw e;
            }
        }
        waitingSince = null;
    }

    /** Waits until every topic is listed, because the broker that answers may not have the metadata of a new one. */
    private Map<String, TopicIdentity> awaitIdentities(TopicCreator creator, List<String> names) {
        for (int attempt = 0; attempt < MAX_DESCRIBE_ATTEMPTS; attempt++) {
            Map<String, TopicIdentity> identities = describeIdentities(creator, names);
            if (identities.size() == names.size()) {
                return identities;
            }
            LockSupport.parkNanos(DESCRIBE_BACKOFF.toNanos());
        }
        throw ClusterException.retriable(
                clients.cluster() + " does not list the topics that it has just created", null);
    }

    private static Map<String, TopicIdentity> describeIdentities(TopicCreator creator, Collection<String> names) {
        return creator.describe(names).values().stream()
                .collect(Collectors.toMap(
                        TopicDescription::name,
                        topic -> new TopicIdentity(
                                topic.topicId(), topic.partitions().size())));
    }
}
