package io.netrel.kafka;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A broker with a second port, on which one user logs in with SASL PLAIN. Its first port is for the test itself. */
public final class SaslBroker implements AutoCloseable {
    public static final String USER = "netrel";
    public static final String PASSWORD = "correct horse";

    private final TestBroker broker;
    private final String saslAddress = "127.0.0.1:" + TestBroker.freePorts();
    private final Map<String, String> config;

    /** Creates the broker with further settings, and does not start it. */
    public SaslBroker(Path dataDir, Map<String, String> overrides) {
        broker = new TestBroker(dataDir);
        config = new HashMap<>(overrides);
        config.put(
                "listeners",
                "PLAINTEXT://" + broker.address() + ",CONTROLLER://127.0.0.1:" + (broker.port() + 1)
                        + ",SASL_PLAINTEXT://" + saslAddress);
        config.put(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "PLAIN");
        config.put(
                "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required user_" + USER + "=\"" + PASSWORD
                        + "\";");
    }

    public SaslBroker start() {
        broker.start(config);
        return this;
    }

    public String openAddress() {
        return broker.address();
    }

    public String saslAddress() {
        return saslAddress;
    }

    @Override
    public void close() {
        broker.close();
    }
}
