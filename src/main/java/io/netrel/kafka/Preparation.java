package io.netrel.kafka;

import io.netrel.kafka.client.AccessRights;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.recovery.GapReporter;
import io.netrel.kafka.recovery.IncidentsTopic;
import io.netrel.kafka.recovery.StartOffsets;
import io.netrel.kafka.recovery.TopicManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/** Brings rights, topics and offsets into the state that a run of the stream needs, and notices when they leave it. */
final class Preparation {
    private final PipelineSettings settings;
    private final TopicManager topicManager;
    private final AccessRights rights;
    private final GapReporter gaps;
    private final StartOffsets startOffsets;
    private final IncidentsTopic incidentsTopic;

    Preparation(PipelineSettings settings, TopicManager topicManager, AccessRights rights, GapReporter gaps) {
        this.settings = settings;
        this.topicManager = topicManager;
        this.rights = rights;
        this.gaps = gaps;
        incidentsTopic = new IncidentsTopic(new KafkaClients(settings.cluster()), settings.topics());
        startOffsets = new StartOffsets(
                new KafkaClients(settings.cluster()), settings.topics().applicationId(), gaps);
    }

    void run(Admin admin) {
        if (gaps.takeReplayRequest()) {
            topicManager.requestReplay();
        }
        rights.check(admin);
        topicManager.prepare(admin);
        // Kafka shows the rights on a topic only once it exists.
        rights.check(admin);
        if (startOffsets.wasRecreated(admin, repartitioned(), changelog())
                || startOffsets.needsReplay(admin, changelog())) {
            topicManager.requestReplay();
            topicManager.requestEviction(settings.instanceId());
            topicManager.prepare(admin);
        }
        List<TopicPartition> read = new ArrayList<>(topicManager.partitions(settings.inputTopics()));
        read.addAll(repartitioned());
        startOffsets.commit(admin, read, changelog());
        incidentsTopic.prepare(admin);
    }

    /** Looks for losses, and returns the reason if the stream must stop and be prepared again. */
    Optional<String> whyOutdated(Admin admin) {
        if (topicManager.haveTopicsChanged(admin) || incidentsTopic.hasChanged(admin)) {
            return Optional.of("a topic has been deleted or changed");
        }
        startOffsets.checkIfDue(admin, changelog());
        return gaps.isReplayRequested() ? Optional.of("an internal topic has lost records") : Optional.empty();
    }

    boolean canWriteIncidents() {
        return !incidentsTopic.partitions().isEmpty();
    }

    /** Returns every partition that the stream will write. */
    List<TopicPartition> written() {
        List<TopicPartition> written =
                new ArrayList<>(topicManager.partitions(StreamNames.writtenTopics(settings.topics())));
        written.addAll(incidentsTopic.partitions());
        return written;
    }

    List<TopicPartition> repartitioned() {
        return topicManager.partitions(List.of(StreamNames.repartitionTopic(settings.topics())));
    }

    private List<TopicPartition> changelog() {
        return topicManager.partitions(List.of(StreamNames.changelogTopic(settings.topics())));
    }
}
