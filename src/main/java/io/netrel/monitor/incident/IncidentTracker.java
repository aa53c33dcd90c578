package io.netrel.monitor.incident;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Incident;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concerns;
import io.netrel.monitor.maintenance.WorkView;
import io.netrel.monitor.state.NetworkDefinition;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one network's incidents in step with its alerts and its planned work. Only the stream thread may use it. */
public final class IncidentTracker {
    /**
     * A round waits this long for the causes, the repairs and the work to put off, so that an incident's first record
     * is usually whole. A new outage does not wait for the work.
     */
    private static final Duration MAX_WAIT_FOR_DIAGNOSIS = Duration.ofMillis(500);

    private static final Duration MAX_WAIT_FOR_CAUSES = Duration.ofSeconds(5);

    private final String network;
    private final MonitorContext context;
    private final IncidentStore store;
    private final IncidentPublisher publisher;
    private final IncidentLog log = new IncidentLog();
    private final MemberFinder memberFinder = new MemberFinder();

    /** The open incidents, and those that have ended lately, by id. */
    private final Map<String, TrackedIncident> incidents = new HashMap<>();

    private OpenIncidents open;
    private List<Incident> ended = List.of();
    private @Nullable Names names;
    private @Nullable Instant waitingSince;
    private @Nullable Postponed postponed;
    private boolean concernsHaveTimers;

    /** Alerts that have not all been grouped yet, because their causes were not known. */
    private record Postponed(Assessment assessment, List<Alert> firing) {
        boolean hasConditionsThatEndIn(Assessment next) {
            return next.revision().version != assessment.revision().version
                    && !conditions(next).containsAll(conditions(assessment));
        }

        private static Set<Map.Entry<String, AlertName>> conditions(Assessment assessment) {
            return assessment.triggers().stream()
                    .map(trigger ->
                            Map.entry(trigger.alert().target(), trigger.alert().name()))
                    .collect(Collectors.toSet());
        }
    }

    /** What became of an acknowledgement, and why if it was not simply applied. */
    public record Answer(Fate fate, @Nullable String detail) {}

    public IncidentTracker(String network, MonitorContext context) {
        this.network = network;
        this.context = context;
        store = new IncidentStore(network, context);
        publisher = new IncidentPublisher(network, context.outbox(), store);
        open = new OpenIncidents(List.of(), log, context);
    }

    public void restore(StateKey key, JsonNode value) {
        store.restore(key, value);
    }

    /** Call this after the last {@link #restore}. */
    public void finishRestore() {
        for (TrackedIncident tracked : store.finishRestore()) {
            incidents.put(tracked.id(), tracked);
            publisher.restore(tracked);
            log.restore(tracked);
        }
        updateLists();
    }

    public boolean isEmpty() {
        return incidents.isEmpty();
    }

    /** Returns the open incidents. It is the same instance until they may have changed. */
    public OpenIncidents open() {
        return open;
    }

    public List<Incident> ended() {
        return ended;
    }

    /** Returns whether something can change with the passing of time alone. */
    public boolean hasTimers() {
        return postponed != null
                || concernsHaveTimers
                || publisher.hasWaitingChanges()
                || !ended.isEmpty()
                || incidents.values().stream()
                        .flatMap(tracked -> tracked.incident().pages().stream())
                        .anyMatch(page -> !page.firing());
    }

    /** Groups the firing alerts, and publishes what has changed. The alerts must have seen the same assessment. */
    public void advance(Assessment assessment, List<Alert> firing, WorkView work, Instant now) {
        store.deleteDamaged();
        if (postponed != null && postponed.hasConditionsThatEndIn(assessment)) {
            // An alert that fired only for a moment belongs to an incident too.
            group(postponed.assessment(), postponed.firing(), work, Duration.ZERO, now);
        }
        boolean isWhole = assessment.diagnosis().isComplete() && (!work.isLookingAhead() || open.lackOutage(firing));
        waitingSince = isWhole ? null : requireNonNullElse(waitingSince, now);
        if (waitingSince == null || Duration.between(waitingSince, now).abs().compareTo(MAX_WAIT_FOR_DIAGNOSIS) >= 0) {
            waitingSince = null;
            group(assessment, firing, work, MAX_WAIT_FOR_CAUSES, now);
        }
        postponed = waitingSince != null || memberFinder.isWaiting() ? new Postponed(assessment, firing) : null;
    }

