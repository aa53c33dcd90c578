package io.netrel.kafka.status;

import io.netrel.event.Port;
import io.netrel.history.History;
import io.netrel.history.TimeView;
import io.netrel.maintenance.Outlook;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.Incident;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.Timeline;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A view in which every target is stale.
 *
 * @param state the view that gives all but the figures
 * @param figures the same view, or an earlier one while that has no figures yet
 */
record StaleView(NetworkView state, NetworkView figures) implements NetworkView, TimeView {
    static NetworkView of(NetworkView view) {
        return view instanceof StaleView ? view : new StaleView(view, view);
    }

    static NetworkView withFiguresOf(NetworkView earlier, NetworkView view) {
        return new StaleView(view, earlier instanceof StaleView stale ? stale.figures : earlier);
    }

    @Override
    public List<TargetStatus> targets() {
        return figures.targets().stream().map(TargetStatus::asStale).toList();
    }

    @Override
    public String network() {
        return state.network();
    }

    @Override
    public Topology definition() {
        return state.definition();
    }

    @Override
    public Topology topology() {
        return state.topology();
    }

    @Override
    public List<Alert> firingAlerts() {
        return state.firingAlerts();
    }

    @Override
    public List<Incident> incidents() {
        return state.incidents();
    }

    @Override
    public List<Incident> incidentsIf(Map<ElementRef, Boolean> down) {
        return figures.incidentsIf(down);
    }

    @Override
    public Timeline timeline() {
        return state.timeline();
    }

    @Override
    public Optional<Outlook> outlook() {
        return TimeView.of(state).outlook().map(Outlook::asStale);
    }

    @Override
    public Optional<History> history() {
        return TimeView.of(state).history();
    }

    @Override
    public long transitions(String link) {
        return state.transitions(link);
    }

    @Override
    public List<ElementRef> held() {
        return state.held();
    }

    @Override
    public String whyHeld(ElementRef element) {
        return state.whyHeld(element);
    }

    @Override
    public boolean isDefined() {
        return state.isDefined();
    }

    @Override
    public List<DownElement> down() {
        return state.down();
    }

    @Override
    public boolean hasUnconfirmedReports() {
        return state.hasUnconfirmedReports();
    }

    @Override
    public Set<Reporter> reporters(String link) {
        return state.reporters(link);
    }

    @Override
    public List<Port> unmatchedPorts() {
        return state.unmatchedPorts();
    }

    @Override
    public Optional<Instant> lastEvent() {
        return state.lastEvent();
    }

    @Override
    public Optional<Evaluated> evaluated() {
        return figures.evaluated();
    }
}
