package io.netrel.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netrel.cli.Rings;
import io.netrel.cli.Run;
import io.netrel.kafka.Installation;
import io.netrel.kafka.TestBroker;
import io.netrel.monitor.Ring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Denies the daemon room by a limit on the size of its files, and where Linux allows it by a small file system. */
class FullDiskIT {
    private static final String EVENTS = "netrel.events";

    private final int port = TestBroker.freePorts();
    private Distribution netrel;
    private Path folder;

    @BeforeEach
    void install(@TempDir Path scratch) throws IOException {
        netrel = new Distribution(scratch);
        folder = Files.createDirectory(netrel.home.resolve("small"));
        netrel.environment.putAll(Map.of("NETREL_KAFKA_PORT", String.valueOf(port), "NETREL_LOG_LEVEL", "error"));
    }

    @Test
    @SuppressWarnings("FutureReturnValueIgnored")
    void aWriteThatFindsNoRoomEndsTheDaemonWithOneLineAndLosesNothing() throws IOException {
        // The broker's index files take 10 MiB each from the start.
        try (Distribution.Launched daemon = netrel.serve(withFilesUpTo(11), "--data-dir=" + folder)) {
            daemon.awaitReady();
            Producer<String, String> producer = producer("127.0.0.1:" + port, "none");
            try {
                Installation.done(producer.send(new ProducerRecord<>(EVENTS, 0, "", Rings.topology("n"))));
                Installation.done(producer.send(new ProducerRecord<>(EVENTS, 0, "", Rings.down("n", "ab"))));
                for (int i = 0; i < 15; i++) {
                    producer.send(new ProducerRecord<>(EVENTS, 0, "", Rings.up("n", "de") + " ".repeat(900_000)));
                }
                assertNamesTheFolder(daemon.awaitEnd());
            } finally {
                producer.close(Duration.ZERO);
            }
        }
        try (Distribution.Launched daemon = netrel.serve(List.of(), "--data-dir=" + folder)) {
            daemon.awaitReady();
            daemon.awaitUnreliability("n", "a-c", Ring.ONE_PATH);
            assertThat(daemon.series("netrel_dead_letters_total")).containsOnly(0.0);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void aStartThatFindsNoRoomIsOneLineAndLeavesTheFolderUsable() throws Exception {
        try (Distribution.Launched daemon = netrel.serve(withFilesUpTo(1), "--data-dir=" + folder)) {
            assertNamesTheFolder(daemon.awaitEnd());
        }
        try (Distribution.Launched daemon = netrel.serve(List.of(), "--data-dir=" + folder)) {
            daemon.awaitReady();
        }
    }

    @Test
    void theBrokerDoesNotStartOnAFullDisk() throws Exception {
        try (Distribution.Launched daemon = netrel.serve(withTheFolderFull(), "--data-dir=" + folder)) {
            assertNamesTheFolder(daemon.awaitEnd());
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "netrel.long", matches = "true")
    void aFullTemporaryFolderMattersOnlyForCompressedRecords() throws Exception {
        List<String> wrapper = withTheFolderFull();
        netrel.environment.merge("JAVA_OPTS", " -Djava.io.tmpdir=" + folder, String::concat);
        try (TestBroker broker = new TestBroker(netrel.home.resolve("data")).start();
                Producer<String, String> producer = producer(broker.address(), "zstd")) {
            netrel.environment.put("NETREL_BOOTSTRAP_SERVERS", broker.address());
            try (Distribution.Launched daemon = netrel.serve(wrapper)) {
                daemon.awaitReady();
                Installation.done(producer.send(new ProducerRecord<>(EVENTS, Rings.topology("n"))));
                assertNamesTheFolder(daemon.awaitEnd());
            }
            try (Distribution.Launched daemon = netrel.serve(wrapper, "--kafka-properties=compression.type=snappy")) {
                assertNamesTheFolder(daemon.awaitEnd());
            }
        }
    }

    private void assertNamesTheFolder(Run run) {
        assertThat(run.failedWith(1)).startsWith("netrel: cannot write to " + folder + ": ");
    }

    private static List<String> withFilesUpTo(int mebibytes) {
        return List.of("sh", "-c", "ulimit -f " + mebibytes * 2048 + " && exec \"$@\"", "sh");
    }

    /** Mounts a full file system that only the wrapped process sees. */
    private List<String> withTheFolderFull() throws Exception {
        String script = "mount -t tmpfs -o size=4m tmpfs \"$0\" && head -c 4m /dev/zero >\"$0/fill\" && exec \"$@\"";
        ProcessBuilder trial =
                new ProcessBuilder("sh", "-c", "unshare -rm mount -t tmpfs tmpfs \"$0\"", folder.toString());
        assumeTrue(trial.start().waitFor() == 0, "this user may not mount a file system");
        return List.of("unshare", "-rm", "sh", "-c", script, folder.toString());
    }

    private static Producer<String, String> producer(String servers, String compression) {
        return new KafkaProducer<>(
                Map.of("bootstrap.servers", servers, "compression.type", compression),
                new StringSerializer(),
                new StringSerializer());
    }
}
