package io.netrel.kafka.client;

import io.netrel.event.Dated;
import io.netrel.event.EventJson;
import io.netrel.json.Json;
import io.netrel.kafka.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes events to the events topic, keyed by network so that each network's events keep their order. */
public final class EventProducer implements AutoCloseable {
    private final KafkaClients clients;
    private final String topic;
    private final Producer<String, byte[]> producer;

    /** Creates the topic if it is missing, so that events can be sent before any daemon has run. */
    public EventProducer(KafkaClients clients, Topics topics) {
        this.clients = clients;
        topic = topics.events();
        Admin admin = clients.connect();
        try {
            new TopicCreator(clients, admin, topics).createEventsTopic();
        } finally {
            admin.close(Duration.ZERO);
        }
        Map<String, ?> defaults = Map.ofEntries(
                Map.entry("client.id", "netrel-publisher"),
                // A broker that is still opening a new topic may refuse the first batch and accept the second. It then
                // refuses every retry of the first as out of sequence (KAFKA-15591).
                Map.entry("max.in.flight.requests.per.connection", 1),
                Map.entry("batch.size", 128 << 10),
                Map.entry("max.block.ms", 15_000),
                Map.entry("request.timeout.ms", 15_000),
                Map.entry("delivery.timeout.ms", 30_000));
        producer = clients.open(() -> new KafkaProducer<>(
                ClientProperties.forClient(clients.cluster(), "producer", defaults),
                new StringSerializer(),
                new ByteArraySerializer()));
    }

    /** Returns once Kafka has acknowledged every event. */
    public void send(List<Dated> events) {
        send(events, null);
    }

    /** Sends the events, and asks for a receipt of the last one unless {@code receiptId} is null. */
    public void send(List<Dated> events, @Nullable String receiptId) {
        List<Future<RecordMetadata>> replies = new ArrayList<>();
        for (Dated dated : events) {
            ProducerRecord<String, byte[]> record =
                    new ProducerRecord<>(topic, dated.event().network(), Json.bytes(EventJson.write(dated)));
            if (receiptId != null && replies.size() == events.size() - 1) {
                ReceiptHeader.add(record.headers(), receiptId);
            }
            Future<RecordMetadata> reply = producer.send(record);
            if (reply.isDone()) {
                // A reply that is done already has most likely failed. Report that now, because each later send would
                // block for as long and then fail too.
                clients.awaitWrite(reply, topic);
            }
            replies.add(reply);
        }
        replies.forEach(reply -> clients.awaitWrite(reply, topic));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
