package io.netrel.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;

class PublisherIT {
    /** Repeated, since it is a race with the broker that opens the topic. */
    @RepeatedTest(6)
    void aBurstToANewTopicArrivesWholeAndInOrder() {
        List<String> links = IntStream.range(0, 3_000).mapToObj(i -> "l" + i).toList();
        List<Dated> events = links.stream()
                .map(link -> new Dated(new Event.State("n", ElementRef.link(link), true), Instant.EPOCH))
                .toList();
        try (Installation kafka = new Installation()) {
            Topics topics = new Topics(kafka.group(), kafka.topic("events"), "results", "alerts", "letters", 12, null);
            try (Publisher publisher = new Publisher(new Cluster(kafka.servers()), topics)) {
                publisher.send(events);
            }
            assertThat(kafka.values(topics.events()))
                    .map(event -> event.path("link").asText())
                    .isEqualTo(links);
        }
    }
}
