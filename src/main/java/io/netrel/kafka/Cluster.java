package io.netrel.kafka;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How to reach a Kafka cluster.
 *
 * @param properties for every client, or for one kind under the prefix {@code admin.}, {@code consumer.} or {@code
 *     producer.}
 */
public record Cluster(String bootstrapServers, Map<String, String> properties) {
    private static final Pattern ADDRESS = Pattern.compile("(?:\\w+://)?\\[?([\\w.:%-]+?)]?:(\\d{1,5})");
    private static final Pattern PREFIX = Pattern.compile("^((main\\.|restore\\.)?consumer|producer|admin)\\.");

    /** The properties on which the daemon's promises rest, or which have a setting of their own. */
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

    public Cluster {
        addressesOf(bootstrapServers);
        properties = Map.copyOf(properties);
        properties.keySet().forEach(Cluster::checkName);
    }

    public Cluster(String bootstrapServers) {
        this(bootstrapServers, Map.of());
    }

    /** Leaves out the properties, which hold secrets. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers;
    }

    List<InetSocketAddress> addresses() {
        return addressesOf(bootstrapServers);
    }

    /** The configuration of one kind of client: our defaults, under whatever the user passes through. */
    Map<String, Object> config(String kind, Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.put("enable.metrics.push", false);
        config.putAll(properties);
        properties.forEach((name, value) -> {
            if (name.startsWith(kind + ".")) {
                config.put(name.substring(kind.length() + 1), value);
            }
        });
        config.put("bootstrap.servers", bootstrapServers);
        return config;
    }

    /** Kafka Streams knows the prefixes itself, and gives a default with one more weight than a user's without. */
    Map<String, Object> streamsConfig(Map<String, ?> defaults) {
        Map<String, Object> weaker = new HashMap<>(defaults);
        weaker.keySet()
                .removeIf(name -> properties.containsKey(PREFIX.matcher(name).replaceFirst("")));
        return config("streams", weaker);
    }

    /** Opens a connection and proves it with one request, so that a fault shows here with its cause. */
    Admin connect() {
        Diagnosis.checkListening(this);
        Map<String, ?> defaults =
                Map.of("client.id", "netrel-admin", "request.timeout.ms", 10_000, "default.api.timeout.ms", 10_000);
        Admin admin = open(() -> Admin.create(config("admin", defaults)));
        try {
            await(admin.describeCluster().clusterId());
            return admin;
        } catch (KafkaFault e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    <T> T open(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            throw Diagnosis.ofSettings(this, e);
        }
    }

    <T> T await(Future<T> reply) {
        try {
            while (true) {
                try {
                    return reply.get(1, TimeUnit.SECONDS);
                } catch (java.util.concurrent.TimeoutException slow) {
                    Diagnosis.checkListening(this);
                }
            }
        } catch (ExecutionException e) {
            throw Diagnosis.of(this, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw KafkaFault.passing("stopped while waiting for " + this, e);
        }
    }

    private static List<InetSocketAddress> addressesOf(String servers) {
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String server : servers.split(",", -1)) {
            Matcher parts = ADDRESS.matcher(server.strip());
            if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
                throw new BadInputException(
                        "bootstrap_servers: " + Text.quote(server) + " is not HOST:PORT, such as localhost:9092");
            }
            addresses.add(InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2))));
        }
        return addresses;
    }

    /** Plug-ins bring properties of their own, so an unknown name passes unless it is a slip from a known one. */
    private static void checkName(String name) {
        String bare = PREFIX.matcher(name).replaceFirst("");
        if (RESERVED.contains(bare)) {
            throw new BadInputException(
                    "kafka.properties: " + Text.quote(name) + " is set by netrel and cannot be changed here");
        }
        Set<String> known = new TreeSet<>(ProducerConfig.configNames());
        known.addAll(ConsumerConfig.configNames());
        known.addAll(AdminClientConfig.configNames());
        known.addAll(StreamsConfig.configDef().names());
        String suggestion = known.contains(bare) ? "" : Text.suggestion(bare, known);
        if (!suggestion.isEmpty()) {
            throw new BadInputException("kafka.properties: unknown property " + Text.quote(name) + suggestion);
        }
    }
}
