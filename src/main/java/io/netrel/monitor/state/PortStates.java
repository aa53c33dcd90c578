package io.netrel.monitor.state;

import static java.util.Objects.requireNonNullElse;

import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.state.PortMatcher.LinkEnd;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.StateKey;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest port report for each end of a network's links, and the reported ports that match no link. */
final class PortStates {
    private static final int MAX_UNMATCHED_PORTS = 10_000;

    private final PortMatcher matcher;
    private final Map<StateKey, List<LinkEnd>> matched = new HashMap<>();
    private final Map<StateKey, Port> unmatched = new HashMap<>();

    /** Several feeds may report one end under different names, and the latest of those reports counts. */
    private final Map<LinkEnd, LatestEventStore.Entry> latestReports = new HashMap<>();

    private @Nullable List<Port> unmatchedList;

    PortStates(Topology topology, Collection<LatestEventStore.Entry> reports) {
        matcher = new PortMatcher(topology);
        reports.stream()
                .sorted(Comparator.comparing(LatestEventStore.Entry::rank))
                .forEach(report -> matcher.learnIfIndex(portOf(report)));
        reports.forEach(this::register);
    }

    /** Returns false for a new port that matches no link, once the limit of unmatched ports is reached. */
    boolean hasRoomFor(StateKey key, Port port) {
        return unmatched.size() < MAX_UNMATCHED_PORTS
                || matched.containsKey(key)
                || unmatched.containsKey(key)
                || !matcher.endsOf(port).isEmpty();
    }

    /** Records a report, and returns the links whose reports may have changed. */
    Collection<ElementRef> register(LatestEventStore.Entry report) {
        List<LinkEnd> ends = matched.get(report.key());
        if (ends == null && !unmatched.containsKey(report.key())) {
            ends = matcher.endsOf(portOf(report));
            if (ends.isEmpty()) {
                unmatched.put(report.key(), portOf(report));
                unmatchedList = null;
            } else {
                matched.put(report.key(), ends);
            }
        }
        for (LinkEnd end : requireNonNullElse(ends, List.<LinkEnd>of())) {
            latestReports.merge(end, report, (known, next) -> known.rank().isAfter(next.rank()) ? known : next);
        }
        return linksOf(report.key());
    }

    /** Returns the links that the report under this key matches. */
    Collection<ElementRef> linksOf(StateKey key) {
        return matched.getOrDefault(key, List.of()).stream().map(LinkEnd::link).toList();
    }

    /** Returns the reports that count for one end of a link. The end is down if any of them says so. */
    List<LatestEventStore.Entry> reports(ElementRef link, boolean isFrom) {
        LatestEventStore.Entry latest = latestReports.isEmpty() ? null : latestReports.get(new LinkEnd(link, isFrom));
        return latest == null ? List.of() : List.of(latest);
    }

    String whyUnmatched(Port port) {
        return "no link ends at port " + Text.quote(port.name()) + " of " + Text.quote(port.device());
    }

    Stream<ElementRef> reportedLinks() {
        return latestReports.keySet().stream().map(LinkEnd::link);
    }

    boolean matches(StateKey key) {
        return matched.containsKey(key);
    }

    List<Port> unmatched() {
        if (unmatchedList == null) {
            unmatchedList = unmatched.values().stream()
                    .sorted(Comparator.comparing(Port::device).thenComparing(Port::name))
                    .toList();
        }
        return unmatchedList;
    }

    static Port portOf(LatestEventStore.Entry report) {
        return ((Event.PortState) report.event()).port();
    }
}
