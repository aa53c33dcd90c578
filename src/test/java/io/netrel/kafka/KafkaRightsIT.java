package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static io.netrel.kafka.Installation.done;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import io.netrel.cli.Run;
import io.netrel.cli.TestDaemon;
import io.netrel.monitor.Ring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.Resource;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Proves the table of rights in {@code docs/kafka.md} against Kafka's standard authorizer. A right is written as its
 * operation and the role of its resource, such as {@code Write alerts}.
 */
class KafkaRightsIT {
    /** The stream cannot run without any of these. */
    static final List<String> ESSENTIAL = List.of(
            "Read events",
            "Read feed",
            "Write results",
            "Write alerts",
            "Write dead-letters",
            "Read repartition",
            "Write repartition",
            "Read changelog",
            "Write changelog",
            "Read group",
            "Write transactions");

    static final List<String> TOPICS =
            List.of("events", "feed", "results", "alerts", "incidents", "dead-letters", "repartition", "changelog");

    static final List<String> ESSENTIAL_TOPICS =
            TOPICS.stream().filter(role -> !role.equals("incidents")).toList();

    private static final List<String> TABLE = Stream.concat(
                    ESSENTIAL.stream(),
                    Stream.of("Write incidents", "DescribeConfigs changelog", "Delete repartition", "Delete group"))
            .toList();

    private static final List<String> CREATE_ALL =
            TOPICS.stream().map(role -> "Create " + role).toList();

    @TempDir
    static Path folder;

    private static SaslBroker broker;

    @AutoClose
    private final Installation kafka = new Installation(broker.openAddress());

    @AutoClose
    private final StandardError log = new StandardError();

