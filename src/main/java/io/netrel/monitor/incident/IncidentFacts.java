package io.netrel.monitor.incident;

import static java.util.Objects.requireNonNull;

import io.netrel.model.Condition;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Result;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Cause;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.Incident.Service;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concern;
import io.netrel.monitor.state.ObservedElement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes one group of members in one assessment: its causes, its services and its best repair. */
final class IncidentFacts {
    private static final int MAX_CAUSES = 50;

    private static final Comparator<Service> WORST_FIRST = Comparator.comparing(
                    Service::impact, Comparator.reverseOrder())
            .thenComparingDouble(service -> -service.unreliability())
            .thenComparing(Service::target);

    final List<Cause> allCauses;
    final List<Service> services;

    private final Incident.Severity severity;
    private final Grouping.Group group;
    private final Assessment assessment;
    private final Names names;
    private @Nullable Map<String, Service> lastServices;

    /** The worst impact that a cause has a part in, and the number of its services with that impact. */
    private record Weight(Impact impact, int services) {
        Weight plus(Weight other) {
            if (impact == other.impact) {
                return new Weight(impact, services + other.services);
            }
            return impact.compareTo(other.impact) > 0 ? this : other;
        }
    }

    IncidentFacts(Grouping.Group group, Assessment assessment, Names names, Instant now) {
        this.group = group;
        this.assessment = assessment;
        this.names = names;
        allCauses = findCauses(now);
        services = findServices();
        severity = Stream.concat(
                        group.members().stream().map(Member::severity),
                        group.concerns().stream().map(IncidentFacts::severityOf))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    List<Cause> causes() {
        return allCauses.stream().limit(MAX_CAUSES).toList();
    }

    Incident.Severity severity() {
        return severity;
    }

    /** A link that is down with one of its ends or risk groups is no news, so the title leaves it out. */
    String title() {
        Set<ElementRef> down = allCauses.stream()
                .filter(cause -> cause.probability() == null)
                .map(Cause::element)
                .collect(Collectors.toSet());
        return IncidentText.title(
                allCauses.stream()
                        .filter(cause -> !(assessment.revision().definition.element(cause.element())
                                        instanceof Link link
                                && Stream.concat(
                                                Stream.of(link.from(), link.to())
                                                        .map(ElementRef::node),
                                                link.riskGroups().stream().map(ElementRef::riskGroup))
                                        .anyMatch(down::contains)))
                        .toList(),
                services);
    }

    /**
     * While the causes are the same, the earlier answer stands if no repair has been tried, or if a cause is back but
     * may be flapping.
     */
    Incident.@Nullable Repair bestRepair(@Nullable Incident earlier) {
        if (allCauses.isEmpty()) {
            return null;
        }
        Incident.Repair tried = BestRepair.among(allCauses, services, assessment.diagnosis());
        if (earlier != null
                && (tried == null || allCauses.stream().anyMatch(cause -> failure(cause.element()) == null))
                && earlier.severity() == severity()
                && elementsOf(earlier.causes()).equals(elementsOf(causes()))) {
            return earlier.bestRepair();
        }
        return tried != null ? tried : BestRepair.untried(allCauses.get(0));
    }

    /** Returns the labels that all the services of the incident's severity have in common, or else all its services. */
    Map<String, String> commonLabels() {
        List<String> targets = new ArrayList<>();
        group.members().stream()
                .filter(member -> member.severity() == severity)
                .forEach(member -> targets.add(member.key().target()));
        for (Concern concern : group.concerns()) {
            if (concern instanceof Concern.OfThreat unsafe && severityOf(unsafe) == severity) {
                targets.addAll(unsafe.threat().targets());
            }
        }
        Map<String, String> common = null;
        for (String target :
                targets.isEmpty() ? services.stream().map(Service::target).toList() : targets) {
            TargetStatus status = assessment.targets().get(target);
            if (status != null) {
                Map<String, String> labels = status.target().alerting().labels();
                common = common == null ? new TreeMap<>(labels) : common;
                common.entrySet().retainAll(labels.entrySet());
            }
        }
        return common == null ? Map.of() : Collections.unmodifiableMap(common);
    }

    private static Incident.Severity severityOf(Concern concern) {
        return concern.pages() ? Incident.Severity.WARNING : Incident.Severity.INFO;
    }

    static Set<ElementRef> elementsOf(List<Cause> causes) {
        return causes.stream().map(Cause::element).collect(Collectors.toSet());
    }

    private List<Cause> findCauses(Instant now) {
        Map<ElementRef, Weight> weights = new HashMap<>();
        for (Member member : group.members()) {
            Weight own = new Weight(member.impact(), 1);
            member.causes().forEach(cause -> weights.merge(cause, own, Weight::plus));
        }
        group.concerns()
                .forEach(concern ->
                        concern.causes().forEach(cause -> weights.putIfAbsent(cause, new Weight(Impact.WEAKENED, 0))));
        Map<ElementRef, Cause> earlier = new HashMap<>();
        group.earlier()
                .forEach(tracked -> tracked.incident().causes().forEach(cause -> earlier.put(cause.element(), cause)));
        Function<Cause, Weight> weight = cause -> requireNonNull(weights.get(cause.element()));
        return weights.keySet().stream()
                .map(element -> cause(element, earlier.get(element), now))
                .sorted(Comparator.comparing(weight.andThen(Weight::impact), Comparator.reverseOrder())
                        .thenComparing(cause -> cause.probability() != null)
                        .thenComparing(cause -> cause.element().kind() == ElementKind.LINK)
                        .thenComparing(weight.andThen(Weight::services), Comparator.reverseOrder())
                        .thenComparing(Cause::since, Comparator.reverseOrder())
                        .thenComparing(Cause::element))
                .toList();
    }

    /** A cause keeps its time and its last bad state while it flaps, so that the incident does not change. */
    private Cause cause(ElementRef element, @Nullable Cause earlier, Instant now) {
        ObservedElement observed = failure(element);
        if (observed == null) {
            return earlier != null ? earlier : new Cause(element, names.of(element), null, now);
        }
        Condition condition = observed.live().condition();
        return new Cause(
                element,
                names.of(element),
                condition.down() ? null : condition.whenUp().working(),
                earlier != null && (earlier.probability() == null) == condition.down()
                        ? earlier.since()
                        : observed.badSince());
    }

    /** Returns the element as it is observed, if that is worse than defined. */
    private @Nullable ObservedElement failure(ElementRef element) {
        ObservedElement observed = assessment.revision().observedElements.get(element);
        return observed != null && observed.isWorseThanDefined() ? observed : null;
    }

    private List<Service> findServices() {
        Map<String, Service> byTarget = new HashMap<>();
        for (Member member : group.members()) {
            byTarget.merge(member.key().target(), service(member), BinaryOperator.minBy(WORST_FIRST));
        }
        List<Service> sorted = new ArrayList<>(byTarget.values());
        sorted.sort(WORST_FIRST);
        return Collections.unmodifiableList(sorted);
    }

    /** A target that has lost its figure keeps its last one, as its alerts do. */
    private Service service(Member member) {
        String target = member.key().target();
        TargetStatus status = assessment.targets().get(target);
        if (status != null && status.baseline() != null && status.outcome() instanceof Result result) {
            return new Service(
                    target,
                    names.of(status.target()),
                    member.impact(),
                    result.figure().unreliability(),
                    status.baseline().unreliability(),
                    result.figure().isExact());
        }
        Service last = requireNonNull(lastServices().get(target));
        return new Service(
                target, last.name(), member.impact(), last.unreliability(), last.baselineUnreliability(), last.exact());
    }

    private Map<String, Service> lastServices() {
        if (lastServices == null) {
            lastServices = group.earlier().stream()
                    .flatMap(tracked -> tracked.incident().services().stream())
                    .collect(Collectors.toMap(Service::target, service -> service, (one, other) -> one));
        }
        return lastServices;
    }
}
