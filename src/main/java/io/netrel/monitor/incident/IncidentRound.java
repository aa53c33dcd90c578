package io.netrel.monitor.incident;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Cause;
import io.netrel.monitor.Incident.Severity;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concern;
import io.netrel.monitor.maintenance.Concerns;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out one network's next incidents from its open ones and its present members. It changes nothing. */
record IncidentRound(String network, String console, Assessment assessment, Names names, Instant now) {
    private static final int ID_DIGITS = 8;

    /** An incident lists only the latest of those that have joined it. */
    private static final int MAX_JOINED = 100;

    static String url(String console, String network, String id) {
        return console + "/#network=" + URLEncoder.encode(network, UTF_8) + "&incident=" + id;
    }

    /**
     * Returns the incidents that are open now, and those of {@code open} that have ended.
     *
     * @param isTaken tells the ids that a new incident must not get
     */
    List<TrackedIncident> next(OpenIncidents open, List<Member> found, Concerns concerns, Predicate<String> isTaken) {
        Map<Member.Key, Member> before = open.members();
        List<Member> members = found.stream()
                .map(member ->
                        member.withExplanation(concerns.explained(), before.get(member.key()), assessment.revision()))
                .toList();
        List<TrackedIncident> next = new ArrayList<>();
        Set<String> given = new HashSet<>();
        for (Grouping.Group group : Grouping.of(members, concerns.all(), open.tracked())) {
            if (group.hasEnded()) {
                group.earlier().forEach(tracked -> next.add(tracked.ended(endedTitle(tracked.incident()), null, now)));
                continue;
            }
            TrackedIncident goesOn = advance(group, id -> isTaken.test(id) || !given.add(id));
            next.add(goesOn);
            String title =
                    "Now part of " + goesOn.id() + ": " + goesOn.incident().title();
            group.earlier().stream().skip(1).forEach(joining -> next.add(joining.ended(title, goesOn.id(), now)));
        }
        return next;
    }

    private TrackedIncident advance(Grouping.Group group, Predicate<String> isTaken) {
        IncidentFacts facts = new IncidentFacts(group, assessment, names, now);
        WorkFacts work = new WorkFacts(facts, group, assessment, names);
        TrackedIncident earlier =
                group.earlier().isEmpty() ? null : group.earlier().get(0);
        // Unsafe work alone may open an incident long after its fault.
        Concern unsafe =
                group.members().isEmpty() && group.concerns().get(0) instanceof Concern.OfThreat first ? first : null;
        Instant start = earlier != null ? earlier.incident().startsAt() : unsafe != null ? now : start(facts);
        String id = earlier == null ? newId(facts, unsafe, isTaken) : earlier.id();
        Severity severity = facts.severity();

        Pages pages = new Pages(group.earlier(), now);
        int pageCount = earlier == null ? 0 : earlier.pageCount();
        boolean escalates = severity.compareTo(pages.severity()) > 0
                || (severity != Severity.INFO
                        && severity == pages.severity()
                        && !pages.coversGrowth()
                        && hasSpread(group, facts, pages.latestStart()))
                || pages.lacksNewsOfWork(group, pageCount);
        if (severity == Severity.INFO) {
            pages.inform(id, facts::commonLabels);
        } else if (severity == Severity.WARNING) {
            pages.ease();
        }
        if (escalates) {
            pages.open(id, ++pageCount, severity, facts.commonLabels());
        }

        Map<Member.Key, Member> members = new HashMap<>();
        group.members().forEach(member -> members.put(member.key(), member));
        return new TrackedIncident(
                new Incident(
                        id,
                        network,
                        severity,
                        start,
                        null,
                        work.title(),
                        facts.causes(),
                        facts.services,
                        work.bestRepair(earlier == null ? null : earlier.incident()),
                        escalates ? null : acknowledgement(group.earlier()),
                        pages.list(),
                        joined(group.earlier()),
                        null,
                        group.members().stream().allMatch(Member::isClear)
                                && group.concerns().stream().allMatch(concern -> concern.clearSince() != null),
                        url(console, network, id),
                        work.works()),
                members,
                group.concerns().stream().collect(Collectors.toMap(Concern::key, concern -> concern)),
                pageCount,
                earlier == null ? null : escalates ? now : earlier.escalatedAt());
    }

