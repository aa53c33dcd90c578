package io.netrel.monitor.incident;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Timeline;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concern;
import io.netrel.monitor.maintenance.Concerns;
import io.netrel.monitor.maintenance.WorkView;
import io.netrel.monitor.state.NetworkDefinition;
import io.netrel.monitor.store.MonitorContext;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One network's open incidents at one moment, for readers on any thread. */
public final class OpenIncidents {
    private final List<TrackedIncident> tracked;
    private final IncidentLog log;
    private final MonitorContext context;

    OpenIncidents(List<TrackedIncident> worstFirst, IncidentLog log, MonitorContext context) {
        this.tracked = worstFirst;
        this.log = log;
        this.context = context;
    }

    public List<Incident> worstFirst() {
        return tracked.stream().map(TrackedIncident::incident).toList();
    }

    /** Returns whether one of these alerts says that a target is out, and no incident does. */
    public boolean lackOutage(List<Alert> firing) {
        Set<String> reported = members().values().stream()
                .filter(member -> member.impact() == Incident.Impact.OUT)
                .map(member -> member.key().target())
                .collect(Collectors.toSet());
        return firing.stream()
                .anyMatch(alert -> alert.name() == AlertName.TARGET_DISCONNECTED && !reported.contains(alert.target()));
    }

    /** Returns the latest changes of the network's incidents, which may be later than this moment. */
    public List<Timeline.OfIncident> changes() {
        return log.newestFirst();
    }

    /**
     * Returns the incidents as they would be if some elements were in other states, and every alert whose condition is
     * then met were firing. Those that would end are included. The change is taken to come some minutes from now, so
     * that a page which has just gone out does not hide the one that it would cause. Planned work is judged as of now.
     */
    public List<Incident> supposing(Assessment live, WorkView work, Map<ElementRef, Boolean> down) {
        Instant now = context.clock().instant();
        Instant then = now.truncatedTo(ChronoUnit.SECONDS)
                .plus(Pages.COVERS_GROWTH_FOR)
                .plusSeconds(1);
        Assessment supposed = live.supposing(down, context.settings(), then);
        List<Alert> firing =
                supposed.triggers().stream().map(Assessment.Trigger::alert).toList();
        NetworkDefinition definition = supposed.revision().definition;
        IncidentRound round = new IncidentRound(
                definition.baseline.network(), context.settings().console(), supposed, new Names(definition), then);
        List<Member> members = new MemberFinder().find(supposed, firing, members(), Duration.ZERO, then);
        Concerns concerns =
                Concerns.next(concerns(), work.supposing(supposed, now), supposed, context.settings(), false, now);
        return round
                .next(
                        this,
                        members,
                        concerns,
                        id -> tracked.stream().anyMatch(open -> open.id().equals(id)))
                .stream()
                .sorted(TrackedIncident.WORST_FIRST)
                .map(TrackedIncident::incident)
                .toList();
    }

    List<TrackedIncident> tracked() {
        return tracked;
    }

    Concerns.Before concerns() {
        List<Concern> concerns = new ArrayList<>();
        Map<ElementRef, Incident.Cause> causes = new HashMap<>();
        for (TrackedIncident open : tracked) {
            concerns.addAll(open.concerns().values());
            open.incident().causes().forEach(cause -> causes.put(cause.element(), cause));
        }
        return new Concerns.Before(concerns, causes);
    }

    Map<Member.Key, Member> members() {
        Map<Member.Key, Member> members = new HashMap<>();
        tracked.forEach(incident -> members.putAll(incident.members()));
        return members;
    }
}
