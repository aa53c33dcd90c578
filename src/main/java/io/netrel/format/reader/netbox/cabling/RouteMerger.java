package io.netrel.format.reader.netbox.cabling;

import io.netrel.format.draft.Remarks;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns routes into connections. It drops the routes that are not in service, and those that may not exist. */
final class RouteMerger {
    private record Pair(Port from, Port to) {}

    /** An interface, and a device that it leads to. */
    private record Leg(Port port, Device farDevice) {}

    private final Remarks remarks;
    private final Map<Leg, List<Route>> routesByLeg = new HashMap<>();
    private final Map<Port, Integer> farDeviceCounts = new HashMap<>();

    private RouteMerger(Remarks remarks) {
        this.remarks = remarks;
    }

    /** Returns the connections in the order of their first routes, and in the direction of those. */
    static List<Connection> merge(List<Route> routes, Remarks remarks) {
        RouteMerger merger = new RouteMerger(remarks);
        Collection<Route> distinct = onePerPair(routes);
        // Most routes share no interface with another, and need no index.
        Set<Port> used = new HashSet<>(4 * distinct.size());
        Set<Port> shared = distinct.stream()
                .flatMap(route -> Stream.of(route.from(), route.to()))
                .filter(port -> !used.add(port))
                .collect(Collectors.toSet());
        Predicate<Route> isAlone = route -> !shared.contains(route.from()) && !shared.contains(route.to());
        distinct.stream().filter(isAlone.negate()).forEach(merger::index);
        List<Connection> connections = new ArrayList<>();
        Set<Pair> taken = new HashSet<>();
        for (Route route : distinct) {
            List<Route> usable = (isAlone.test(route) ? List.of(route) : merger.takeGroup(route, taken))
                    .stream().filter(merger::isUsable).toList();
            if (!usable.isEmpty()) {
                connections.add(merger.connect(usable));
            }
        }
        return connections;
    }

    /** Joins the routes between the same two interfaces. Those are one path's two directions, or its two strands. */
    private static Collection<Route> onePerPair(List<Route> routes) {
        Map<Pair, List<Route>> byPair = new LinkedHashMap<>();
        for (Route route : routes) {
            List<Route> reverse = byPair.get(new Pair(route.to(), route.from()));
            (reverse != null
                            ? reverse
                            : byPair.computeIfAbsent(new Pair(route.from(), route.to()), pair -> new ArrayList<>(2)))
                    .add(route);
        }
        return byPair.values().stream()
                .map(same -> new Route(
                        same.get(0).from(),
                        same.get(0).to(),
                        partsOf(same),
                        same.stream().anyMatch(Route::isUnpaired)))
                .toList();
    }

    private static List<Part> partsOf(List<Route> routes) {
        Set<Part> parts = new LinkedHashSet<>(2 * routes.get(0).parts().size());
        routes.forEach(route -> parts.addAll(route.parts()));
        return List.copyOf(parts);
    }

    private static List<Leg> legsOf(Route route) {
        return List.of(
                new Leg(route.from(), route.to().device()),
                new Leg(route.to(), route.from().device()));
    }

    private void index(Route route) {
        for (Leg leg : legsOf(route)) {
            List<Route> same = routesByLeg.computeIfAbsent(leg, any -> new ArrayList<>(1));
            if (same.isEmpty()) {
                farDeviceCounts.merge(leg.port(), 1, Integer::sum);
            }
            same.add(route);
        }
    }

    /** Returns the route and all that are joined to it by shared legs, or nothing if it has been taken. */
    private List<Route> takeGroup(Route first, Set<Pair> taken) {
        List<Route> group = new ArrayList<>(1);
        if (taken.add(new Pair(first.from(), first.to()))) {
            group.add(first);
        }
        for (int i = 0; i < group.size(); i++) {
            for (Leg leg : legsOf(group.get(i))) {
                for (Route route : Objects.requireNonNullElse(routesByLeg.remove(leg), List.<Route>of())) {
                    if (taken.add(new Pair(route.from(), route.to()))) {
                        group.add(route);
                    }
                }
            }
        }
        return group;
    }

    private boolean leadsToOneDevice(Port port) {
        return farDeviceCounts.getOrDefault(port, 1) == 1;
    }

    private boolean isUsable(Route route) {
        List<Part> all = new ArrayList<>(route.parts());
        all.add(route.from().device());
        all.add(route.to().device());
        for (Part part : all) {
            if (part.status().isAbsent()) {
                // A cable that is a whole path has been counted as a cable.
                if (route.parts().size() > 1 || !(part instanceof Cable)) {
                    String noun = part instanceof Cable ? "cable" : part instanceof Circuit ? "circuit" : "device";
                    remarks.skipped(
                            route.location(),
                            "path",
                            route.title(),
                            "it needs a " + noun + " whose status is "
                                    + Text.quote(part.status().word()));
                }
                return false;
            }
        }
        if (route.isUnpaired() && !leadsToOneDevice(route.from()) && !leadsToOneDevice(route.to())) {
            remarks.suspect(
                    route.location(),
                    "dropped path",
                    route.title(),
                    "a cable has several ports at both ends, and the file does not say which leads to which; give the cable a profile and read the API, or enter one cable for each path");
            return false;
        }
        return true;
    }

    private Connection connect(List<Route> routes) {
        Route first = routes.get(0);
        if (routes.size() == 1) {
            return new Connection(
                    first.from().device(),
                    first.from().name,
                    first.to().device(),
                    first.to().name,
                    routes,
                    first.parts());
        }
        Set<Port> fromPorts = new LinkedHashSet<>();
        Set<Port> toPorts = new LinkedHashSet<>();
        for (Route route : routes) {
            boolean isForward = route.from().device().equals(first.from().device());
            fromPorts.add(isForward ? route.from() : route.to());
            toPorts.add(isForward ? route.to() : route.from());
        }
        remarks.merged(first.location(), "breakout", first.title(), "its legs to one device count as one link");
        return new Connection(
                first.from().device(),
                nameOf(fromPorts),
                first.to().device(),
                nameOf(toPorts),
                routes,
                partsOf(routes));
    }

    private String nameOf(Set<Port> ports) {
        return ports.size() == 1 || ports.stream().allMatch(this::leadsToOneDevice)
                ? ports.stream()
                        .map(port -> port.name)
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.joining(","))
                : "";
    }
}
