package io.netrel.kafka.crash;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * A model of a ring a-b-c-d with a chord, which changes without waiting for the daemon. It finds its figures and alerts
 * by trying every state of its links, with none of the daemon's code. A link's id is the names of its two ends.
 */
final class Mesh {
    private static final double OBJECTIVE = 0.995;
    private static final double DROP_FACTOR = 10;
    private static final String CHORD = "ac";
    private static final String OPTIONAL_TARGET = "b-d";
    private static final String DEGRADED = "da";
    private static final String WITH_PORTS = "cd";

    private final Input input;

    /** The failure probability of each link, as defined. */
    private final Map<String, Double> defined =
            new TreeMap<>(Map.of("ab", 0.011, "bc", 0.013, "cd", 0.017, "da", 0.019));

    private final Set<String> targets = new HashSet<>(Set.of("a-c", "a-b-c-d"));
    private final Set<String> downLinks = new HashSet<>();
    private final Set<String> downPorts = new HashSet<>();
    private final Map<String, Double> overrides = new HashMap<>();

    Mesh(Input input) {
        this.input = input;
    }

    static boolean isClose(double actual, double expected) {
        return Math.abs(actual - expected) <= expected * 1e-9;
    }

    List<ObjectNode> definition() {
        List<ObjectNode> events = new ArrayList<>();
        defined.keySet().forEach(link -> events.add(upsertLink(link)));
        targets.forEach(target -> events.add(upsertTarget(target)));
        return events;
    }

    /** Makes a random change, and returns its event. */
    ObjectNode change(Random random) {
        int choice = random.nextInt(20);
        boolean down = random.nextInt(4) == 0;
        if (choice < 10) {
            String link = random.nextBoolean() ? "ab" : "bc";
            mark(downLinks, link, down);
            return input.link(link, down);
        } else if (choice < 16) {
            String end = random.nextBoolean() ? "c" : "d";
            mark(downPorts, end, down);
            return input.port(WITH_PORTS, end, down);
        } else if (choice < 18) {
            overrides.put(DEGRADED, random.nextDouble(0.001, 0.3));
            return input.event("link.probability")
                    .put("link", DEGRADED)
                    .put("failure_probability", overrides.get(DEGRADED));
        } else if (choice == 18) {
            if (defined.remove(CHORD) != null) {
                return input.event("link.remove").put("link", CHORD);
            }
            defined.put(CHORD, random.nextDouble(0.001, 0.3));
            return upsertLink(CHORD);
        } else if (targets.remove(OPTIONAL_TARGET)) {
            return input.event("target.remove").put("target", OPTIONAL_TARGET);
        }
        targets.add(OPTIONAL_TARGET);
        return upsertTarget(OPTIONAL_TARGET);
    }

    /** Returns the unreliability of each target, by its key on the results topic. */
    Map<String, Double> results() {
        Map<String, Double> results = new HashMap<>();
        targets.forEach(target -> results.put(input.network() + "/" + target, unreliability(target, live())));
        return results;
    }

    /** Returns the keys of the alerts whose conditions are met. */
    List<String> firing() {
        List<String> keys = new ArrayList<>();
        Map<String, Double> live = live();
        for (String target : targets) {
            String prefix = input.network() + "/" + target + "/";
            if (!connects(target, live.keySet())) {
                keys.add(prefix + "TargetDisconnected");
                continue;
            }
            double unreliability = unreliability(target, live);
            if (1 - unreliability < OBJECTIVE) {
                keys.add(prefix + "ReliabilityBelowObjective");
            }
            if (unreliability >= DROP_FACTOR * unreliability(target, defined)) {
                keys.add(prefix + "ReliabilityDrop");
            }
            // As defined, the ring has no single point of failure.
            if (live.keySet().stream()
                    .anyMatch(lost -> !connects(
                            target,
                            Set.copyOf(live.keySet().stream()
                                    .filter(link -> !link.equals(lost))
                                    .toList())))) {
                keys.add(prefix + "RedundancyLost");
            }
        }
        return keys;
    }

    /** Returns the failure probability of each link that is up. */
    private Map<String, Double> live() {
        Map<String, Double> live = new TreeMap<>(defined);
        live.putAll(overrides);
        live.keySet().removeAll(downLinks);
        if (!downPorts.isEmpty()) {
            live.remove(WITH_PORTS);
        }
        return live;
    }

    private static double unreliability(String target, Map<String, Double> failing) {
        List<String> links = List.copyOf(failing.keySet());
        double sum = 0;
        for (int state = 0; state < 1 << links.size(); state++) {
            Set<String> working = new HashSet<>();
            double probability = 1;
            for (int i = 0; i < links.size(); i++) {
                boolean works = (state >> i & 1) == 1;
                mark(working, links.get(i), works);
                probability *= works ? 1 - failing.get(links.get(i)) : failing.get(links.get(i));
            }
            sum += connects(target, working) ? 0 : probability;
        }
        return sum;
    }

    private static boolean connects(String target, Set<String> links) {
        Set<String> reached = new HashSet<>(terminalsOf(target).subList(0, 1));
        for (int round = 0; round < links.size(); round++) {
            links.stream()
                    .map(Mesh::endsOf)
                    .filter(ends -> ends.stream().anyMatch(reached::contains))
                    .forEachOrdered(reached::addAll);
        }
        return reached.containsAll(terminalsOf(target));
    }

    private ObjectNode upsertLink(String link) {
        return input.upsertLink(link, endsOf(link).get(0), endsOf(link).get(1), defined.get(link));
    }

    private ObjectNode upsertTarget(String target) {
        return input.upsertTarget(target, terminalsOf(target)).put("objective", OBJECTIVE);
    }

    private static List<String> endsOf(String link) {
        return List.of(link.substring(0, 1), link.substring(1));
    }

    private static List<String> terminalsOf(String target) {
        return List.of(target.split("-"));
    }

    private static void mark(Set<String> set, String member, boolean included) {
        if (included) {
            set.add(member);
        } else {
            set.remove(member);
        }
    }
}
