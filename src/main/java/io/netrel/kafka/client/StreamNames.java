package io.netrel.kafka.client;

import io.netrel.kafka.Topics;
import java.util.List;
import java.util.stream.Stream;

/**
 * The names in Kafka that the stream derives from the application id. Running installations keep their state under
 * these names, so none of them may change.
 */
public final class StreamNames {
    /** The name of the repartition step. */
    public static final String BY_NETWORK = "by-network";

    /** The name of the state store. */
    public static final String STORE = "networks";

    /** Kafka's own topic for the groups' offsets. */
    public static final String OFFSETS_TOPIC = "__consumer_offsets";

    /** Kafka's own topic for the state of transactions. */
    public static final String TRANSACTIONS_TOPIC = "__transaction_state";

    private StreamNames() {}

    /** Returns the topic name that Kafka Streams derives from {@link #BY_NETWORK}. */
    public static String repartitionTopic(Topics topics) {
        return topics.applicationId() + "-" + BY_NETWORK + "-repartition";
    }

    /** Returns the topic name that Kafka Streams derives from {@link #STORE}. */
    public static String changelogTopic(Topics topics) {
        return topics.applicationId() + "-" + STORE + "-changelog";
    }

    public static List<String> internalTopics(Topics topics) {
        return List.of(changelogTopic(topics), repartitionTopic(topics));
    }

    /** Returns every topic that the stream must be able to write: the two internal ones too, but not the incidents. */
    public static List<String> writtenTopics(Topics topics) {
        return List.of(
                topics.results(),
                topics.alerts(),
                topics.deadLetters(),
                repartitionTopic(topics),
                changelogTopic(topics));
    }

    /** Returns every topic that the stream depends on, Kafka's own two included. */
    public static List<String> usedTopics(Topics topics, List<String> inputs) {
        return Stream.of(inputs, writtenTopics(topics), List.of(topics.incidents(), OFFSETS_TOPIC, TRANSACTIONS_TOPIC))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns a replica's id. Another installation's may begin alike, because both parts may hold hyphens. */
    public static String transactionalId(Topics topics, String instanceId) {
        return topics.applicationId() + "-" + instanceId;
    }
}
