package io.netrel.kafka.crash;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Origin;
import io.netrel.json.Json;
import io.netrel.kafka.Installation;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Defines several networks, each a {@link Mesh} with {@link Witness}es, and sends their changes to random partitions at
 * a steady rate, whether or not the daemon is alive. Copies of earlier records and bad records are mixed in.
 */
final class Load implements AutoCloseable {
    private static final int RECORDS_PER_SECOND = 200;
    private static final List<String> NETWORKS = List.of("n1", "n2", "n3", "n4");
    private static final int WITNESSES_PER_NETWORK = 24;

    /** So many of each network's witnesses never change, and show whether a restart writes a result again. */
    private static final int RESTING_WITNESSES = 4;

    /** The network whose port reports come as gnmic samples. */
    private static final String WITH_FEED = NETWORKS.get(0);

    /** How many records back a copy may reach. Later events have often outdated it by then. */
    private static final int COPY_WINDOW = 500;

    enum Kind {
        LINK_EVENT(true, false),
        PORT_REPORT(true, false),
        EDIT(true, false),
        COPY(true, false),
        /** It is rejected before the repartition. */
        MALFORMED(false, true),
        /** A link without a probability, which waits in the store for defaults before it is rejected. */
        INCOMPLETE(true, true);

        final boolean isRepartitioned;
        final boolean isRejected;

        Kind(boolean isRepartitioned, boolean isRejected) {
            this.isRepartitioned = isRepartitioned;
            this.isRejected = isRejected;
        }
    }

    record Sent(Kind kind, Future<RecordMetadata> reply) {
        /** Waits until Kafka has the record. */
        Origin origin() {
            RecordMetadata stored = Installation.done(reply);
            return new Origin(stored.topic(), stored.partition(), stored.offset());
        }
    }

    private record Text(String topic, String value) {}

    final List<Mesh> meshes = new ArrayList<>();
    final Map<String, Witness> witnesses = new LinkedHashMap<>();
    final List<Sent> sent = new ArrayList<>();

    private final Installation kafka;
    private final Random random;
    private final Producer<String, String> producer;
    private final List<Witness> changing = new ArrayList<>();
    private final List<Text> copyable = new ArrayList<>();
    private final long startedAt = System.nanoTime();
    private long changes;
    private Instant lastTime = Instant.EPOCH;

    Load(Installation kafka, Random random) {
        this.kafka = kafka;
        this.random = random;
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka.servers()), new StringSerializer(), new StringSerializer());
        for (String network : NETWORKS) {
            Input input = new Input(network);
            Mesh mesh = new Mesh(input);
            meshes.add(mesh);
            List<ObjectNode> definition = new ArrayList<>(mesh.definition());
            for (int i = 0; i < WITNESSES_PER_NETWORK; i++) {
                Witness witness = new Witness(input, "w" + i, i % 2 == 0);
                witnesses.put(witness.key(), witness);
                if (i >= RESTING_WITNESSES) {
                    changing.add(witness);
                }
                definition.addAll(List.of(witness.link(), witness.target()));
            }
            send(input.topology(definition));
        }
    }

    /** Returns the daemon's setting for the feed. */
    static String feed(Installation kafka) {
        return kafka.topic("gnmic") + ":gnmic:" + WITH_FEED;
    }

    /** Sends the records whose time has come. */
    void sendDue() {
        long due = Duration.ofNanos(System.nanoTime() - startedAt).toMillis() * RECORDS_PER_SECOND / 1_000;
        for (; changes < due; changes++) {
            sendNext();
        }
    }

    int witnessedOutages() {
        return witnesses.values().stream().mapToInt(Witness::outages).sum();
    }

    Map<Kind, Integer> counts() {
        Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
        sent.forEach(record -> counts.merge(record.kind(), 1, Integer::sum));
        return counts;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void sendNext() {
        int percent = random.nextInt(100);
        if (percent < 2) {
            send(Kind.MALFORMED, new Text(kafka.topic(random.nextBoolean() ? "events" : "gnmic"), "{bad " + changes));
        } else if (percent < 3) {
            ObjectNode link = new Input(anyOf(NETWORKS)).upsertLink("x" + changes, "b", "x" + changes, 0);
            link.remove("failure_probability");
            send(Kind.INCOMPLETE, asEvent(link));
        } else if (percent < 13) {
            send(Kind.COPY, anyOf(copyable.subList(Math.max(0, copyable.size() - COPY_WINDOW), copyable.size())));
        } else {
            List<Witness> settled =
                    percent < 35 ? changing.stream().filter(Witness::isSettled).toList() : List.of();
            send(
                    settled.isEmpty()
                            ? anyOf(meshes).change(random)
                            : anyOf(settled).change(random));
        }
    }

    private void send(ObjectNode event) {
        String type = event.path("type").asText();
        Kind kind = switch (type) {
            case "link.down", "link.up", "link.probability" -> Kind.LINK_EVENT;
            case "port.down", "port.up" -> Kind.PORT_REPORT;
            default -> Kind.EDIT;
        };
        Text text = kind == Kind.PORT_REPORT && event.path("network").asText().equals(WITH_FEED)
                ? asSample(event)
                : asEvent(event);
        copyable.add(text);
        send(kind, text);
    }

    private void send(Kind kind, Text text) {
        int partition = random.nextInt(Installation.PARTITIONS);
        sent.add(new Sent(kind, producer.send(new ProducerRecord<>(text.topic(), partition, null, text.value()))));
    }

    private Text asEvent(ObjectNode event) {
        return new Text(
                kafka.topic("events"), event.put("time", nextTime().toString()).toString());
    }

    private Text asSample(ObjectNode report) {
        ArrayNode samples = Json.array();
        ObjectNode sample = samples.addObject()
                .put("name", "ports")
                .put("timestamp", ChronoUnit.NANOS.between(Instant.EPOCH, nextTime()));
        sample.putObject("tags")
                .put("source", report.path("device").asText() + ":57400")
                .put("interface_name", report.path("interface").asText());
        sample.putObject("values")
                .put("/interface/oper-state", report.path("type").asText().substring("port.".length()));
        return new Text(kafka.topic("gnmic"), samples.toString());
    }

    /** Returns the present time, but later than the last one, so that the order of the events is beyond doubt. */
    private Instant nextTime() {
        Instant now = Instant.now();
        lastTime = now.isAfter(lastTime) ? now : lastTime.plusNanos(1_000);
        return lastTime;
    }

    private <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
