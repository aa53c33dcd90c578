package io.netrel.format.report;

import static java.util.Objects.requireNonNull;

import io.netrel.format.draft.Remarks;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Decides which of the reports about one pair of devices are about the same link. */
final class ReportMatcher {
    /** The most comparisons for each link. It keeps the work linear. */
    private static final int MAX_COMPARISONS = 256;

    private final List<ReportEnd> reports;
    private final Remarks remarks;
    private final Map<ReportEnd, ReportedLink> links = new LinkedHashMap<>();
    private final Map<List<String>, ReportEnd> firstByKey = new HashMap<>();
    private final Set<ReportEnd> withOtherLabel = new HashSet<>();

    /** Takes the local ends of the reports, in the order of the file. */
    ReportMatcher(List<ReportEnd> reports, Remarks remarks) {
        this.reports = reports;
        this.remarks = remarks;
        reports.forEach(report -> links.put(report, new ReportedLink(report)));
    }

    /** Matches the rows of a list of cables. They are one link if they name a port, and agree on all that they name. */
    List<ReportedLink> matchCables() {
        for (ReportEnd row : reports) {
            if (hasPort(row) && hasPort(row.other)) {
                ReportEnd low = cableKey(row).compareTo(cableKey(row.other)) <= 0 ? row : row.other;
                joinCables(row, List.of(cableKey(low), cableKey(low.other)));
                firstByKey.putIfAbsent(List.of(cableKey(row)), row);
                firstByKey.putIfAbsent(List.of(cableKey(row.other)), row);
            }
        }
        for (ReportEnd row : reports) {
            ReportEnd named = hasPort(row) ? row : row.other;
            if (named.port.kind() == PortName.Kind.PORT && !hasPort(named.other)) {
                joinCables(row, List.of(cableKey(named)));
            }
        }
        List<ReportedLink> found = distinctLinks();
        if (found.stream().filter(link -> link.low().hasSurePort()).count() > 1) {
            found.stream()
                    .filter(ReportedLink::isBundle)
                    .forEach(link -> suspect(link, "a bundle beside its own members would count them twice"));
        }
        return found;
    }

    /** Matches what devices report about their neighbours. Reports are one link unless they show that they are two. */
    List<ReportedLink> matchNeighbours() {
        Map<List<String>, Integer> repeats = new HashMap<>();
        for (ReportEnd report : reports) {
            boolean hasSurePort = report.hasSurePort() || report.other.hasSurePort();
            for (ReportEnd end : List.of(report, report.other)) {
                if (hasSurePort ? end.hasSurePort() : end.port.kind() == PortName.Kind.BUNDLE) {
                    join(report, List.of(end.device, end.port.key()));
                }
            }
            if (!hasSurePort && !hasPort(report)) {
                joinWithoutPort(report, repeats);
            }
        }
        List<ReportedLink> found = distinctLinks();
        if (!found.stream().allMatch(ReportedLink::isBundle)) {
            for (ReportedLink link :
                    found.stream().filter(ReportedLink::isBundle).toList()) {
                remarks.skipped(
                        link.first().location(),
                        "bundle",
                        link.describe(),
                        "the other links between the same devices are taken for the members");
            }
            found.removeIf(ReportedLink::isBundle);
        }
        for (ReportedLink link : found) {
            if (!link.isLoop() && link.ends().anyMatch(end -> end.isSurelyOtherPortThan(link.bestEndAt(end)))) {
                suspect(link, "one port is joined to several ports of a neighbour; that counts as one link");
            }
        }
        return found.size() == 1 || found.get(0).isLoop() ? found : pairUnmatched(found);
    }

    /** Joins a row with no port to the row that has its place among those of another protocol or file. */
    private void joinWithoutPort(ReportEnd report, Map<List<String>, Integer> repeats) {
        String label = report.report.label();
        int place = repeats.merge(
                List.of(
                        report.device,
                        label,
                        report.report.protocol(),
                        report.location().source()),
                1,
                Integer::sum);
        join(report, List.of(report.device, label, String.valueOf(place)));
        if (place > 1) {
            suspect(new ReportedLink(report), "a repeated row with no port counts as a parallel link");
        }
    }

