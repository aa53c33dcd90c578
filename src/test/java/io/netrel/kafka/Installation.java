package io.netrel.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** The topics of one netrel installation, and clients for them. The names are unique, so tests can share a broker. */
public final class Installation implements AutoCloseable {
    public static final int PARTITIONS = 3;

    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String servers;
    private final String name = "test" + COUNT.incrementAndGet();
    private final Producer<byte[], byte[]> producer;
    private final Admin admin;
    private int turn;

    /** Creates an installation on the shared broker. */
    public Installation() {
        this(TestBroker.shared());
    }

    public Installation(String servers) {
        this.servers = servers;
        Map<String, Object> config = Map.of(
                "bootstrap.servers", servers, "metadata.max.age.ms", 1000, "max.in.flight.requests.per.connection", 1);
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        admin = Admin.create(config);
    }

    /** Returns the settings, by path, that make a daemon join this installation and serve HTTP on any free port. */
    public Map<String, String> settings() {
        return Map.of(
                "bootstrap_servers", servers,
                "application_id", name,
                "partitions", String.valueOf(PARTITIONS),
                "topics.events", topic("events"),
                "topics.results", topic("results"),
                "topics.alerts", topic("alerts"),
                "topics.dead_letters", topic("dead-letters"),
                "http.port", "0");
    }

    public String servers() {
        return servers;
    }

    public String group() {
        return name;
    }

    /** Returns this installation's name for a topic such as {@code events}, {@code alerts} or a feed. */
    public String topic(String role) {
        return name + "." + role;
    }

    public String changelog() {
        return name + "-networks-changelog";
    }

    public String repartition() {
        return name + "-by-network-repartition";
    }

    public Admin admin() {
        return admin;
    }

    /** Sends events to the partitions in turn, and waits until Kafka has them. */
    public void send(String... events) {
        sendTo(topic("events"), List.of(events));
    }

    public void sendTo(String topic, List<String> values) {
        send(values.stream()
                .map(value ->
                        new ProducerRecord<byte[], byte[]>(topic, turn++ % PARTITIONS, null, value.getBytes(UTF_8)))
                .toList());
    }

    public void send(List<ProducerRecord<byte[], byte[]>> records) {
        records.stream().map(producer::send).toList().forEach(Installation::done);
    }

    public List<JsonNode> alerts() {
        return values(topic("alerts"));
    }

    public List<JsonNode> deadLetters() {
        return values(topic("dead-letters"));
    }

    /** Returns the committed values of a topic, without tombstones. */
    public List<JsonNode> values(String topic) {
        return records(topic).stream()
                .filter(record -> record.value() != null)
                .map(record -> Json.parse(record.value()))
                .toList();
    }

    /** Returns the latest value of each key, as compaction would leave the topic. */
    public Map<String, JsonNode> latest(String topic) {
        Map<String, JsonNode> latest = new TreeMap<>();
        records(topic)
                .forEach(record -> latest.compute(
                        record.key(), (key, earlier) -> record.value() == null ? null : Json.parse(record.value())));
        return latest;
    }

    /** Returns every committed record of a topic. */
    public List<ConsumerRecord<String, byte[]>> records(String topic) {
        Map<String, Object> config =
                Map.of("bootstrap.servers", servers, "isolation.level", "read_committed", "fetch.max.wait.ms", 10);
        try (Consumer<String, byte[]> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
            Instant deadline = Instant.now().plusSeconds(60);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                assertThat(Instant.now()).as("reading %s", topic).isBefore(deadline);
                consumer.poll(Duration.ofMillis(20)).forEach(records::add);
            }
            return records;
        }
    }

    public static <T> T done(Future<T> reply) {
        try {
            return reply.get(60, TimeUnit.SECONDS);
        } catch (ExecutionException | InterruptedException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
