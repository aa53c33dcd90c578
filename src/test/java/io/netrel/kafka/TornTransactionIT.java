package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import io.netrel.cli.TestDaemon;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.recovery.HangingTransactions;
import io.netrel.monitor.Ring;
import io.netrel.testing.networks.Cases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the recovery from a broker that stops in the middle of a commit. */
class TornTransactionIT {
    private static final String TOPIC = "torn";
    private static final String OFFSETS = "__consumer_offsets";

    private TestBroker broker;
    private Installation kafka;
    private LogTruncator logs;

    @BeforeEach
    void startBroker(@TempDir Path folder) {
        broker = new TestBroker(folder).start();
        kafka = new Installation(broker.address());
        logs = new LogTruncator(folder);
    }

    @AfterEach
    void stopBroker() {
        kafka.close();
        broker.close();
    }

    @Test
    void theEmbeddedBrokerFinishesTheCommitWhenItStartsAgain() throws IOException {
        try (Producer<String, String> writer = producerInTransaction("writer")) {
            writer.commitTransaction();
        }
        awaitCompletion();
        broker.close();
        logs.loseCompletion();
        logs.loseMarkers(List.of(TOPIC));

        broker.start();
        awaitCompletion();
        awaitCommittedRecord();
    }

    @Test
    void aTransactionThatIsUnderWayIsLeftAlone() {
        try (Producer<String, String> replica = producerInTransaction("app-host")) {
            assertThat(abortHanging("app", "host")).isEmpty();
            replica.commitTransaction();
        }
        awaitCommittedRecord();
    }

    @Test
    void theHangingTransactionOfAnInstallationWithALongerNameIsLeftToIt() throws IOException {
        try (Producer<String, String> replica = producerInTransaction("netrel-staging-host-8480")) {
            replica.commitTransaction();
        }
        awaitCompletion();
        broker.close();
        logs.loseMarkers(List.of(TOPIC));
        broker.start();
        awaitCompletion();

        assertThat(abortHanging("netrel", "host-8480")).isEmpty();
        assertThat(abortHanging("netrel-staging", "host-8480")).containsExactly(new TopicPartition(TOPIC, 0));
    }

    /** Without the changelog's marker, the offsets show the link's failure as applied, but the state lacks it. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDaemonThatStartsOnHalfACommitReadsTheEventsAgain(boolean ofTheChangelog) throws IOException {
        try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of())) {
            cutALink(daemon);
        }
        broker.close();
        logs.loseMarkers(List.of(ofTheChangelog ? kafka.changelog() : OFFSETS));

        broker.start();
        try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of())) {
            assertRecovered(daemon);
        }
    }

    @Test
    void aRunningDaemonEndsWhatItsBrokerHasLeftHanging() throws IOException {
        hideTheOffsetsTopic();
        try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of())) {
            cutALink(daemon);
            broker.close();
            logs.loseMarkers(List.of(kafka.changelog(), kafka.topic("results"), kafka.topic("alerts")));

            broker.start(TestBroker.WITH_ACLS);
            assertRecovered(daemon);
        }
    }

    private List<TopicPartition> abortHanging(String applicationId, String instanceId) {
        Topics topics = new Topics(applicationId, "events", TOPIC, "alerts", "dead-letters", 1, null);
        KafkaClients clients = new KafkaClients(new Cluster(broker.address()));
        return new HangingTransactions(
                        clients, kafka.admin(), topics, instanceId, List.of(new TopicPartition(TOPIC, 0)))
                .abortAll();
    }

    /** Returns a producer that has written one record and has not committed it. */
    private Producer<String, String> producerInTransaction(String transactionalId) {
        Installation.done(kafka.admin()
                .createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1)))
                .all());
        Map<String, Object> config = Map.of("bootstrap.servers", broker.address(), "transactional.id", transactionalId);
        Producer<String, String> writer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
        writer.initTransactions();
        writer.beginTransaction();
        Installation.done(writer.send(new ProducerRecord<>(TOPIC, "committed", "")));
        return writer;
    }

    private void awaitCommittedRecord() {
        eventually(
                () -> assertThat(kafka.records(TOPIC)).map(ConsumerRecord::key).containsExactly("committed"));
    }

    /** Denies everyone access to the offsets topic, as most clusters with ACLs do. */
    private void hideTheOffsetsTopic() {
        broker.close();
        broker.start(TestBroker.WITH_ACLS);
        AclBinding denied = new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, OFFSETS, PatternType.LITERAL),
                new AccessControlEntry("User:*", "*", AclOperation.READ, AclPermissionType.DENY));
        Installation.done(kafka.admin().createAcls(List.of(denied)).all());
    }

    private void cutALink(TestDaemon daemon) {
        kafka.send(Rings.topology("n"));
        eventually(() -> assertThat(kafka.latest(kafka.topic("results"))).containsKey("n/a-c"));
        kafka.send(Rings.down("n", "ab"));
        daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        eventually(() -> assertThat(Rings.statuses(kafka.alerts(), "a-c", "ReliabilityDrop"))
                .containsExactly("firing"));
        awaitCompletion();
    }

    private void assertRecovered(TestDaemon daemon) {
        eventually(() -> assertThat(daemon.series("netrel_gaps_total", kafka.changelog()))
                .containsExactly(1.0));
        daemon.awaitReady();
        daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        kafka.send(Rings.up("n", "ab"));
        daemon.awaitUnreliability("n", "a-c", Ring.TWO_PATHS);
        eventually(() -> Cases.assertMatches(
                "the published result",
                kafka.latest(kafka.topic("results"))
                        .get("n/a-c")
                        .path("unreliability")
                        .asDouble(),
                Ring.TWO_PATHS));
    }

    private void awaitCompletion() {
        eventually(() -> assertThat(
                        Installation.done(kafka.admin().listTransactions().all()))
                .map(TransactionListing::state)
                .containsExactly(TransactionState.COMPLETE_COMMIT));
    }
}
