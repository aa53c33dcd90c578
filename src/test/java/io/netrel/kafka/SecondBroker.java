package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A further broker in the cluster of a {@link TestBroker}, which a test may stop and start again. */
final class SecondBroker implements AutoCloseable {
    private final Admin admin;
    private final KafkaConfig config;
    private KafkaRaftServer running;
    private boolean hasRun;

    /** Creates Kafka's own topics as the first broker does, because a client may ask either broker for them. */
    SecondBroker(Path dataDir, TestBroker first, Admin admin) throws Exception {
        this(
                dataDir,
                first,
                admin,
                Map.of(
                        "offsets.topic.replication.factor", "1",
                        "offsets.topic.num.partitions", "1",
                        "transaction.state.log.replication.factor", "1",
                        "transaction.state.log.min.isr", "1",
                        "transaction.state.log.num.partitions", "1"));
    }

    SecondBroker(Path dataDir, TestBroker first, Admin admin, Map<String, String> settings) throws Exception {
        this.admin = admin;
        Map<String, String> all = new HashMap<>(settings);
        all.putAll(Map.of(
                "process.roles", "broker",
                "node.id", "2",
                "log.dirs", dataDir.toString(),
                "listeners", "PLAINTEXT://127.0.0.1:" + TestBroker.freePorts(),
                "controller.listener.names", "CONTROLLER",
                "controller.quorum.voters", "1@127.0.0.1:" + (first.port() + 1),
                "broker.heartbeat.interval.ms", "200",
                "auto.create.topics.enable", "false",
                "log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20)));
        config = new KafkaConfig(all, false);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(2)
                .setClusterId(Installation.done(admin.describeCluster().clusterId()))
                .addDirectory(dataDir.toString())
                .setMetadataLogDirectory(dataDir.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.latestProduction())
                .run();
    }

    void start() {
        if (hasRun) {
            // The embedded controller never lets a session expire, and refuses a broker whose last one is still open.
            Installation.done(admin.unregisterBroker(2).all());
        }
        hasRun = true;
        running = new KafkaRaftServer(config, Time.SYSTEM);
        running.startup();
        awaitBrokers(2);
    }

    @Override
    public void close() {
        if (running != null) {
            running.shutdown();
            running = null;
            awaitBrokers(1);
        }
    }

    private void awaitBrokers(int count) {
        eventually(() ->
                assertThat(Installation.done(admin.describeCluster().nodes())).hasSize(count));
    }
}
