package io.netrel.monitor.incident;

import io.netrel.monitor.Incident;
import io.netrel.monitor.maintenance.Concern;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An incident, with what its next round goes by.
 *
 * @param members empty once it has ended
 * @param concerns by their keys; empty once it has ended
 * @param pageCount the number of its latest page; 0 if it has never paged
 * @param escalatedAt the time of its latest escalation, which no earlier acknowledgement covers
 */
record TrackedIncident(
        Incident incident,
        Map<Member.Key, Member> members,
        Map<Object, Concern> concerns,
        int pageCount,
        @Nullable Instant escalatedAt) {
    static final Comparator<TrackedIncident> WORST_FIRST = Comparator.comparing(
                    (TrackedIncident tracked) -> tracked.incident.severity(), Comparator.reverseOrder())
            .thenComparing(tracked -> tracked.incident.startsAt())
            .thenComparing(TrackedIncident::id);

    String id() {
        return incident.id();
    }

    TrackedIncident with(Incident.Acknowledgement acknowledgement) {
        return new TrackedIncident(
                new Incident(
                        incident.id(),
                        incident.network(),
                        incident.severity(),
                        incident.startsAt(),
                        incident.endsAt(),
                        incident.title(),
                        incident.causes(),
                        incident.services(),
                        incident.bestRepair(),
                        acknowledgement,
                        incident.pages(),
                        incident.joined(),
                        incident.joinedTo(),
                        incident.recovering(),
                        incident.url(),
                        incident.maintenance()),
                members,
                concerns,
                pageCount,
                escalatedAt);
    }

    /** Returns the incident as ended, with its pages ended too unless another incident has taken them over. */
    TrackedIncident ended(String title, @Nullable String joinedTo, Instant now) {
        return new TrackedIncident(
                new Incident(
                        incident.id(),
                        incident.network(),
                        incident.severity(),
                        incident.startsAt(),
                        now,
                        title,
                        incident.causes(),
                        incident.services(),
                        null,
                        incident.acknowledgement(),
                        joinedTo == null ? Pages.endAll(incident.pages(), now) : List.of(),
                        incident.joined(),
                        joinedTo,
                        false,
                        incident.url(),
                        incident.maintenance()),
                Map.of(),
                Map.of(),
                pageCount,
                escalatedAt);
    }
}
