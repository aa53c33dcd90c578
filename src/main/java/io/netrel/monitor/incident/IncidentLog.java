package io.netrel.monitor.incident;

import static java.util.Objects.requireNonNullElse;

import io.netrel.monitor.Incident;
import io.netrel.monitor.Timeline;
import io.netrel.monitor.Timeline.Kind;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the latest changes of one network's incidents, in memory. Any thread may read them. */
final class IncidentLog {
    private static final int MAX_CHANGES = 100;

    private final Deque<Timeline.OfIncident> changes = new ArrayDeque<>(0);

    synchronized List<Timeline.OfIncident> newestFirst() {
        return List.copyOf(changes);
    }

    /** Notes what is known of the past of an incident that an earlier run stored. */
    void restore(TrackedIncident tracked) {
        Incident incident = tracked.incident();
        if (incident.endsAt() != null) {
            add(incident.endsAt(), endOf(incident), incident, incident.title());
            return;
        }
        Instant escalated = tracked.escalatedAt();
        add(
                requireNonNullElse(escalated, incident.startsAt()),
                escalated == null ? Kind.OPENED : Kind.ESCALATED,
                incident,
                incident.title());
        acknowledged(incident);
    }

    void compare(@Nullable TrackedIncident before, TrackedIncident after, Instant now) {
        Incident incident = after.incident();
        if (before == null) {
            add(now, Kind.OPENED, incident, incident.title());
        } else if (!incident.firing()) {
            add(now, endOf(incident), incident, incident.title());
        } else if (after.pageCount() > before.pageCount()) {
            add(now, Kind.ESCALATED, incident, incident.title());
        } else if (incident.severity().compareTo(before.incident().severity()) < 0) {
            add(now, Kind.EASED, incident, incident.title());
        }
    }

    void acknowledged(Incident incident) {
        Incident.Acknowledgement acknowledgement = incident.acknowledgement();
        if (acknowledgement != null) {
            add(acknowledgement.time(), Kind.ACKNOWLEDGED, incident, IncidentText.acknowledged(acknowledgement));
        }
    }

    private static Kind endOf(Incident incident) {
        return incident.joinedTo() == null ? Kind.RESOLVED : Kind.JOINED;
    }

    private synchronized void add(Instant time, Kind kind, Incident incident, String summary) {
        changes.addFirst(new Timeline.OfIncident(time, kind, incident.id(), incident.severity(), summary));
        if (changes.size() > MAX_CHANGES) {
            changes.removeLast();
        }
    }
}