    @BeforeAll
    static void startBroker() throws IOException {
        Files.writeString(folder.resolve("password"), SaslBroker.PASSWORD);
        broker = new SaslBroker(
                        folder.resolve("data"),
                        Map.of(
                                "authorizer.class.name",
                                StandardAuthorizer.class.getName(),
                                "super.users",
                                "User:ANONYMOUS"))
                .start();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void withExactlyTheTablesRightsTheDaemonWorksAndNamesEachThatIsTakenAway() {
        createTopics();
        grant(TABLE);
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings())) {
            useEveryTopic(daemon);
            eventually(() -> assertThat(purgedRecords()).isPositive());
            assertThat(log.text()).doesNotContain("denies");

            revoke("Delete repartition");
            eventually(() -> {
                kafka.send(Rings.up("n", "de"));
                assertThat(log.text()).contains("cannot be purged", named("Delete repartition"));
            });
            daemon.awaitReady();

            revoke("Write results");
            kafka.send(Rings.up("n", "ab"));
            awaitNamed(daemon, "Write results");
            grant(List.of("Write results"));
            daemon.awaitReady();
            daemon.awaitUnreliability("n", "a-c", Ring.TWO_PATHS);
            assertThat(log.text()).doesNotContain("    at ");
        }
    }

    @Test
    void withTheRightsOfTheFirstReleaseOnlyTheTopicOfIncidentsWaitsForItsOwn() {
        grant(Stream.of(TABLE, CREATE_ALL)
                .flatMap(List::stream)
                .filter(right -> !right.endsWith(" incidents"))
                .toList());
        Map<String, String> settings = settings();
        settings.put("log.level", "info");
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            kafka.send(Rings.topology("n"), Rings.down("n", "ab"));
            eventually(() -> assertThat(daemon.json("/api/v1/incidents").path("incidents"))
                    .hasSize(1));
            assertThat(log.text()).containsOnlyOnce(named("Write incidents"));

            grant(List.of("Write incidents", "Create incidents"));
            eventually(() -> assertThat(log.text()).contains("restarting the stream"));
            daemon.awaitReady();
            kafka.send(Rings.down("n", "cd"));

            eventually(() -> assertThat(kafka.values(name("incidents")))
                    .anyMatch(incident -> incident.path("severity").asText().equals("critical")));
        }
    }

    @Test
    void theStartNamesEveryMissingRightAtOnce() {
        createTopics();
        grant(List.of("Describe events", "Write results", "Describe alerts", "Write repartition", "Read changelog"));

        assertThat(Run.serve(settings()).failedWith(1))
                .endsWith(" denies this user "
                        + String.join(
                                ", ",
                                named("Read events"),
                                "Describe and " + named("Read feed"),
                                named("Write alerts"),
                                "Describe and " + named("Write dead-letters"),
                                named("Read repartition"),
                                "Write and " + named("DescribeConfigs changelog"),
                                "Describe and " + named("Read group"))
                        + "; check its ACLs");
    }

    /** Kafka does not list the rights on these before their first use. */
    @ParameterizedTest
    @ValueSource(strings = {"Write transactions", "Read group", "Create alerts", "DescribeConfigs changelog"})
    void aRightThatShowsOnlyInUseIsNamedAtTheFirstStart(String missing) {
        grant(Stream.of(TABLE, CREATE_ALL)
                .flatMap(List::stream)
                .filter(right -> !right.equals(missing))
                .toList());

        assertThat(Run.serve(settings()).failedWith(1)).contains(named(missing));
    }

    @Test
    void publishNeedsOnlyWriteAndForAMissingTopicCreate() throws IOException {
        assertThat(publish().failedWith(1)).contains("Describe and " + named("Write events"));
        grant(List.of("Write events"));
        assertThat(publish().failedWith(1)).contains(named("Create events"));
        grant(List.of("Create events"));
        publish().succeeded();
        revoke("Create events");
        publish().succeeded();
        grant(List.of("Read events"));
        revoke("Write events");
        assertThat(publish().failedWith(1)).contains("user " + named("Write events"));
        assertThat(kafka.values(name("events"))).hasSize(2);
    }

    @Test
    void anInternalTopicThatNeedsAChangeNamesTheRightToChangeIt() {
        done(kafka.admin()
                .createTopics(List.of(
                        new NewTopic(name("changelog"), 1, (short) 1), new NewTopic(name("repartition"), 2, (short) 1)))
                .all());
        grant(TABLE);
        grant(CREATE_ALL);
        assertThat(Run.serve(settings()).failedWith(1)).contains(named("Alter changelog"));
        grant(List.of("Alter changelog"));
        assertThat(Run.serve(settings()).failedWith(1)).contains(named("AlterConfigs changelog"));
        grant(List.of("AlterConfigs changelog"));
        revoke("Delete repartition");
        revoke("Delete group");
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings())) {
            assertThat(log.text()).contains(named("Delete repartition"), named("Delete group"));
            daemon.ok("/healthz");
        }
    }

    @ParameterizedTest
    @FieldSource("ESSENTIAL")
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void eachEssentialRightIsNamedWhileRunningAndAtTheNextStart(String missing) {
        createTopics();
        grant(TABLE);
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings())) {
            revoke(missing);
            sendToEveryTopic();
            // The changelog is read only to restore the state.
            if (!missing.equals("Read changelog")) {
                awaitNamed(daemon, missing);
            }
        }
        assertThat(Run.serve(settings()).failedWith(1)).contains(named(missing));
        grant(List.of(missing));
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings())) {
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
            eventually(() -> assertThat(kafka.deadLetters()).hasSize(1));
        }
    }

    @ParameterizedTest
    @FieldSource("ESSENTIAL_TOPICS")
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void eachMissingTopicNeedsCreate(String role) {
        grant(TABLE);
        grant(CREATE_ALL);
        revoke("Create " + role);

        assertThat(Run.serve(settings()).failedWith(1)).contains(named("Create " + role));
    }

    @Test
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void aTopologyFileNeedsWriteOnTheEvents() throws IOException {
        createTopics();
        grant(TABLE);
        Map<String, String> settings = settings();
        settings.put("topology", Rings.file(folder, "n").toString());
        assertThat(Run.serve(settings).failedWith(1)).contains(named("Write events"));
        grant(List.of("Write events"));
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            daemon.awaitUnreliability("n", "a-c", Ring.TWO_PATHS);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void theRecoveryFromALostTopicNeedsDeleteOnTheGroup() {
        grant(TABLE);
        grant(CREATE_ALL);
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings())) {
            useEveryTopic(daemon);
            revoke("Delete group");
            done(kafka.admin().deleteTopics(List.of(name("changelog"))).all());
            awaitNamed(daemon, "Delete group");
            grant(List.of("Delete group"));
            daemon.awaitReady();
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ClusterAction cluster", "Alter cluster"})
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void abortingAHangingTransactionNeedsOneOfTwoRightsOnTheCluster(String right) throws IOException {
        createTopics();
        grant(TABLE);
        Map<String, String> settings = settings();
        settings.put("log.level", "info");
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            useEveryTopic(daemon);
            assertThat(log.text()).contains(named("Read alerts"), "Read on the topic __consumer_offsets");
        }
        broker.close();
        new LogTruncator(folder.resolve("data")).loseMarkers(List.of(name("changelog")));
        broker.start();
        try (TestDaemon daemon = TestDaemon.starting(kafka, settings)) {
            eventually(() -> assertThat(log.text()).contains("ClusterAction on the cluster"));
            assertThat(daemon.series("netrel_gaps_total", name("changelog"))).isEmpty();
        }
        grant(List.of(right));
        try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
            assertThat(daemon.series("netrel_gaps_total", name("changelog"))).containsExactly(1.0);
        } finally {
            revoke(right);
        }
    }

    private void sendToEveryTopic() {
        kafka.send(Rings.topology("n"), "not an event");
        kafka.sendTo(name("feed"), List.of(Rings.down("n", "ab")));
    }

    private void useEveryTopic(TestDaemon daemon) {
        sendToEveryTopic();
        daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
        eventually(() -> {
            assertThat(kafka.latest(name("results"))).containsKey("n/a-c");
            assertThat(Rings.statuses(kafka.alerts(), "a-c", "ReliabilityDrop")).containsExactly("firing");
            assertThat(kafka.deadLetters()).hasSize(1);
        });
    }

    private void awaitNamed(TestDaemon daemon, String right) {
        eventually(() -> {
            assertThat(daemon.get("/readyz").body()).contains(named(right));
            assertThat(log.text()).contains(named(right));
        });
    }

    private long purgedRecords() {
        Map<TopicPartition, OffsetSpec> earliest = new HashMap<>();
        IntStream.range(0, Installation.PARTITIONS)
                .forEach(partition ->
                        earliest.put(new TopicPartition(name("repartition"), partition), OffsetSpec.earliest()));
        return done(kafka.admin().listOffsets(earliest).all()).values().stream()
                .mapToLong(start -> start.offset())
                .sum();
    }

    private Map<String, String> login() {
        return Map.of(
                "bootstrap_servers", broker.saslAddress(),
                "kafka.security_protocol", "SASL_PLAINTEXT",
                "kafka.username", SaslBroker.USER,
                "kafka.password_file", folder.resolve("password").toString(),
                "topics.events", name("events"));
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(kafka.settings());
        settings.putAll(login());
        settings.put("instance_id", "a");
        settings.put("feeds", name("feed") + ":netrel");
        settings.put("kafka.properties", "repartition.purge.interval.ms=200");
        return settings;
    }

    private Run publish() throws IOException {
        return Run.netrel(Stream.concat(
                        Stream.of("publish", "topology", Rings.file(folder, "n")),
                        login().entrySet().stream()
                                .map(setting ->
                                        "--" + setting.getKey().replaceAll("[._]", "-") + "=" + setting.getValue()))
                .toArray());
    }

    private void createTopics() {
        done(kafka.admin()
                .createTopics(TOPICS.stream()
                        .map(role -> new NewTopic(name(role), Installation.PARTITIONS, (short) 1)
                                .configs(Map.of("cleanup.policy", role.equals("changelog") ? "compact" : "delete")))
                        .toList())
                .all());
    }

    private void grant(Collection<String> rights) {
        List<AclBinding> acls = rights.stream().map(this::acl).toList();
        done(kafka.admin().createAcls(acls).all());
        eventually(() -> assertThat(aclsInForce()).containsAll(acls));
    }

    private void revoke(String right) {
        done(kafka.admin().deleteAcls(List.of(acl(right).toFilter())).all());
        eventually(() -> assertThat(aclsInForce()).doesNotContain(acl(right)));
    }

    private Collection<AclBinding> aclsInForce() {
        return done(kafka.admin().describeAcls(AclBindingFilter.ANY).values());
    }

    private AclBinding acl(String right) {
        String role = right.substring(right.indexOf(' ') + 1);
        String operation = right.substring(0, right.indexOf(' ')).replaceAll("\\B[A-Z]", "_$0");
        ResourcePattern resource = switch (role) {
            case "group" -> new ResourcePattern(ResourceType.GROUP, kafka.group(), PatternType.LITERAL);
            case "transactions" ->
                new ResourcePattern(ResourceType.TRANSACTIONAL_ID, kafka.group() + "-", PatternType.PREFIXED);
            case "cluster" -> new ResourcePattern(ResourceType.CLUSTER, Resource.CLUSTER_NAME, PatternType.LITERAL);
            default -> new ResourcePattern(ResourceType.TOPIC, name(role), PatternType.LITERAL);
        };
        return new AclBinding(
                resource,
                new AccessControlEntry(
                        "User:" + SaslBroker.USER, "*", AclOperation.fromString(operation), AclPermissionType.ALLOW));
    }

    /** Returns the words in which a message must name the right. */
    private String named(String right) {
        String role = right.substring(right.indexOf(' ') + 1);
        return right.substring(0, right.indexOf(' ')) + " on the "
                + switch (role) {
                    case "group" -> "group " + kafka.group();
                    case "transactions" -> "transactional id " + kafka.group() + "-a";
                    default -> "topic " + name(role);
                };
    }

    private String name(String role) {
        return switch (role) {
            case "repartition" -> kafka.repartition();
            case "changelog" -> kafka.changelog();
            default -> kafka.topic(role);
        };
    }
}
