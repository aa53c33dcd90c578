package io.netrel.cli.config;

import static io.netrel.cli.config.Setting.APPLICATION_ID;
import static io.netrel.cli.config.Setting.KAFKA_CA_FILE;
import static io.netrel.cli.config.Setting.KAFKA_CERTIFICATE_FILE;
import static io.netrel.cli.config.Setting.KAFKA_KEY_FILE;
import static io.netrel.cli.config.Setting.KAFKA_PASSWORD;
import static io.netrel.cli.config.Setting.KAFKA_PASSWORD_FILE;
import static io.netrel.cli.config.Setting.KAFKA_PROPERTIES;
import static io.netrel.cli.config.Setting.KAFKA_SASL_MECHANISM;
import static io.netrel.cli.config.Setting.KAFKA_SECURITY_PROTOCOL;
import static io.netrel.cli.config.Setting.KAFKA_USERNAME;
import static io.netrel.cli.config.Setting.PARTITIONS;
import static io.netrel.cli.config.Setting.REPLICATION_FACTOR;
import static io.netrel.cli.config.Setting.TOPICS_ALERTS;
import static io.netrel.cli.config.Setting.TOPICS_DEAD_LETTERS;
import static io.netrel.cli.config.Setting.TOPICS_EVENTS;
import static io.netrel.cli.config.Setting.TOPICS_RESULTS;

import io.netrel.kafka.Topics;
import io.netrel.model.Text;
import io.netrel.model.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.security.auth.SecurityProtocol;

/** Turns the settings into topics and Kafka client properties. */
public final class KafkaSettings {
    private static final int MAX_PARTITIONS = 1_000;
    private static final String PROTOCOL_PROPERTY = "security.protocol";

    private KafkaSettings() {}

    public static Topics topics(SettingValues settings) {
        Topics topics = new Topics(
                settings.text(APPLICATION_ID),
                settings.text(TOPICS_EVENTS),
                settings.text(TOPICS_RESULTS),
                settings.text(TOPICS_ALERTS),
                settings.text(TOPICS_DEAD_LETTERS),
                settings.number(PARTITIONS, 1, MAX_PARTITIONS),
                settings.has(REPLICATION_FACTOR) ? settings.number(REPLICATION_FACTOR, 1, Short.MAX_VALUE) : null);
        return settings.has(Setting.TOPICS_INCIDENTS)
                ? new Topics(
                        topics.applicationId(),
                        topics.events(),
                        topics.results(),
                        topics.alerts(),
                        topics.deadLetters(),
                        topics.partitions(),
                        topics.replicationFactor(),
                        settings.text(Setting.TOPICS_INCIDENTS))
                : topics;
    }

    public static Map<String, String> clientProperties(SettingValues settings) {
        Map<String, String> properties = new HashMap<>();
        addSasl(settings, properties);
        addTls(settings, properties);
        properties.putAll(settings.properties(KAFKA_PROPERTIES));
        boolean sasl = properties.containsKey("sasl.jaas.config");
        boolean tls = properties.keySet().stream().anyMatch(name -> name.startsWith("ssl."));
        if (settings.has(KAFKA_SECURITY_PROTOCOL)) {
            SecurityProtocol protocol = settings.parsed(
                    KAFKA_SECURITY_PROTOCOL,
                    word -> Words.parse(SecurityProtocol.class, KAFKA_SECURITY_PROTOCOL.path, word));
            properties.put(PROTOCOL_PROPERTY, protocol.name);
        } else if (sasl || tls) {
            // SASL implies TLS, so that a password is sent in the clear only if the user sets the protocol.
            properties.putIfAbsent(PROTOCOL_PROPERTY, sasl ? "SASL_SSL" : "SSL");
        }
        checkNothingIsIgnored(
                settings, properties.getOrDefault(PROTOCOL_PROPERTY, "").toUpperCase(Locale.ROOT));
        return properties;
    }

    private static void checkNothingIsIgnored(SettingValues settings, String protocol) {
        for (Setting setting : List.of(KAFKA_USERNAME, KAFKA_CA_FILE, KAFKA_CERTIFICATE_FILE)) {
            if (settings.has(setting) && !protocol.contains(setting == KAFKA_USERNAME ? "SASL" : "SSL")) {
                throw settings.badInput(setting, setting + " has no effect with the security protocol " + protocol);
            }
        }
    }

    private static void addSasl(SettingValues settings, Map<String, String> properties) {
        String user = settings.optionalText(KAFKA_USERNAME);
        String password = settings.secret(KAFKA_PASSWORD, KAFKA_PASSWORD_FILE);
        String mechanism = Objects.requireNonNullElse(settings.optionalText(KAFKA_SASL_MECHANISM), "PLAIN")
                .toUpperCase(Locale.ROOT);
        if (user != null || settings.has(KAFKA_SASL_MECHANISM)) {
            properties.put("sasl.mechanism", mechanism);
        }
        if (user == null && password == null) {
            return;
        }
        if (user == null || password == null) {
            throw settings.badInput(
                    KAFKA_USERNAME, "SASL needs both kafka.username and kafka.password or kafka.password_file");
        }
        String module = switch (mechanism) {
            case "PLAIN" -> "org.apache.kafka.common.security.plain.PlainLoginModule";
            case "SCRAM-SHA-256", "SCRAM-SHA-512" -> "org.apache.kafka.common.security.scram.ScramLoginModule";
            default ->
                throw settings.badInput(
                        KAFKA_SASL_MECHANISM,
                        "a user name and password need PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512, not "
                                + Text.quote(mechanism) + "; set up other mechanisms under kafka.properties");
        };
        properties.put(
                "sasl.jaas.config",
                module + " required username=" + jaasQuoted(user) + " password=" + jaasQuoted(password) + ";");
    }

    private static void addTls(SettingValues settings, Map<String, String> properties) {
        if (settings.has(KAFKA_CA_FILE)) {
            properties.put("ssl.truststore.type", "PEM");
            properties.put("ssl.truststore.certificates", readPem(settings, KAFKA_CA_FILE, "BEGIN CERTIFICATE"));
        }
        settings.requireBothOrNeither(KAFKA_CERTIFICATE_FILE, KAFKA_KEY_FILE);
        if (settings.has(KAFKA_CERTIFICATE_FILE)) {
            properties.put("ssl.keystore.type", "PEM");
            properties.put(
                    "ssl.keystore.certificate.chain", readPem(settings, KAFKA_CERTIFICATE_FILE, "BEGIN CERTIFICATE"));
            properties.put("ssl.keystore.key", readPem(settings, KAFKA_KEY_FILE, "PRIVATE KEY"));
        }
    }

    private static String readPem(SettingValues settings, Setting file, String marker) {
        String contents = settings.fileContents(file);
        if (!contents.contains(marker)) {
            throw settings.badInput(file, settings.text(file) + " is not PEM: no line says " + marker);
        }
        return contents;
    }

    private static String jaasQuoted(String text) {
        return '"' + text.replaceAll("[\\\\\"]", "\\\\$0").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }
}
