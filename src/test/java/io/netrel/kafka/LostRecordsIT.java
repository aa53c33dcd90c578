package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static io.netrel.kafka.Installation.done;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import io.netrel.cli.TestDaemon;
import io.netrel.monitor.Ring;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Puts the offsets of each kind of topic out of range. Every such loss must be a gap in the log and the metrics. */
class LostRecordsIT {
    @AutoClose
    private final Installation kafka = new Installation();

    @AutoClose
    private final StandardError log = new StandardError();

    @Test
    void eventsThatExpireBeforeAnyWasReadAreAGap() {
        start().close();
        kafka.send(Rings.topology("n"));
        deleteRecords(kafka.topic("events"));
        try (TestDaemon daemon = start()) {
            awaitGap(daemon, kafka.topic("events"), "offset 0 of partition 0 is out of range");
        }
    }

    @Test
    void anOffsetPastTheEndOfAnInputIsAGapAndTheInputIsReadAgain() {
        start().close();
        kafka.send(Rings.topology("n"), Rings.down("n", "ab"));
        commit(kafka.topic("events"), 1_000);
        try (TestDaemon daemon = start()) {
            awaitGap(daemon, kafka.topic("events"), "offset 1000 of partition 0 is out of range");
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        }
    }

    @Test
    void recordsThatTheRepartitionTopicHasLostAreAGapAndAreDecodedAgain() {
        cutALink();
        // The daemon has decoded a repair, and has not applied it.
        kafka.send(Rings.up("n", "ab"));
        done(kafka.admin()
                .alterConsumerGroupOffsets(
                        kafka.group(), Map.of(new TopicPartition(kafka.topic("events"), 2), new OffsetAndMetadata(1)))
                .all());
        commit(kafka.repartition(), 0);
        deleteRecords(kafka.repartition());
        try (TestDaemon daemon = start()) {
            awaitGap(daemon, kafka.repartition(), "is out of range");
            daemon.awaitUnreliability("n", "a-c", Ring.TWO_PATHS);
        }
    }

    @Test
    void stateThatWasRemovedFromTheChangelogIsAGapOnceAndIsRebuilt() {
        cutALink();
        emptyTheChangelog();
        try (TestDaemon daemon = start()) {
            awaitGap(daemon, kafka.changelog(), "has been removed");
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        }
        try (TestDaemon daemon = start()) {
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
            assertThat(daemon.series("netrel_gaps_total")).containsOnly(0.0);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void aRunningDaemonReportsWhatItsChangelogLosesAndKeepsItsState() {
        cutALink();
        try (TestDaemon daemon = start()) {
            deleteRecords(kafka.topic("events"));
            emptyTheChangelog();
            awaitGap(daemon, kafka.changelog(), "has been removed");
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        }
    }

    @Test
    void aChangelogThatWasCreatedAgainWhileTheDaemonWasStoppedIsAGapAndIsRebuilt() {
        cutALink();
        done(kafka.admin().deleteTopics(List.of(kafka.changelog())).all());
        NewTopic empty = new NewTopic(kafka.changelog(), Installation.PARTITIONS, (short) 1)
                .configs(Map.of("cleanup.policy", "compact"));
        done(kafka.admin().createTopics(List.of(empty)).all());
        try (TestDaemon daemon = start()) {
            awaitGap(daemon, kafka.changelog(), "the stored networks are lost");
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        }
    }

    private TestDaemon start() {
        return TestDaemon.ready(kafka, Map.of());
    }

    private void cutALink() {
        try (TestDaemon daemon = start()) {
            kafka.send(Rings.topology("n"), Rings.down("n", "ab"));
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        }
    }

    private void awaitGap(TestDaemon daemon, String topic, String words) {
        eventually(() -> {
            assertThat(daemon.series("netrel_gaps_total", topic)).anyMatch(count -> count > 0);
            assertThat(log.text().lines()).anyMatch(line -> line.contains("gap in " + topic) && line.contains(words));
        });
    }

    /** Kafka deletes no records of a topic that is only compacted. */
    private void emptyTheChangelog() {
        setPolicyOfChangelog("delete");
        eventually(() -> deleteRecords(kafka.changelog()));
        setPolicyOfChangelog("compact");
    }

    private void setPolicyOfChangelog(String policy) {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry("cleanup.policy", policy), AlterConfigOp.OpType.SET);
        done(kafka.admin()
                .incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, kafka.changelog()), List.of(change)))
                .all());
    }

    private void deleteRecords(String topic) {
        done(kafka.admin()
                .deleteRecords(forEachPartition(topic, RecordsToDelete.beforeOffset(-1)))
                .all());
    }

    private void commit(String topic, long offset) {
        done(kafka.admin()
                .alterConsumerGroupOffsets(kafka.group(), forEachPartition(topic, new OffsetAndMetadata(offset)))
                .all());
    }

    private static <T> Map<TopicPartition, T> forEachPartition(String topic, T value) {
        return IntStream.range(0, Installation.PARTITIONS)
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .collect(toMap(Function.identity(), partition -> value));
    }
}
