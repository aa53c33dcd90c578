package io.netrel.kafka;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.netrel.kafka.client.ExceptionChain;
import io.netrel.kafka.client.FullDisk;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A real one-node Kafka cluster in this process. It listens on loopback only, and keeps its data between runs. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE_ID = 1;
    private static final int MAX_PORT = 65_535;
    private static final String SMALL_SIZE_BYTES = String.valueOf(8 << 20);

    private final KraftNode node;
    private final FileChannel lock;
    private final FullDiskHalt fullDiskHalt;
    private final int port;

    private EmbeddedBroker(KraftNode node, FileChannel lock, FullDiskHalt fullDiskHalt, int port) {
        this.node = node;
        this.lock = lock;
        this.fullDiskHalt = fullDiskHalt;
        this.port = port;
    }

    /** Starts the broker on the port, and its controller on the next one. Port 0 selects any free pair. */
    public static EmbeddedBroker start(Path dataDir, int port) {
        return start(dataDir, port, Map.of());
    }

    static EmbeddedBroker start(Path dataDir, int wantedPort, Map<String, String> overrides) {
        int port = wantedPort == 0 ? freePortPair() : wantedPort;
        checkFree(port, "the embedded Kafka broker");
        checkFree(port + 1, "the embedded Kafka broker's controller");
        Optional<String> full = FullDisk.among(List.of(dataDir));
        if (full.isPresent()) {
            throw new KafkaFault(full.get(), null);
        }
        FileChannel lock = lock(dataDir);
        FullDiskHalt fullDiskHalt = FullDiskHalt.watch(dataDir);
        Path logDir = dataDir.resolve("kafka").toAbsolutePath();
        Map<String, String> config = config(logDir, port);
        config.putAll(overrides);
        try {
            formatIfNew(logDir);
            return new EmbeddedBroker(KraftNode.start(config), lock, fullDiskHalt, port);
        } catch (Exception e) {
            fullDiskHalt.close();
            release(lock);
            throw new KafkaFault(
                    FullDisk.explain(e, List.of(dataDir))
                            .orElse("cannot start the embedded Kafka broker in " + logDir + ": "
                                    + ExceptionChain.innermostMessage(e)),
                    e);
        }
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        node.close();
        fullDiskHalt.close();
        release(lock);
    }

    static int freePortPair() {
        // These ports are below the operating system's ephemeral range, in which an outgoing connection could take a
        // port between this check and the broker's start.
        return ThreadLocalRandom.current()
                .ints(1_000, 10_000, 20_000)
                .filter(port -> whyUnavailable(port) == null && whyUnavailable(port + 1) == null)
                .findFirst()
                .orElseThrow(() -> new KafkaFault("found no two free ports for the embedded Kafka broker", null));
    }

    private static Map<String, String> config(Path logDir, int port) {
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", String.valueOf(NODE_ID));
        config.put("log.dirs", logDir.toString());
        config.put("listeners", "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + (port + 1));
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", NODE_ID + "@" + HOST + ":" + (port + 1));
        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("share.coordinator.state.topic.replication.factor", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        config.put("auto.create.topics.enable", "false");
        config.put("group.initial.rebalance.delay.ms", "0");
        // Turn off the group coordinator's batching delay. Each commit writes one record, so the delay only adds
        // latency.
        config.put("group.coordinator.append.linger.ms", "0");
        // Kafka compacts only closed segments, and a restart reads all that is not compacted. Small segments keep that
        // short.
        config.put("offsets.topic.segment.bytes", SMALL_SIZE_BYTES);
        config.put("transaction.state.log.segment.bytes", SMALL_SIZE_BYTES);
        config.put("log.cleaner.dedupe.buffer.size", SMALL_SIZE_BYTES);
        // Never hand over leadership or fence the broker. No other broker could take over, and a broker that is fenced
        // while it runs may leave a commit half done.
        config.put("controlled.shutdown.enable", "false");
        config.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        config.put("broker.heartbeat.interval.ms", "500");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        config.put("num.network.threads", "2");
        config.put("num.io.threads", "2");
        config.put("background.threads", "2");
        config.put("group.coordinator.threads", "1");
        return config;
    }

    private static void formatIfNew(Path logDir) throws Exception {
        if (Files.exists(logDir.resolve("meta.properties"))) {
            return;
        }
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(logDir.toString())
                .setMetadataLogDirectory(logDir.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.latestProduction())
                .run();
    }

    /** Locks the data folder. Kafka's own lock is too late: it is taken after the controller has begun to write. */
    private static FileChannel lock(Path dataDir) {
        String subject = "data_dir " + Text.quote(dataDir.toString());
        if (dataDir.toAbsolutePath().toString().contains(",")) {
            throw new BadInputException(subject + ": Kafka cannot use a folder with a comma in its path");
        }
        try {
            FileChannel channel =
                    FileChannel.open(Files.createDirectories(dataDir).resolve("lock"), CREATE, WRITE);
            if (!tryLock(channel)) {
                channel.close();
                throw new BadInputException(
                        subject + " is in use by another netrel; stop it, or choose another --data-dir");
            }
            return channel;
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(subject + " is a file, not a folder", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(subject + " cannot be written: permission denied", e);
        } catch (IOException e) {
            Optional<String> full = FullDisk.explain(e, List.of(dataDir));
            if (full.isPresent()) {
                throw new KafkaFault(full.get(), e);
            }
            throw new BadInputException(subject + " cannot be written: " + ExceptionChain.innermostMessage(e), e);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private static void release(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void checkFree(int port, String listener) {
        String why = whyUnavailable(port);
        if (why != null) {
            throw new BadInputException(listener + " cannot listen on " + HOST + ":" + port + ": " + why
                    + "; choose another --kafka-port, or name a running Kafka with --bootstrap-servers");
        }
    }

    private static @Nullable String whyUnavailable(int port) {
        if (port > MAX_PORT) {
            return "there is no such port";
        }
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port));
            return null;
        } catch (IOException e) {
            return ExceptionChain.innermostMessage(e).contains("in use")
                    ? "the port is in use"
                    : ExceptionChain.innermostMessage(e);
        }
    }
}
