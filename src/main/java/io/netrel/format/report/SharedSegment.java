package io.netrel.format.report;

import io.netrel.model.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Links that share ports, as those of devices on a hub or an unmanaged switch do. Each device there sees all the others,
 * but has only one cable.
 *
 * @param sharedPort one of the ports that see several neighbours
 */
record SharedSegment(List<ReportedLink> links, ReportEnd sharedPort) {
    /** Finds the segments that have three devices or more. */
    static List<SharedSegment> find(List<ReportedLink> links) {
        Map<List<String>, List<ReportedLink>> linksByPort = new HashMap<>();
        links.forEach(link -> portsOf(link)
                .forEach(port -> linksByPort
                        .computeIfAbsent(port, any -> new ArrayList<>(1))
                        .add(link)));
        List<SharedSegment> segments = new ArrayList<>();
        Set<ReportedLink> visited = new HashSet<>();
        for (ReportedLink start : links) {
            List<ReportedLink> members = new ArrayList<>();
            List<ReportEnd> sharedPorts = new ArrayList<>();
            Deque<ReportedLink> waiting = new ArrayDeque<>(visited.add(start) ? List.of(start) : List.of());
            while (!waiting.isEmpty()) {
                ReportedLink link = waiting.remove();
                members.add(link);
                for (List<String> port : portsOf(link)) {
                    List<ReportedLink> onPort = linksByPort.remove(port);
                    if (onPort != null && onPort.size() > 1) {
                        sharedPorts.add(link.low().device.equals(port.get(0)) ? link.low() : link.high());
                        onPort.stream().filter(visited::add).forEach(waiting::add);
                    }
                }
            }
            sharedPorts.stream()
                    .min(Comparator.comparing(ReportEnd::describe))
                    .map(port -> new SharedSegment(members, port))
                    .filter(segment -> segment.ports().size() > 2)
                    .ifPresent(segments::add);
        }
        refuseNamesakes(segments);
        return segments;
    }

    /**
     * Refuses a device with two ports that each have several neighbours which report that port but not each other. Devices
     * on a hub would see each other, so these are the ports of several devices with one name.
     */
    private static void refuseNamesakes(List<SharedSegment> segments) {
        Map<String, ReportEnd> firstPorts = new HashMap<>();
        for (SharedSegment segment : segments) {
            ReportEnd port = segment.sharedPort();
            long reporters = segment.links().stream()
                    .filter(link -> link.reports().stream().anyMatch(end -> !end.device.equals(port.device)))
                    .count();
            boolean seeOnlyThatPort = segment.links().stream()
                    .allMatch(link -> link.ends().anyMatch(end -> end.device.equals(port.device)));
            ReportEnd earlier = reporters > 1 && seeOnlyThatPort ? firstPorts.putIfAbsent(port.device, port) : null;
            if (earlier != null) {
                throw port.location()
                        .fault("the ports " + Text.quote(earlier.describe()) + " and " + Text.quote(port.describe())
                                + " each have several cables, so several devices seem to share the name; give each a"
                                + " name of its own, or remove the rows that are out of date");
            }
        }
    }

    /** Returns one end for each device. */
    Collection<ReportEnd> ports() {
        Map<String, ReportEnd> ports = new TreeMap<>();
        for (ReportedLink link : links) {
            for (ReportEnd end : List.of(link.low(), link.high())) {
                ports.merge(end.device, end, (known, other) -> !known.isLocal && other.isLocal ? other : known);
            }
        }
        return ports.values();
    }

    /** Returns true if no row has a value of its own, which a link to the segment could not keep. */
    boolean hasEqualFields() {
        LinkReport first = sharedPort.report;
        return links.stream()
                .flatMap(link -> link.reports().stream())
                .allMatch(end -> end.report.label().isEmpty()
                        && end.report
                                .fields()
                                .deepCopy()
                                .without("id")
                                .equals(first.fields().deepCopy().without("id")));
    }

    private static List<List<String>> portsOf(ReportedLink link) {
        return link.ends()
                .filter(end -> end.hasSurePort() && !link.isLoop())
                .map(end -> List.of(end.device, end.sureKey()))
                .distinct()
                .toList();
    }
}
