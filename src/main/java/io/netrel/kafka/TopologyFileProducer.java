package io.netrel.kafka;

import io.netrel.kafka.client.EventProducer;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.model.Topology;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sends the topologies of the daemon's own files to the events topic, where they are read like any other. */
final class TopologyFileProducer {
    private final Map<String, Topology> latest = new ConcurrentHashMap<>();
    private final Map<String, Topology> unsent = new ConcurrentHashMap<>();
    private final TopologyFileOutcomes outcomes;

    TopologyFileProducer(TopologyFileOutcomes outcomes) {
        this.outcomes = outcomes;
    }

    void put(Topology topology) {
        latest.put(topology.network(), topology);
        unsent.put(topology.network(), topology);
    }

    void remove(String network) {
        latest.remove(network);
        unsent.remove(network);
    }

    /** Sends every topology. Call it at each start of the stream, because the stored state may have been lost. */
    void publishAll(PipelineSettings settings) {
        latest.forEach(unsent::putIfAbsent);
        publishChanged(settings);
    }

    void publishChanged(PipelineSettings settings) {
        if (unsent.isEmpty()) {
            return;
        }
        try (EventProducer producer = new EventProducer(new KafkaClients(settings.cluster()), settings.topics())) {
            unsent.forEach((network, topology) -> {
                outcomes.publish(topology, producer::send);
                unsent.remove(network, topology);
            });
        }
    }
}
