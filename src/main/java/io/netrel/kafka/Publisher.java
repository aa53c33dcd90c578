package io.netrel.kafka;

import io.netrel.event.Dated;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.EventProducer;
import io.netrel.kafka.client.FullDisk;
import io.netrel.kafka.client.KafkaClients;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends events to the events topic. The events of one network keep their order. */
public final class Publisher implements AutoCloseable {
    private final EventProducer producer;

    /**
     * Connects, and creates the events topic if it is missing, so that events can be sent before any daemon has run.
     *
     * @throws KafkaFault if Kafka cannot be reached or refuses a request
     */
    public Publisher(Cluster cluster, Topics topics) {
        try {
            FullDisk.checkRoomToCompress(cluster);
            producer = new EventProducer(new KafkaClients(cluster), topics);
        } catch (ClusterException e) {
            throw new KafkaFault(e);
        }
    }

    /**
     * Returns once Kafka has acknowledged every event.
     *
     * @throws KafkaFault if an event could not be delivered
     */
    public void send(List<Dated> events) {
        send(events, null);
    }

    /**
     * Sends the events as {@link #send(List)} does, and asks the daemon to keep a receipt of the last one.
     *
     * @param receiptId 1 to 64 letters, digits, hyphens and underscores; null asks for no receipt
     */
    public void send(List<Dated> events, @Nullable String receiptId) {
        try {
            producer.send(events, receiptId);
        } catch (ClusterException e) {
            throw new KafkaFault(e);
        }
    }

    @Override
    public void close() {
        producer.close();
    }
}
