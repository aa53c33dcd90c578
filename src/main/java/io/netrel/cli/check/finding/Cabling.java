package io.netrel.cli.check.finding;

import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds links that may be one cable listed twice, and ports with more than one cable. Both invent redundancy. */
final class Cabling {
    /** Stands for any port in a key. No port has this form, since {@link End} drops spaces. */
    private static final String ANY_PORT = " ";

    private record Route(End from, End to, boolean directed) {}

    private final List<Finding> findings = new ArrayList<>();

    /** The later link of each pair that has been reported. It is not reported again for its ports. */
    private final Set<String> repeats = new HashSet<>();

    private Cabling() {}

    static List<Finding> find(List<Link> links) {
        Cabling cabling = new Cabling();
        cabling.findRepeats(links);
        cabling.findMirrors(links);
        cabling.findReusedPorts(links);
        return cabling.findings;
    }

    /** Finds the links that have both ports of an earlier one, whichever end they name first. */
    private void findRepeats(List<Link> links) {
        Map<Route, Link> firsts = new HashMap<>();
        for (Link link : links) {
            End from = End.from(link);
            End to = End.to(link);
            if (from.hasPort() && to.hasPort()) {
                Link first = link.directed() ? null : firsts.get(new Route(to, from, false));
                first = first == null ? firsts.putIfAbsent(new Route(from, to, link.directed()), link) : first;
                if (first != null) {
                    reportPair(first, link, "have the same two ports");
                }
            }
        }
    }

    /** Pairs two-way links that name the same nodes in opposite order, where no port tells them apart. */
    private void findMirrors(List<Link> links) {
        Map<Route, Deque<Link>> unpaired = new HashMap<>();
        Set<String> paired = new HashSet<>();
        Set<List<String>> ends = new HashSet<>();
        links.forEach(link -> ends.add(List.of(link.from(), link.to())));
        for (Link link : links) {
            if (link.directed()
                    || link.from().equals(link.to())
                    || repeats.contains(link.id())
                    || !ends.contains(List.of(link.to(), link.from()))) {
                continue;
            }
            Link mirror = mirrorOf(link, unpaired, paired);
            if (mirror != null) {
                paired.add(mirror.id());
                reportPair(mirror, link, "mirror each other, and no port tells them apart");
                continue;
            }
            for (End from : List.of(End.from(link), new End(link.from(), ANY_PORT))) {
                for (End to : List.of(End.to(link), new End(link.to(), ANY_PORT))) {
                    unpaired.computeIfAbsent(new Route(from, to, false), unused -> new ArrayDeque<>(1))
                            .add(link);
                }
            }
        }
    }

    private static @Nullable Link mirrorOf(Link link, Map<Route, Deque<Link>> unpaired, Set<String> paired) {
        for (End from : endsThatFit(End.to(link))) {
            for (End to : endsThatFit(End.from(link))) {
                Deque<Link> candidates = unpaired.getOrDefault(new Route(from, to, false), new ArrayDeque<>(0));
                while (!candidates.isEmpty()
                        && paired.contains(candidates.peek().id())) {
                    candidates.remove();
                }
                if (!candidates.isEmpty() && !areDifferentCircuits(candidates.peek(), link)) {
                    return candidates.peek();
                }
            }
        }
        return null;
    }

    private static List<End> endsThatFit(End end) {
        return end.hasPort() ? List.of(end, new End(end.node(), "")) : List.of(new End(end.node(), ANY_PORT));
    }

    private static boolean areDifferentCircuits(Link one, Link other) {
        return !one.circuits().isEmpty()
                && !other.circuits().isEmpty()
                && Collections.disjoint(new HashSet<>(one.circuits()), other.circuits());
    }

    private void reportPair(Link first, Link second, String what) {
        repeats.add(second.id());
        findings.add(new Finding(
                Finding.Kind.MIRRORED_LINKS,
                "links " + Text.quote(first.id()) + " and " + Text.quote(second.id()) + " " + what
                        + "; if they are one cable, the second invents redundancy",
                List.of(first.ref(), second.ref())));
    }

    private void findReusedPorts(List<Link> links) {
        Map<End, List<Link>> linksAtPort = new LinkedHashMap<>();
        for (Link link : links) {
            End from = End.from(link);
            End to = End.to(link);
            for (End end : from.equals(to) ? List.of(from) : List.of(from, to)) {
                if (end.hasPort() && !repeats.contains(link.id())) {
                    linksAtPort
                            .computeIfAbsent(end, unused -> new ArrayList<>(1))
                            .add(link);
                }
            }
        }
        linksAtPort.forEach((port, cables) -> {
            if (cables.size() > 1 && !areBothDirections(port, cables) && !shareRiskGroup(cables)) {
                findings.add(reusedPort(port, cables));
            }
        });
    }

    private static boolean areBothDirections(End port, List<Link> links) {
        return links.size() == 2
                && links.stream().allMatch(Link::directed)
                && End.from(links.get(0)).equals(port) != End.from(links.get(1)).equals(port);
    }

    /** The legs of a breakout cable share a risk group. */
    private static boolean shareRiskGroup(List<Link> links) {
        Set<String> shared = new HashSet<>(links.get(0).riskGroups());
        links.forEach(link -> shared.retainAll(new HashSet<>(link.riskGroups())));
        return !shared.isEmpty();
    }

    private static Finding reusedPort(End port, List<Link> links) {
        Link first = links.get(0);
        String spelling = End.from(first).equals(port) ? first.fromInterface() : first.toInterface();
        List<ElementRef> refs = links.stream().map(Link::ref).toList();
        return new Finding(
                Finding.Kind.PORT_REUSED,
                "port " + Text.quote(Objects.requireNonNull(spelling)) + " of " + Text.quote(port.node()) + " has "
                        + refs.size() + " cables (" + Phrases.ids(refs)
                        + "); a row may be out of date, or two devices may share the name",
                refs);
    }
}
