package io.netrel.kafka;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.testcontainers.kafka.KafkaContainer;

/** A real broker in the tests' own process, which a test may stop and start again on the same port and data. */
public final class TestBroker implements AutoCloseable {
    /** The settings of a broker that checks ACLs, and allows everything on a resource that has none. */
    static final Map<String, String> WITH_ACLS = Map.of(
            "authorizer.class.name", StandardAuthorizer.class.getName(), "allow.everyone.if.no.acl.found", "true");

    private static final String IMAGE = "apache/kafka:4.1.0";

    private static String shared;

    private final Path dataDir;
    private final int port = EmbeddedBroker.freePortPair();
    private EmbeddedBroker running;

    /** Creates a broker without starting it. */
    public TestBroker(Path dataDir) {
        this.dataDir = dataDir;
    }

    /**
     * Returns the address of the broker that all tests share, which runs until their JVM ends. With
     * {@code -Dnetrel.kafka=testcontainers} it runs in a container.
     */
    public static synchronized String shared() {
        if (shared == null) {
            shared = "testcontainers".equals(System.getProperty("netrel.kafka")) ? inContainer() : inProcess();
        }
        return shared;
    }

    /** Returns the first of two consecutive loopback ports that were free a moment ago. */
    public static int freePorts() {
        return EmbeddedBroker.freePortPair();
    }

    public TestBroker start() {
        return start(Map.of());
    }

    public TestBroker start(Map<String, String> overrides) {
        running = EmbeddedBroker.start(dataDir, port, overrides);
        return this;
    }

    public int port() {
        return port;
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    @Override
    public void close() {
        if (running != null) {
            running.close();
            running = null;
        }
    }

    private static String inContainer() {
        KafkaContainer container = new KafkaContainer(IMAGE);
        container.start();
        return container.getBootstrapServers();
    }

    private static String inProcess() {
        Path folder = org.assertj.core.util.Files.newTemporaryFolder().toPath();
        TestBroker broker = new TestBroker(folder).start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            broker.close();
            org.assertj.core.util.Files.delete(folder.toFile());
        }));
        return broker.address();
    }
}
