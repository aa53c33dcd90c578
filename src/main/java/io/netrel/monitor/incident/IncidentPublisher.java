package io.netrel.monitor.incident;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Envelope;
import io.netrel.json.Json;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.store.TopicKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes each change of an incident to its topic and to the store, in one transaction. */
final class IncidentPublisher {
    /** Changes that page no one, such as of the services, are written together at most this often. */
    private static final Duration MIN_INTERVAL = Duration.ofSeconds(1);

    private final String network;
    private final Outbox outbox;
    private final IncidentStore store;
    private final Map<String, Written> written = new HashMap<>();
    private final Set<String> waiting = new HashSet<>();

    private record Written(TrackedIncident tracked, Instant time) {}

    IncidentPublisher(String network, Outbox outbox, IncidentStore store) {
        this.network = network;
        this.outbox = outbox;
        this.store = store;
    }

    void restore(TrackedIncident tracked) {
        written.put(tracked.id(), new Written(tracked, Instant.EPOCH));
    }

    boolean hasWaitingChanges() {
        return !waiting.isEmpty();
    }

    /** Writes the incident if more than its figures has changed, now or at a later call. */
    void publish(TrackedIncident tracked, Instant now) {
        Written last = written.get(tracked.id());
        Incident incident = tracked.incident();
        boolean isUrgent = last == null || !standing(last.tracked().incident()).equals(standing(incident));
        boolean isNews =
                last == null || isUrgent || !details(last.tracked().incident()).equals(details(incident));
        waiting.remove(tracked.id());
        if (last != null && !isUrgent) {
            if (!isNews
                    && hasSameMembers(last.tracked(), tracked)
                    && last.tracked().concerns().equals(tracked.concerns())) {
                return;
            }
            if (Duration.between(last.time(), now).abs().compareTo(MIN_INTERVAL) < 0) {
                waiting.add(tracked.id());
                return;
            }
        }
        ObjectNode json = IncidentJson.write(incident, Integer.MAX_VALUE);
        store.put(tracked, json);
        if (isNews) {
            outbox.incident(TopicKeys.of(network, incident.id()), toRecord(incident, json, now));
        }
        written.put(tracked.id(), new Written(tracked, now));
    }

    void forget(String id) {
        written.remove(id);
        store.delete(id);
    }

    /** Leaves out the mildest targets if the record would be too large for Kafka. */
    private static byte[] toRecord(Incident incident, ObjectNode whole, Instant now) {
        byte[] bytes = Json.bytes(whole.put("time", now.toString()));
        for (int targets = incident.services().size() / 2;
                bytes.length > Envelope.LARGEST_BYTES && targets > 0;
                targets /= 2) {
            bytes = Json.bytes(IncidentJson.write(incident, targets).put("time", now.toString()));
        }
        return bytes;
    }

    private static List<Object> standing(Incident incident) {
        return List.of(
                incident.severity(),
                incident.firing(),
                incident.pages().stream().filter(Incident.Page::firing).toList(),
                Optional.ofNullable(incident.acknowledgement()),
                incident.joined());
    }

    private static List<Object> details(Incident incident) {
        Map<String, Incident.Impact> impacts = new HashMap<>();
        incident.services().forEach(service -> impacts.put(service.target(), service.impact()));
        return List.of(
                incident.title(),
                IncidentFacts.elementsOf(incident.causes()),
                Optional.ofNullable(incident.bestRepair()),
                impacts,
                incident.maintenance());
    }

    private static boolean hasSameMembers(TrackedIncident one, TrackedIncident other) {
        return one.members().size() == other.members().size()
                && one.members().values().stream().allMatch(member -> {
                    Member same = other.members().get(member.key());
                    return same != null
                            && same.impact() == member.impact()
                            && same.isExplained() == member.isExplained()
                            && same.causes().size() == member.causes().size()
                            && same.causes().containsAll(member.causes());
                });
    }
}
