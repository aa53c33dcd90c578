package io.netrel.monitor.port;

import io.netrel.event.Port;
import io.netrel.monitor.port.PortDevices.Device;
import io.netrel.monitor.port.PortNames.PortName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The reports that match no link, and their list, which has each port once. */
final class UnmatchedPorts {
    private static final int MAX_REPORTS = 10_000;

    /** A report with more names comes first, so that one with a part of them is seen to be about the same port. */
    private static final Comparator<PortReport> FULLEST_FIRST = Comparator.<PortReport>comparingInt(
                    report -> -report.names.names().size())
            .thenComparing(report -> report.entry.encodedKey());

    private final Set<PortReport> reports = new HashSet<>();
    private @Nullable List<Port> list;

    private record Identity(Device device, PortName name, boolean isIndex) {}

    boolean isFull() {
        return reports.size() >= MAX_REPORTS;
    }

    boolean contains(PortReport report) {
        return reports.contains(report);
    }

    /** Call this for every report that was matched again, because an unmatched one may now be listed differently. */
    void update(PortReport report, boolean isUnmatched) {
        if (isUnmatched) {
            reports.add(report);
            list = null;
        } else if (reports.remove(report)) {
            list = null;
        }
    }

    /** Returns the same instance until it may have changed. */
    List<Port> list() {
        if (list == null) {
            Set<Identity> seen = new HashSet<>();
            List<Port> ports = new ArrayList<>();
            reports.stream().sorted(FULLEST_FIRST).forEachOrdered(report -> addIfNew(report, seen, ports));
            ports.sort(Comparator.comparing(Port::device).thenComparing(Port::name));
            list = List.copyOf(ports);
        }
        return list;
    }

    private static void addIfNew(PortReport report, Set<Identity> seen, List<Port> ports) {
        PortIndex index = report.index;
        if (index != null && report.isIndexOnly()) {
            // Once a poll has given the index a name, the port is listed by that name.
            if (!index.isExplained()
                    && seen.add(new Identity(report.device, PortNames.parse(index.key.number()), true))) {
                ports.add(new Port(report.port().devices(), List.of(index.key.number())));
            }
            return;
        }
        List<Identity> identities = report.names.names().stream()
                .map(name -> new Identity(report.device, PortNames.parse(name), false))
                .toList();
        if (!seen.contains(identities.get(0))) {
            ports.add(report.port());
        }
        seen.addAll(identities);
    }
}
