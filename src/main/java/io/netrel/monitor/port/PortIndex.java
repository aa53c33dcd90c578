package io.netrel.monitor.port;

import io.netrel.monitor.port.PortDevices.Device;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One ifIndex of a device, and the reports that give it. Here a poll is any report with a name and the index, and a
 * trap is any with the index alone.
 *
 * <p>Only the latest trap counts, for the interface of the last poll before it. A poll after it either supersedes it or
 * shows that the index has moved, and the reports do not tell whether that was before the trap. So the trap then counts
 * only if it says down.
 */
final class PortIndex {
    record Key(Device device, String number) {}

    final Key key;
    final List<PortReport> reports = new ArrayList<>(1);

    /** The number of reports that have the number as a name, beside another index. */
    int namesakes;

    private @Nullable PortReport latestTrap;
    private @Nullable PortReport pollBeforeTrap;
    private boolean hasPollAfterTrap;

    PortIndex(Key key) {
        this.key = key;
    }

    /** Orders the polls and traps. Call this after a change, unless {@link #keepsOrder} said that there is no need. */
    void order() {
        latestTrap = null;
        pollBeforeTrap = null;
        hasPollAfterTrap = false;
        for (PortReport report : reports) {
            if (report.isIndexOnly() && report.isAfter(latestTrap)) {
                latestTrap = report;
            }
        }
        for (PortReport report : reports) {
            if (report.explainsIndex() && report.isAfter(latestTrap)) {
                hasPollAfterTrap = true;
            } else if (report.explainsIndex() && report.isAfter(pollBeforeTrap)) {
                pollBeforeTrap = report;
            }
        }
    }

    /** Returns whether any later entry for the report would leave each trap with the interface that it has. */
    boolean keepsOrder(PortReport report) {
        return report.explainsIndex()
                ? report.isAfter(latestTrap)
                : latestTrap == null || (report == latestTrap && !hasPollAfterTrap);
    }

    /** Returns the poll for whose interface the trap counts. */
    @Nullable
    PortReport pollFor(PortReport trap) {
        return trap == latestTrap && (trap.isDown() || !hasPollAfterTrap) ? pollBeforeTrap : null;
    }

    /** Returns the interfaces of links that the traps are about, even if they are superseded there. */
    List<PortLayer> layers() {
        List<PortLayer> layers = new ArrayList<>(1);
        for (PortReport poll : pollBeforeTrap == null ? reports : List.of(pollBeforeTrap)) {
            if (poll.explainsIndex() && poll.layer != null) {
                layers.add(poll.layer);
            }
        }
        return layers;
    }

    boolean isExplained() {
        return reports.stream().anyMatch(PortReport::explainsIndex);
    }
}