    /** Joins links that different ends report, where no port shows that they are one link or that they are two. */
    private List<ReportedLink> pairUnmatched(List<ReportedLink> found) {
        // Links whose ports are known have the fewest possible partners, so they choose first.
        found.sort(Comparator.comparing((ReportedLink link) ->
                        !(link.low().hasSurePort() && link.high().hasSurePort()))
                .thenComparing(ReportedLink::describe));
        Map<Integer, Set<ReportedLink>> byViews = new TreeMap<>();
        long comparisons = 0;
        for (ReportedLink link : found) {
            int views = viewsOf(link);
            ReportedLink partner = null;
            for (Map.Entry<Integer, Set<ReportedLink>> entry : byViews.entrySet()) {
                if (partner == null && (entry.getKey() & views) == 0) {
                    partner = entry.getValue().stream()
                            .filter(other -> mayBeSame(link, other))
                            .findFirst()
                            .orElse(null);
                    comparisons += entry.getValue().size();
                    if (partner != null) {
                        entry.getValue().remove(partner);
                        views |= entry.getKey();
                    }
                }
            }
            if (comparisons > (long) MAX_COMPARISONS * found.size()) {
                throw link.first()
                        .location()
                        .fault("too many reports between " + Text.quote(link.low().device) + " and "
                                + Text.quote(link.high().device) + " match no other; give both ports in each");
            }
            if (partner != null) {
                link.absorb(partner);
                remarks.assumed(
                        link.first().location(),
                        "link",
                        link.describe(),
                        "reports whose ports cannot be compared are about one cable");
            }
            byViews.computeIfAbsent(views, any -> new LinkedHashSet<>()).add(link);
        }
        return byViews.values().stream().flatMap(Set::stream).toList();
    }

    /**
     * Returns a bit for each device that reports the link and each way in which it names its port. Links that share a bit
     * are two, because their reports would have matched.
     */
    private static int viewsOf(ReportedLink link) {
        int views = 0;
        for (ReportEnd report : link.reports()) {
            int way = !hasPort(report) ? 1 : report.port.isDatabaseId() ? 2 : 4;
            views |= report.device.equals(link.low().device) ? way : way << 3;
        }
        return views;
    }

    private static boolean mayBeSame(ReportedLink link, ReportedLink other) {
        return !link.low().isSurelyOtherPortThan(other.low())
                && !link.high().isSurelyOtherPortThan(other.high())
                && !link.hasOtherLabelThan(other);
    }

    /** A row that repeats another's ports but not its values may be on other devices at the same two sites. */
    private void joinCables(ReportEnd row, List<String> key) {
        ReportEnd earlier = firstByKey.getOrDefault(key, row);
        if (earlier.device.equals(row.device)
                && earlier.report.label().equals(row.report.label())
                && !earlier.report.fields().equals(row.report.fields())) {
            suspect(linkOf(row), "another row has the same ports but other values; they stay two links");
        } else {
            join(row, key);
        }
    }

    private void join(ReportEnd report, List<String> key) {
        ReportedLink earlier = linkOf(firstByKey.computeIfAbsent(key, any -> report));
        ReportedLink link = linkOf(report);
        if (link.hasOtherLabelThan(earlier)) {
            if (withOtherLabel.add(report)) {
                suspect(link, "another row has the same ports but another id; they stay two links");
            }
            List<String> labelled = new ArrayList<>(key);
            labelled.add(0, "\n" + report.report.label());
            earlier = linkOf(firstByKey.computeIfAbsent(labelled, any -> report));
        }
        if (!link.equals(earlier)) {
            ReportedLink larger = earlier.reports().size() >= link.reports().size() ? earlier : link;
            ReportedLink smaller = larger.equals(link) ? earlier : link;
            smaller.reports().forEach(moved -> links.put(moved, larger));
            larger.absorb(smaller);
        }
    }

    private ReportedLink linkOf(ReportEnd report) {
        return requireNonNull(links.get(report));
    }

    private List<ReportedLink> distinctLinks() {
        return new ArrayList<>(new LinkedHashSet<>(links.values()));
    }

    private void suspect(ReportedLink link, String reason) {
        remarks.suspect(link.first().location(), "link", link.describe(), reason);
    }

    private static boolean hasPort(ReportEnd end) {
        return end.port.kind() != PortName.Kind.NONE;
    }

    private static String cableKey(ReportEnd end) {
        return end.device + "\n" + end.port.keyWithUnit();
    }
}
