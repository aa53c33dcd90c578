package io.netrel.monitor.publish;

import io.netrel.event.Port;
import io.netrel.history.History;
import io.netrel.history.TimeView;
import io.netrel.maintenance.Outlook;
import io.netrel.model.ElementRef;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.Incident;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.Timeline;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.incident.OpenIncidents;
import io.netrel.monitor.maintenance.WorkView;
import io.netrel.monitor.state.HeldList;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.RecentTransitions;
import io.netrel.monitor.store.MonitorContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The view of a network that readers get.
 *
 * @param revision the revision that is shown. It is newer than the assessment's only while the targets are stale
 */
public record NetworkSnapshot(
        String network,
        NetworkRevision revision,
        @Nullable Assessment assessment,
        List<TargetStatus> targets,
        List<Alert> firingAlerts,
        OpenIncidents openIncidents,
        RecentTransitions recentTransitions,
        HeldList heldList,
        boolean isDefined,
        List<Port> unmatchedPorts,
        Map<String, Long> transitionCounts,
        Function<String, Set<Reporter>> reportersOfLink,
        Supplier<Instant> lastEventTime,
        Supplier<Optional<History>> latestHistory,
        WorkView work,
        boolean isStale,
        MonitorContext context)
        implements NetworkView, TimeView {
    @Override
    public Topology definition() {
        return revision.definition.baseline;
    }

    @Override
    public Topology topology() {
        return revision.liveTopology();
    }

    @Override
    public List<Incident> incidents() {
        return openIncidents.worstFirst();
    }

    @Override
    public List<Incident> incidentsIf(Map<ElementRef, Boolean> down) {
        if (assessment == null || assessment.compiled() == null) {
            throw new RefusedException("network " + Text.quote(network) + " has no figures");
        }
        return openIncidents.supposing(assessment, work, down);
    }

    @Override
    public Timeline timeline() {
        return Timelines.of(revision, recentTransitions, openIncidents);
    }

    @Override
    public Optional<Outlook> outlook() {
        Instant now = context.clock().instant().truncatedTo(ChronoUnit.SECONDS);
        return Optional.of(work.outlook(now, context.settings().lookAhead(), isStale));
    }

    @Override
    public Optional<History> history() {
        return latestHistory.get();
    }

    @Override
    public List<ElementRef> held() {
        return heldList.elements();
    }

    @Override
    public String whyHeld(ElementRef element) {
        return heldList.why(element);
    }

    @Override
    public List<DownElement> down() {
        return revision.down();
    }

    @Override
    public boolean hasUnconfirmedReports() {
        return revision.observedElements.values().stream().anyMatch(Assessment::isUnconfirmed);
    }

    @Override
    public Set<Reporter> reporters(String link) {
        return reportersOfLink.apply(link);
    }

    @Override
    public long transitions(String link) {
        return transitionCounts.getOrDefault(link, 0L);
    }

    @Override
    public Optional<Instant> lastEvent() {
        return Optional.of(lastEventTime.get()).filter(Instant.EPOCH::isBefore);
    }

    @Override
    public Optional<Evaluated> evaluated() {
        return assessment == null || assessment.compiled() == null
                ? Optional.empty()
                : Optional.of(new Evaluated(
                        assessment.compiled(), assessment.revision().liveTopology()));
    }
}
