package io.netrel.kafka.status;

import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.TargetStatus;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A view in which every target is stale, and all else is as in the view that it wraps. */
record StaleView(NetworkView last) implements NetworkView {
    static NetworkView of(NetworkView view) {
        return view instanceof StaleView ? view : new StaleView(view);
    }

    @Override
    public List<TargetStatus> targets() {
        return last.targets().stream().map(TargetStatus::asStale).toList();
    }

    @Override
    public String network() {
        return last.network();
    }

    @Override
    public Topology topology() {
        return last.topology();
    }

    @Override
    public List<Alert> firingAlerts() {
        return last.firingAlerts();
    }

    @Override
    public long transitions(String link) {
        return last.transitions(link);
    }

    @Override
    public List<ElementRef> held() {
        return last.held();
    }

    @Override
    public String whyHeld(ElementRef element) {
        return last.whyHeld(element);
    }

    @Override
    public boolean isDefined() {
        return last.isDefined();
    }

    @Override
    public List<DownElement> down() {
        return last.down();
    }

    @Override
    public boolean hasUnconfirmedReports() {
        return last.hasUnconfirmedReports();
    }

    @Override
    public Set<Reporter> reporters(String link) {
        return last.reporters(link);
    }

    @Override
    public List<Port> unmatchedPorts() {
        return last.unmatchedPorts();
    }

    @Override
    public Optional<Instant> lastEvent() {
        return last.lastEvent();
    }

    @Override
    public Optional<Evaluated> evaluated() {
        return last.evaluated();
    }
}
