package io.netrel.kafka;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The topic names of one installation, and the settings for topics that have to be created.
 *
 * @param applicationId the name of the consumer group, and the prefix of the two internal topics
 * @param partitions the partition count of new input topics and internal topics
 * @param replicationFactor the replication factor of new topics, or null for the cluster's default
 */
public record Topics(
        String applicationId,
        String events,
        String results,
        String alerts,
        String deadLetters,
        int partitions,
        @Nullable Integer replicationFactor,
        String incidents) {
    private static final Pattern NAME = Pattern.compile("[a-zA-Z0-9._-]{1,200}");

    public Topics {
        checkName("application_id", applicationId);
        checkName("topics.events", events);
        checkName("topics.results", results);
        checkName("topics.alerts", alerts);
        checkName("topics.dead_letters", deadLetters);
        if (new HashSet<>(List.of(events, results, alerts, deadLetters)).size() < 4) {
            throw new BadInputException(
                    "topics: events, results, alerts and dead_letters must be four different topics");
        }
        checkName("topics.incidents", incidents);
        if (List.of(events, results, alerts, deadLetters).contains(incidents)) {
            throw new BadInputException(
                    "topics.incidents: the topic " + Text.quote(incidents) + " has another use already");
        }
    }

    /**
     * Names the incidents topic after the alerts topic, so that an installation whose topics have a prefix of their own
     * does not write to another's: {@code netrel.alerts} gives {@code netrel.incidents}.
     */
    public Topics(
            String applicationId,
            String events,
            String results,
            String alerts,
            String deadLetters,
            int partitions,
            @Nullable Integer replicationFactor) {
        this(
                applicationId,
                events,
                results,
                alerts,
                deadLetters,
                partitions,
                replicationFactor,
                alerts.endsWith("alerts") ? alerts.replaceFirst("alerts$", "incidents") : alerts + ".incidents");
    }

    static void checkName(String setting, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(setting + ": " + Text.quote(name)
                    + " must be 1 to 200 letters, digits, dots, underscores and hyphens");
        }
    }
}
