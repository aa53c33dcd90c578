package io.netrel.kafka.client;

import io.netrel.kafka.Cluster;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the client properties that a user passes through, and merges them with netrel's defaults. */
public final class ClientProperties {
    private static final Logger LOG = LoggerFactory.getLogger(ClientProperties.class);
    private static final Pattern CLIENT_PREFIX = Pattern.compile("^((main\\.|restore\\.)?consumer|producer|admin)\\.");

    /** A user may not pass these through: the daemon's guarantees depend on them, or they have their own setting. */
    private static final Set<String> RESERVED = Set.of(
            "application.id",
            "application.server",
            "auto.offset.reset",
            "bootstrap.servers",
            "enable.auto.commit",
            "enable.idempotence",
            "group.id",
            "group.instance.id",
            "isolation.level",
            "num.standby.replicas",
            "processing.guarantee",
            "replication.factor",
            "transactional.id");

    private ClientProperties() {}

    /**
     * Rejects a reserved name, and a likely misspelling of a known one. Any other unknown name is accepted, because
     * plug-ins define their own properties.
     */
    public static void checkName(String name) {
        String unprefixed = CLIENT_PREFIX.matcher(name).replaceFirst("");
        if (RESERVED.contains(unprefixed)) {
            throw new BadInputException(
                    "kafka.properties: " + Text.quote(name) + " is set by netrel and cannot be changed here");
        }
        Set<String> known = new TreeSet<>(ProducerConfig.configNames());
        known.addAll(ConsumerConfig.configNames());
        known.addAll(AdminClientConfig.configNames());
        known.addAll(StreamsConfig.configDef().names());
        String suggestion = known.contains(unprefixed) ? "" : Text.suggestion(unprefixed, known);
        if (!suggestion.isEmpty()) {
            throw new BadInputException("kafka.properties: unknown property " + Text.quote(name) + suggestion);
        }
    }

    /**
     * Returns the configuration of a client. The user's properties override the defaults, and those prefixed with the
     * client's kind override the rest.
     *
     * @param kind {@code admin}, {@code consumer} or {@code producer}
     */
    public static Map<String, Object> forClient(Cluster cluster, String kind, Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.put("enable.metrics.push", false);
        config.putAll(cluster.properties());
        cluster.properties().forEach((name, value) -> {
            if (name.startsWith(kind + ".")) {
                config.put(name.substring(kind.length() + 1), value);
            }
        });
        config.put("bootstrap.servers", cluster.bootstrapServers());
        return config;
    }

    /**
     * Returns the configuration of Kafka Streams, which resolves the prefixes itself. It prefers a prefixed property to
     * a plain one, so a prefixed default is dropped if the user has set the plain property.
     */
    public static Map<String, Object> forStreams(Cluster cluster, Map<String, ?> defaults) {
        Map<String, Object> notOverridden = new HashMap<>(defaults);
        notOverridden
                .keySet()
                .removeIf(name -> cluster.properties()
                        .containsKey(CLIENT_PREFIX.matcher(name).replaceFirst("")));
        Map<String, Object> config = forClient(cluster, "streams", notOverridden);
        // A replica has one transactional id, so a second thread would fence the first.
        Object threads = config.remove(StreamsConfig.NUM_STREAM_THREADS_CONFIG);
        if (threads != null && !threads.toString().strip().equals("1")) {
            LOG.warn("kafka.properties: num.stream.threads is ignored, because a replica has one stream thread;"
                    + " start more replicas to use more");
        }
        return config;
    }
}
