package io.netrel.monitor.port;

import io.netrel.model.ElementRef;
import io.netrel.monitor.port.PortNames.PortName;
import io.netrel.monitor.store.LatestEventStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An interface of a node that links depend on, such as a port or a unit of one, and the reports about it. */
final class PortLayer {
    /** The name as the topology has it. */
    final String statedName;

    final PortName name;
    final List<ElementRef> links = new ArrayList<>(1);

    /** The reports that give this interface's name, in any style. */
    final List<PortReport> named = new ArrayList<>(0);

    /** Whether it is in its node's {@code native_interfaces}, which say what other styles of name stand for. */
    boolean isMapped;

    private final List<PortReport> counted = new ArrayList<>(0);
    private @Nullable PortReport latestCertain;
    private @Nullable PortReport latestDoubtful;

    PortLayer(String statedName, PortName name) {
        this.statedName = statedName;
        this.name = name;
    }

    void add(PortReport report) {
        counted.add(report);
        noteLater(report);
    }

    void remove(PortReport report) {
        counted.remove(report);
        latestCertain = null;
        latestDoubtful = null;
        counted.forEach(this::noteLater);
    }

    /** Call this when a report that was added has a later entry. */
    void noteLater(PortReport report) {
        if (report.isDoubtful()) {
            latestDoubtful = report.isAfter(latestDoubtful) ? report : latestDoubtful;
        } else {
            latestCertain = report.isAfter(latestCertain) ? report : latestCertain;
        }
    }

    /** Returns the latest report, except that one which may be about another port does not end an outage. */
    LatestEventStore.@Nullable Entry state() {
        PortReport certain = latestCertain;
        PortReport doubtful = latestDoubtful;
        if (doubtful != null && (certain == null || doubtful.supersedes(certain))) {
            return doubtful.entry;
        }
        return certain == null ? null : certain.entry;
    }

    /** Returns whether a report in another style has another ifIndex than one in this interface's own style. */
    boolean isOtherPort(PortReport report) {
        return report.hasOtherStyle
                && report.index != null
                && named.stream().anyMatch(own -> !own.hasOtherStyle && own.index != null && own.index != report.index);
    }
}
