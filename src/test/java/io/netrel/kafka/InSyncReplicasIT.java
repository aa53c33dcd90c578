package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static io.netrel.kafka.Installation.done;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import io.netrel.cli.Run;
import io.netrel.cli.TestDaemon;
import io.netrel.kafka.client.InSyncReplicas;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.monitor.Ring;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kafka 4 demands no more in-sync replicas than a partition has, so a shortage takes a second broker that stops. */
class InSyncReplicasIT {
    private static final String FIGURES = " has 1 of 2 replicas in sync, and min.insync.replicas is 2";

    @TempDir
    Path folder;

    @AutoClose
    private final StandardError log = new StandardError();

    private static void createOnBothBrokers(Installation kafka, String topic, String policy) {
        done(kafka.admin()
                .createTopics(List.of(new NewTopic(topic, Map.of(0, List.of(1, 2)))
                        .configs(Map.of("min.insync.replicas", "2", "cleanup.policy", policy))))
                .all());
    }

    private static void hideTheConfigOf(String topic, Installation kafka) {
        ResourcePattern resource = new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL);
        AclBinding onlyWrite = new AclBinding(
                resource, new AccessControlEntry("User:*", "*", AclOperation.WRITE, AclPermissionType.ALLOW));
        done(kafka.admin().createAcls(List.of(onlyWrite)).all());
        eventually(() -> assertThat(
                        done(kafka.admin().describeAcls(onlyWrite.toFilter()).values()))
                .isNotEmpty());
    }

    private Run publish(TestBroker broker) throws IOException {
        return Run.netrel(
                "publish",
                "topology",
                Rings.file(folder, "n"),
                "--bootstrap-servers=" + broker.address(),
                "--topics-events=copied-events",
                "--kafka-properties=producer.request.timeout.ms=1000",
                "--kafka-properties=producer.delivery.timeout.ms=1500");
    }

    private void awaitReason(TestDaemon daemon, String... parts) {
        eventually(() -> {
            assertThat(daemon.get("/readyz").body())
                    .contains("has too few in-sync replicas")
                    .contains(parts);
            assertThat(log.text()).contains(parts);
        });
    }

    @Test
    void theDaemonAndPublishNameTheTopicAndTheFiguresAndNothingIsLost() throws Exception {
        try (TestBroker first = new TestBroker(folder.resolve("1")).start(TestBroker.WITH_ACLS);
                Installation kafka = new Installation(first.address());
                SecondBroker second = new SecondBroker(folder.resolve("2"), first, kafka.admin())) {
            // These topics have one copy each, so they stay on the first broker.
            TestDaemon.ready(kafka, Map.of()).close();
            second.start();
            createOnBothBrokers(kafka, "copied-results", "compact");
            createOnBothBrokers(kafka, "copied-events", "delete");
            try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of("topics.results", "copied-results"))) {
                second.close();
                kafka.send(Rings.topology("n"));
                String shortage = "has too few in-sync replicas: partition 0 of the topic copied-events";
                assertThat(publish(first).failedWith(1)).endsWith(shortage + FIGURES);
                hideTheConfigOf("copied-events", kafka);
                assertThat(publish(first).failedWith(1))
                        .endsWith(shortage + " has 1 of 2 replicas in sync, which is below min.insync.replicas");
                eventually(() -> {
                    kafka.send(Rings.down("n", "ab"));
                    assertThat(daemon.get("/readyz").statusCode()).isEqualTo(503);
                });
                awaitReason(daemon, "partition 0 of the topic copied-results" + FIGURES);

                second.start();
                daemon.awaitReady();
                daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
                eventually(() -> assertThat(kafka.latest("copied-results")).containsKey("n/a-c"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"__consumer_offsets", "__transaction_state"})
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void aShortageOnATopicOfKafkasOwnIsNamed(String topic) throws Exception {
        try (TestBroker first = new TestBroker(folder.resolve("1")).start();
                Installation kafka = new Installation(first.address());
                SecondBroker second = new SecondBroker(folder.resolve("2"), first, kafka.admin())) {
            second.start();
            createOnBothBrokers(kafka, topic, "compact");
            second.close();
            try (TestDaemon daemon = TestDaemon.starting(kafka, Map.of())) {
                awaitReason(daemon, "partition 0 of the topic " + topic + FIGURES);
                second.start();
                daemon.awaitReady();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "__consumer_offsets, offsets.topic.replication.factor",
        "__transaction_state, transaction.state.log.replication.factor"
    })
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void aTopicOfKafkasOwnThatHasTooFewBrokersIsNamed(String topic, String setting) {
        try (TestBroker broker = new TestBroker(folder).start(Map.of(setting, "3"));
                Installation kafka = new Installation(broker.address());
                TestDaemon daemon = TestDaemon.starting(kafka, Map.of())) {
            awaitReason(
                    daemon, topic + " cannot be created, because " + setting + " is 3 and the number of brokers is 1");
        }
    }

    /** Kafka lists its brokers in a random order, so the test looks many times. */
    @Test
    void aBrokerThatAloneAsksForTooManyCopiesIsNamed() throws Exception {
        String setting = "transaction.state.log.replication.factor";
        try (TestBroker first = new TestBroker(folder.resolve("1")).start();
                Installation kafka = new Installation(first.address());
                SecondBroker second =
                        new SecondBroker(folder.resolve("2"), first, kafka.admin(), Map.of(setting, "3"))) {
            second.start();
            KafkaClients clients = new KafkaClients(new Cluster(first.address()));
            Supplier<String> look = () -> new InSyncReplicas(clients, kafka.admin(), List.of("__transaction_state"))
                    .shortage()
                    .orElse("");
            String named = setting + " is 3 on broker 2 and the number of brokers is 2";
            eventually(() -> assertThat(Stream.generate(look).limit(30)).allMatch(reason -> reason.endsWith(named)));
        }
    }

    @Test
    void aMinimumAboveTheReplicationFactorIsNoShortage() {
        try (Installation kafka = new Installation()) {
            done(kafka.admin()
                    .createTopics(List.of(new NewTopic(kafka.topic("results"), 1, (short) 1)
                            .configs(Map.of("min.insync.replicas", "2"))))
                    .all());
            try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of())) {
                kafka.send(Rings.topology("n"));
                eventually(
                        () -> assertThat(kafka.latest(kafka.topic("results"))).containsKey("n/a-c"));
                daemon.awaitReady();
                assertThat(log.text()).doesNotContain("in-sync");
            }
        }
    }
}
