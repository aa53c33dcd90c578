package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import io.netrel.cli.TestDaemon;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicListing;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

/** A restart writes no unchanged result, so the daemon has to notice a results topic that lacks them. */
class ResultsTopicIT {
    @Test
    void aNewResultsTopicIsFilledWhetherOrNotTheDaemonSawTheOldOneGo() {
        try (Installation kafka = new Installation()) {
            try (TestDaemon daemon = TestDaemon.ready(kafka, Map.of())) {
                kafka.send(Rings.topology("n"));
                awaitEveryResult(kafka);
                deleteResults(kafka);
                awaitEveryResult(kafka);
                daemon.awaitReady();
            }
            deleteResults(kafka);
            Installation.done(kafka.admin()
                    .createTopics(List.of(new NewTopic(kafka.topic("results"), 1, (short) 1)))
                    .all());
            try (TestDaemon daemon = TestDaemon.starting(kafka, Map.of())) {
                daemon.awaitReady();
                awaitEveryResult(kafka);
            }
        }
    }

    private static void deleteResults(Installation kafka) {
        List<Uuid> id = idOfResults(kafka);
        Installation.done(
                kafka.admin().deleteTopics(Set.of(kafka.topic("results"))).all());
        eventually(() -> assertThat(idOfResults(kafka)).isNotEqualTo(id));
    }

    /** Returns the id in a list, which is empty while the topic does not exist. */
    private static List<Uuid> idOfResults(Installation kafka) {
        return Installation.done(kafka.admin().listTopics().listings()).stream()
                .filter(topic -> topic.name().equals(kafka.topic("results")))
                .map(TopicListing::topicId)
                .toList();
    }

    private static void awaitEveryResult(Installation kafka) {
        eventually(
                () -> assertThat(kafka.latest(kafka.topic("results"))).containsOnlyKeys("n/a-c", "n/d-e", "n/from-a"));
    }
}
