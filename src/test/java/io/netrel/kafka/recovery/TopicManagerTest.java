package io.netrel.kafka.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.kafka.RecordingMeters;
import io.netrel.kafka.Topics;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.FakeAdmin;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.Errors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicManagerTest {
    private static final Topics TOPICS = new Topics("app", "events", "results", "alerts", "dead-letters", 2, null);
    private static final String REPARTITION = "app-by-network-repartition";
    private static final String CHANGELOG = "app-networks-changelog";

    private final FakeAdmin kafka = new FakeAdmin();
    private final Admin admin = kafka.client();
    private final RecordingMeters meters = new RecordingMeters();
    private final TopicManager manager = newManager("events", "feed");
    private Instant now = Instant.EPOCH;

    /** Returns the manager of a daemon that has just started. */
    private TopicManager newManager(String... inputs) {
        return new TopicManager(FakeAdmin.CLIENTS, TOPICS, List.of(inputs), new GapReporter(meters), () -> now);
    }

    private List<String> topicsWithOffsets() {
        return kafka.committedOffsets.keySet().stream()
                .map(TopicPartition::topic)
                .toList();
    }

    private void assertWaitsForOtherReplicas() {
        assertThatThrownBy(() -> manager.prepare(admin))
                .hasMessage("waiting for the other replicas to let go of topics that must be read again")
                .isInstanceOfSatisfying(
                        ClusterException.class,
                        fault -> assertThat(fault.isRetriable()).isTrue());
    }

    @BeforeEach
    void runOnce() {
        manager.prepare(admin);
        List.of("events", "feed", REPARTITION)
                .forEach(topic -> kafka.committedOffsets.put(new TopicPartition(topic, 0), 7L));
    }

    @Test
    void theFirstStartCreatesEveryTopicAndReportsNoGap() {
        assertThat(kafka.topics)
                .containsOnlyKeys("events", "feed", "results", "alerts", "dead-letters", REPARTITION, CHANGELOG);
        assertThat(meters.gaps).isEmpty();
        assertThat(manager.partitions(List.of("feed", "alerts")))
                .map(TopicPartition::toString)
                .containsExactly("feed-0", "feed-1", "alerts-0");
    }

    @Test
    void aRestartWithNothingLostKeepsTheOffsets() {
        assertThat(manager.haveTopicsChanged(admin)).isFalse();
        manager.prepare(admin);
        newManager("events", "feed").prepare(admin);

        assertThat(topicsWithOffsets()).containsExactlyInAnyOrder("events", "feed", REPARTITION);
        assertThat(meters.gaps).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDeletedInputIsAGapAndLosesOnlyItsOwnOffsets(boolean createdAgain) {
        kafka.topics.remove("feed");
        if (createdAgain) {
            kafka.createTopic("feed", 2, Map.of());
        }
        assertThat(manager.haveTopicsChanged(admin)).isTrue();
        manager.prepare(admin);

        assertThat(topicsWithOffsets()).containsExactlyInAnyOrder("events", REPARTITION);
        assertThat(meters.gaps).containsExactly("feed");
        assertThat(manager.haveTopicsChanged(admin)).isFalse();
    }

    @Test
    void anEnlargedInputIsAChangeButNoGap() {
        kafka.growTopic("events", 3);
        assertThat(manager.haveTopicsChanged(admin)).isTrue();
        manager.prepare(admin);

        assertThat(manager.partitions(List.of("events"))).hasSize(3);
        assertThat(topicsWithOffsets()).hasSize(3);
        assertThat(meters.gaps).isEmpty();
    }

    @Test
    void aLostChangelogIsAGapAndEveryInputIsReplayed() {
        kafka.topics.remove(CHANGELOG);
        manager.prepare(admin);

        assertThat(topicsWithOffsets()).isEmpty();
        assertThat(meters.gaps).containsExactly(CHANGELOG);
    }

    @Test
    void aLostRepartitionTopicIsReplayedWithoutAGap() {
        kafka.topics.remove(REPARTITION);
        manager.prepare(admin);

        assertThat(topicsWithOffsets()).isEmpty();
        assertThat(meters.gaps).isEmpty();
    }

    @Test
    void aLostOutputIsCreatedAgainWithoutAReplay() {
        kafka.topics.remove("alerts");
        manager.prepare(admin);

        assertThat(kafka.topics).containsKey("alerts");
        assertThat(topicsWithOffsets()).hasSize(3);
        assertThat(meters.gaps).isEmpty();
    }

    @Test
    void committedOffsetsShowWhatWasDeletedWhileTheDaemonWasDown() {
        kafka.topics.keySet().removeAll(List.of("events", CHANGELOG));
        newManager("events", "feed").prepare(admin);

        assertThat(topicsWithOffsets()).isEmpty();
        assertThat(meters.gaps).containsExactlyInAnyOrder("events", CHANGELOG);
    }

    @Test
    void anEventsTopicThatWasCreatedAgainWhileTheDaemonWasDownIsAGap() {
        kafka.createTopic("events", 2, Map.of());
        kafka.committedOffsets.remove(new TopicPartition("events", 0));
        newManager("events", "feed").prepare(admin);

        assertThat(topicsWithOffsets()).containsExactlyInAnyOrder("feed", REPARTITION);
        assertThat(meters.gaps).containsExactly("events");
    }

    @Test
    void aFeedThatIsNewInTheSettingsIsNoGap() {
        newManager("events", "feed", "new-feed").prepare(admin);

        assertThat(kafka.topics).containsKey("new-feed");
        assertThat(topicsWithOffsets()).hasSize(3);
        assertThat(meters.gaps).isEmpty();
    }

    @Test
    void aRequestedReplayHappensOnce() {
        manager.requestReplay();
        manager.prepare(admin);
        assertThat(topicsWithOffsets()).isEmpty();

        kafka.committedOffsets.put(new TopicPartition("events", 0), 9L);
        manager.prepare(admin);
        assertThat(topicsWithOffsets()).containsExactly("events");
    }

    @Test
    void aMissingTopicIsNotCreatedWhileAnotherReplicaHoldsTheOffsets() {
        kafka.topics.remove(CHANGELOG);
        kafka.offsetDeletionError = Errors.GROUP_SUBSCRIBED_TO_TOPIC;
        assertWaitsForOtherReplicas();
        now = now.plusSeconds(3600);
        assertWaitsForOtherReplicas();
        assertThat(kafka.topics).doesNotContainKey(CHANGELOG);

        kafka.offsetDeletionError = Errors.NONE;
        manager.prepare(admin);
        assertThat(topicsWithOffsets()).isEmpty();
        assertThat(meters.gaps).containsExactly(CHANGELOG);
    }

    @Test
    void theOffsetsOfARecreatedTopicAreLeftToAReplicaThatKeepsReadingFor15Seconds() {
        kafka.createTopic("events", 2, Map.of());
        kafka.offsetDeletionError = Errors.GROUP_SUBSCRIBED_TO_TOPIC;
        assertWaitsForOtherReplicas();
        now = now.plusSeconds(14);
        assertWaitsForOtherReplicas();

        now = now.plusSeconds(1);
        manager.prepare(admin);
        assertThat(topicsWithOffsets()).hasSize(3);
        assertThat(meters.gaps).containsExactly("events");
    }

    @ParameterizedTest
    @EnumSource(names = {"UNKNOWN_TOPIC_OR_PARTITION", "GROUP_ID_NOT_FOUND"})
    void offsetsThatKafkaHasAlreadyDroppedAreNoError(Errors error) {
        kafka.topics.remove("events");
        kafka.offsetDeletionError = error;
        manager.prepare(admin);

        assertThat(kafka.topics).containsKey("events");
    }

    @Test
    void aRefusalToDeleteOffsetsIsReported() {
        kafka.topics.remove("events");
        kafka.offsetDeletionError = Errors.GROUP_AUTHORIZATION_FAILED;

        assertThatThrownBy(() -> manager.prepare(admin))
                .hasMessageEndingWith("denies this user Delete on the group app; check its ACLs");
    }

    @Test
    void evictionRemovesOnlyTheStreamThreadsOfOneInstance() {
        kafka.members.addAll(List.of("host.a-1", "host.a-12", "host.a-2-1", "host-a-1", "host.ab-1"));
        for (String instance : List.of("host.a", "absent")) {
            manager.requestEviction(instance);
            manager.prepare(admin);
        }

        assertThat(kafka.members).containsExactly("host.a-2-1", "host-a-1", "host.ab-1");
    }

    @Test
    void anEvictionIsRepeatedUntilItHasSucceededAndThenNoMore() {
        kafka.members.add("host-1");
        manager.requestEviction("host");
        kafka.groupError = Errors.REQUEST_TIMED_OUT;
        assertThatThrownBy(() -> manager.prepare(admin)).isInstanceOf(ClusterException.class);

        kafka.groupError = Errors.NONE;
        manager.prepare(admin);
        assertThat(kafka.members).isEmpty();

        kafka.members.add("host-1");
        manager.prepare(admin);
        assertThat(kafka.members).containsExactly("host-1");
    }

    @ParameterizedTest
    @EnumSource(names = {"GROUP_ID_NOT_FOUND", "UNKNOWN_MEMBER_ID"})
    void aMemberThatIsGoneAlreadyDoesNotHoldUpTheStart(Errors error) {
        manager.requestEviction("host");
        kafka.groupError = error;
        kafka.topics.remove("alerts");
        manager.prepare(admin);

        assertThat(kafka.topics).containsKey("alerts");
    }
}