    private void group(
            Assessment assessment, List<Alert> firing, WorkView work, Duration maxWaitForCauses, Instant now) {
        List<Member> members = memberFinder.find(assessment, firing, open.members(), maxWaitForCauses, now);
        Concerns concerns = Concerns.next(open.concerns(), work, assessment, context.settings(), true, now);
        concernsHaveTimers = concerns.hasTimers();
        if (members.isEmpty() && concerns.all().isEmpty() && incidents.isEmpty()) {
            return;
        }
        NetworkDefinition definition = assessment.revision().definition;
        names = names != null && names.areOf(definition) ? names : new Names(definition);
        IncidentRound round = new IncidentRound(network, context.settings().console(), assessment, names, now);
        for (TrackedIncident next : round.next(open, members, concerns, id -> find(id) != null)) {
            log.compare(incidents.put(next.id(), next), next, now);
            publisher.publish(next, now);
        }
        for (Incident old : ended) {
            if (Pages.hasExpired(old.endsAt(), now)) {
                incidents.remove(old.id());
                publisher.forget(old.id());
            }
        }
        names = incidents.isEmpty() ? null : names;
        updateLists();
    }

    /**
     * Applies an acknowledgement. One of an incident that has joined another counts for that one.
     *
     * @throws BadInputException if no such incident is known
     */
    public Answer acknowledge(Event.Acknowledge event, Instant time) {
        TrackedIncident tracked = find(event.incident());
        String subject = "incident " + Text.quote(event.incident());
        if (tracked == null
                && log.newestFirst().stream()
                        .noneMatch(change -> change.incident().equals(event.incident()))) {
            List<String> ids = open.tracked().stream().map(TrackedIncident::id).toList();
            String nearest = Text.suggestion(event.incident(), ids);
            throw new BadInputException("network " + Text.quote(network) + " has no open " + subject
                    + (nearest.isEmpty() && !ids.isEmpty() ? "; the open ones are " + Text.quoteAll(ids) : nearest));
        }
        if (tracked == null || !tracked.incident().firing()) {
            return new Answer(Fate.SUPERSEDED, subject + " has ended");
        }
        Incident.Acknowledgement present = tracked.incident().acknowledgement();
        Incident.Acknowledgement given = new Incident.Acknowledgement(event.by(), event.note(), time);
        if (tracked.escalatedAt() != null && time.isBefore(tracked.escalatedAt())) {
            return new Answer(
                    Fate.SUPERSEDED,
                    subject + " escalated at " + tracked.escalatedAt() + ", and the acknowledgement is dated " + time);
        }
        if (present != null && (time.isBefore(present.time()) || given.equals(present))) {
            return new Answer(
                    Fate.SUPERSEDED,
                    subject + " was acknowledged by " + Text.quote(present.by()) + " at " + present.time());
        }
        TrackedIncident next = tracked.with(given);
        incidents.put(next.id(), next);
        log.acknowledged(next.incident());
        publisher.publish(next, context.clock().instant().truncatedTo(ChronoUnit.MILLIS));
        updateLists();
        return new Answer(
                Fate.APPLIED,
                next.id().equals(event.incident()) ? null : subject + " is now part of " + Text.quote(next.id()));
    }

    /** Returns the open incident that has this id or has taken it in, or else one that has ended lately. */
    private @Nullable TrackedIncident find(String id) {
        TrackedIncident own = incidents.get(id);
        return own != null && own.incident().firing()
                ? own
                : open.tracked().stream()
                        .filter(tracked -> tracked.incident().joined().contains(id))
                        .findAny()
                        .orElse(own);
    }

    private void updateLists() {
        Map<Boolean, List<TrackedIncident>> byOpen = incidents.values().stream()
                .sorted(TrackedIncident.WORST_FIRST)
                .collect(Collectors.partitioningBy(tracked -> tracked.incident().firing()));
        open = new OpenIncidents(requireNonNull(byOpen.get(true)), log, context);
        ended = requireNonNull(byOpen.get(false)).stream()
                .map(TrackedIncident::incident)
                .toList();
    }
}