    /**
     * Returns whether a new failure has brought a further service to the incident's severity. One wide target can tie
     * every failure to one long incident, and a new outage in it must still page.
     */
    private static boolean hasSpread(Grouping.Group group, IncidentFacts facts, Instant lastPaged) {
        Map<Member.Key, Member> before = new HashMap<>();
        Set<ElementRef> pagedCauses = new HashSet<>();
        for (TrackedIncident tracked : group.earlier()) {
            before.putAll(tracked.members());
            tracked.members().values().stream()
                    .filter(member -> member.severity() == facts.severity())
                    .forEach(member -> pagedCauses.addAll(member.causes()));
        }
        facts.allCauses.stream()
                .filter(cause -> cause.since().isAfter(lastPaged))
                .forEach(cause -> pagedCauses.remove(cause.element()));
        return group.members().stream().anyMatch(member -> {
            Member earlier = before.get(member.key());
            return member.severity() == facts.severity()
                    && (earlier == null || earlier.severity() != member.severity())
                    && (member.causes().isEmpty() || !pagedCauses.containsAll(member.causes()));
        });
    }

    /** An acknowledgement outlasts a join only if no one is left waiting for one. */
    private static Incident.@Nullable Acknowledgement acknowledgement(List<TrackedIncident> earlier) {
        boolean isAwaited = earlier.stream()
                .map(TrackedIncident::incident)
                .anyMatch(incident -> incident.severity() != Severity.INFO && incident.acknowledgement() == null);
        return isAwaited || earlier.isEmpty() ? null : earlier.get(0).incident().acknowledgement();
    }

    private static List<String> joined(List<TrackedIncident> earlier) {
        List<String> ids = new ArrayList<>();
        earlier.forEach(tracked -> ids.addAll(tracked.incident().joined()));
        earlier.stream().skip(1).forEach(tracked -> ids.add(tracked.id()));
        return List.copyOf(ids.subList(Math.max(0, ids.size() - MAX_JOINED), ids.size()));
    }

    /** Returns the time of the failure that has brought the incident about, but no later than now. */
    private Instant start(IncidentFacts facts) {
        Instant start = latestCause(facts).map(Cause::since).orElse(assessment.revision().changedAt);
        return start.isAfter(now) ? now : start.truncatedTo(ChronoUnit.MILLIS);
    }

    /**
     * Derives the id from the events. Alertmanager may be told of an incident that a crash then keeps from being
     * committed, and the next run must give it the same id.
     */
    private String newId(IncidentFacts facts, @Nullable Concern unsafe, Predicate<String> isTaken) {
        String origin = network + "\n"
                + latestCause(facts)
                        .map(cause -> cause.element().label() + "\n" + cause.since())
                        .orElse(unsafe == null ? assessment.revision().changedAt.toString() : "")
                + (unsafe == null
                        ? ""
                        : unsafe.windows().stream()
                                .map(window -> "\n" + window.id() + "\n" + window.start())
                                .collect(Collectors.joining()));
        for (int attempt = 0; ; attempt++) {
            UUID digest = UUID.nameUUIDFromBytes((origin + "\n" + attempt).getBytes(UTF_8));
            String id = "inc-" + digest.toString().substring(0, ID_DIGITS);
            if (!isTaken.test(id)) {
                return id;
            }
        }
    }

    private static Optional<Cause> latestCause(IncidentFacts facts) {
        return facts.allCauses.stream().max(Comparator.comparing(Cause::since).thenComparing(Cause::element));
    }

    private String endedTitle(Incident incident) {
        NetworkRevision revision = assessment.revision();
        boolean isRepaired = incident.causes().stream().map(Cause::element).allMatch(element -> {
            Element defined = revision.definition.element(element);
            ObservedElement observed = revision.observedElements.get(element);
            return defined != null && !defined.down() && (observed == null || !observed.isWorseThanDefined());
        });
        String ofCauses = IncidentText.endedTitle(incident.causes(), isRepaired);
        return isRepaired && !incident.causes().isEmpty()
                ? ofCauses
                : WorkText.endedTitle(incident).orElse(ofCauses);
    }
}
