package io.netrel.kafka;

import io.netrel.event.Feed;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.MonitorSettings;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The settings of one replica's pipeline.
 *
 * @param feeds the input topics other than the events topic
 * @param self the address at which the other replicas reach this one's HTTP routes
 * @param scratch the state directory of Kafka Streams. It may be lost, because every store is in memory
 */
public record PipelineSettings(
        Cluster cluster,
        Topics topics,
        List<Feed> feeds,
        MonitorSettings monitor,
        String instanceId,
        DaemonState.Replica self,
        int standbyReplicas,
        Path scratch) {
    public PipelineSettings {
        Topics.checkName("instance_id", instanceId);
        Set<String> taken = new HashSet<>(
                List.of(topics.events(), topics.results(), topics.alerts(), topics.incidents(), topics.deadLetters()));
        for (Feed feed : feeds) {
            Topics.checkName("feeds", feed.topic());
            if (!taken.add(feed.topic())) {
                throw new BadInputException(
                        "feeds: the topic " + Text.quote(feed.topic()) + " has another use already");
            }
        }
    }

    List<Feed> allFeeds() {
        return Stream.concat(Stream.of(Feed.ofEvents(topics.events())), feeds.stream())
                .toList();
    }

    List<String> inputTopics() {
        return allFeeds().stream().map(Feed::topic).toList();
    }
}
