package io.netrel.monitor.publish;

import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.state.HeldList;
import io.netrel.monitor.state.NetworkRevision;
import java.time.Instant;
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
        HeldList heldList,
        boolean isDefined,
        List<Port> unmatchedPorts,
        Map<String, Long> transitionCounts,
        Function<String, Set<Reporter>> reportersOfLink,
        Supplier<Instant> lastEventTime)
        implements NetworkView {
    @Override
    public Topology topology() {
        return revision.liveTopology();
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
