package io.netrel.kafka.recovery;

import io.netrel.kafka.Topics;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.TopicCreator;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prepares the topic of incidents. The stream can run without it, because a cluster that was set up for an earlier
 * release may deny this user a new topic, and an upgrade must not stop the monitoring.
 */
public final class IncidentsTopic {
    private static final Logger LOG = LoggerFactory.getLogger(IncidentsTopic.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(5);
    private static final int MAX_ATTEMPTS = 100;
    private static final Duration BACKOFF = Duration.ofMillis(100);

    private final KafkaClients clients;
    private final Topics topics;
    private @Nullable TopicDescription prepared;
    private long checkedNanos;
    private boolean hasLoggedRefusal;

    public IncidentsTopic(KafkaClients clients, Topics topics) {
        this.clients = clients;
        this.topics = topics;
    }

    /** Creates the topic if it is missing, and finds out whether this user may write to it. */
    public void prepare(Admin admin) {
        prepared = writable(admin);
    }

    /** Returns the partitions as they were prepared; none if the topic cannot be written. */
    public List<TopicPartition> partitions() {
        return prepared == null
                ? List.of()
                : prepared.partitions().stream()
                        .map(partition -> new TopicPartition(topics.incidents(), partition.partition()))
                        .toList();
    }

    /** Returns whether the topic has been replaced, or has become writable or ceased to be, since it was prepared. */
    public boolean hasChanged(Admin admin) {
        if (System.nanoTime() - checkedNanos < CHECK_INTERVAL.toNanos()) {
            return false;
        }
        return !Objects.equals(idOf(writable(admin)), idOf(prepared));
    }

    private static @Nullable Uuid idOf(@Nullable TopicDescription topic) {
        return topic == null ? null : topic.topicId();
    }

    private @Nullable TopicDescription writable(Admin admin) {
        checkedNanos = System.nanoTime();
        try {
            // The broker that answers may not have the metadata of a new topic yet.
            for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
                Optional<TopicDescription> found = new TopicCreator(clients, admin, topics).createIncidentsTopic();
                if (found.isPresent()) {
                    hasLoggedRefusal = false;
                    return found.get();
                }
                LockSupport.parkNanos(BACKOFF.toNanos());
            }
        } catch (ClusterException e) {
            if (e.isRetriable()) {
                throw e;
            }
            if (!hasLoggedRefusal) {
                LOG.error("incidents are served and pushed, but not written to Kafka: {}", e.reason());
            }
            hasLoggedRefusal = true;
            return null;
        }
        throw ClusterException.retriable(clients.cluster() + " does not list the topic " + topics.incidents(), null);
    }
}
