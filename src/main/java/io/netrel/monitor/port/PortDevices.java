package io.netrel.monitor.port;

import static java.util.Objects.requireNonNullElse;

import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node that a report's names for its device stand for.
 *
 * <p>A name after the first may be that of a gateway or relay, which may be a node too. It is known to be one once a
 * report gives it after another node's name, and from then on it stands in for no unknown device.
 */
final class PortDevices {
    private static final Pattern HOST_AND_PORT = Pattern.compile("\\[(.+)](?::\\d+)?|([^:]+):\\d+");
    private static final Pattern IP_ADDRESS = Pattern.compile("[\\d.]+|.*:.*");

    private final Topology topology;
    private final Map<String, Set<String>> nodesByName = new HashMap<>();

    /** For the host of each relay, the number of reports that show it to be one. */
    private final Map<String, Integer> relays = new HashMap<>();

    /** The reports whose first name does not decide, by the host of each later name that a node has. */
    private final Map<String, Set<PortReport>> undecided = new HashMap<>();

    /**
     * A node, or a device that is none.
     *
     * @param id the node's id, or the host in the device's first name
     */
    record Device(String id, boolean isNode) {}

    /** @param mayBeRelay whether it was found by an address after the first name, which may be only the sender's */
    record Match(Device device, boolean mayBeRelay) {}

    PortDevices(Topology topology) {
        this.topology = topology;
    }

    /** Takes the first name that only one node has. After an ambiguous name, the later ones choose among its nodes. */
    Match match(List<String> names) {
        Set<String> possible = Set.of();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Set<String> nodes = i > 0 && relays.containsKey(hostOf(name)) ? Set.of() : nodesCalled(name);
            if (possible.isEmpty()) {
                possible = nodes;
            } else if (nodes.size() == 1 && possible.containsAll(nodes)) {
                return new Match(new Device(nodes.iterator().next(), true), false);
            }
            if (possible.size() == 1) {
                boolean mayBeRelay = i > 0 && IP_ADDRESS.matcher(name).matches();
                return new Match(new Device(possible.iterator().next(), true), mayBeRelay);
            }
        }
        return new Match(new Device(hostOf(names.get(0)), false), false);
    }

    /** Learns from a report's names, and returns the other reports that may match another device as a result. */
    Set<PortReport> add(PortReport report) {
        return count(report, 1);
    }

    /** Undoes {@link #add}. */
    Set<PortReport> remove(PortReport report) {
        return count(report, -1);
    }

    /** Says why names for which {@link #match} finds no node stand for none. */
    String whyUnknown(List<String> names) {
        for (String name : names) {
            Set<String> nodes = nodesCalled(name);
            if (nodes.size() > 1) {
                return "device " + Text.quote(name) + " may be any of the nodes " + Text.quoteAll(new TreeSet<>(nodes));
            }
        }
        List<String> known =
                topology.nodes().stream().flatMap(NodeNames::wordsOf).toList();
        String hint = names.stream()
                .filter(name -> nodesCalled(name).isEmpty())
                .flatMap(name -> spellingsOf(name).stream())
                // An address that is one digit from another is rarely a misspelling of it.
                .filter(spelling -> !IP_ADDRESS.matcher(spelling).matches())
                .map(spelling -> Text.suggestion(spelling, known))
                .filter(suggestion -> !suggestion.isEmpty())
                .findFirst()
                .orElse("");
        return "no node has the id, name or alias " + Text.quote(names.get(0)) + hint;
    }

    private Set<PortReport> count(PortReport report, int change) {
        List<String> names = report.port().devices();
        if (names.size() == 1) {
            return Set.of();
        }
        Set<PortReport> affected = new HashSet<>();
        Set<String> first = nodesCalled(names.get(0));
        for (String name : names.subList(1, names.size())) {
            Set<String> nodes = nodesCalled(name);
            if (nodes.isEmpty() || (first.size() == 1 && nodes.containsAll(first))) {
                continue;
            }
            String host = hostOf(name);
            if (first.size() == 1) {
                boolean wasRelay = relays.containsKey(host);
                relays.merge(host, change, (count, step) -> count + step == 0 ? null : count + step);
                if (wasRelay != relays.containsKey(host)) {
                    affected.addAll(undecided.getOrDefault(host, Set.of()));
                }
            } else if (change > 0) {
                undecided.computeIfAbsent(host, unused -> new HashSet<>()).add(report);
            } else {
                undecided.computeIfPresent(
                        host, (same, reports) -> reports.remove(report) && reports.isEmpty() ? null : reports);
            }
        }
        return affected;
    }

    /** Returns the nodes that have the most exact spelling that any has. An id beats other nodes' names. */
    private Set<String> nodesCalled(String name) {
        if (nodesByName.isEmpty()) {
            // Filled on first use, because many networks have no port reports.
            topology.nodes().forEach(this::addNames);
        }
        for (String spelling : spellingsOf(name)) {
            Set<String> nodes = nodesByName.get(spelling);
            if (nodes != null) {
                String id = idAmong(nodes, name);
                return id == null ? nodes : Set.of(id);
            }
        }
        return Set.of();
    }

    private static @Nullable String idAmong(Set<String> nodes, String name) {
        String host = withoutPort(name);
        return nodes.contains(name) ? name : nodes.contains(host) ? host : null;
    }

    private void addNames(Node node) {
        NodeNames.wordsOf(node)
                .forEach(name -> nodesByName
                        .computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> new HashSet<>(2))
                        .add(node.id()));
    }

    /** Returns the name in lower case, then also without its {@code :port}, its domain and its containerlab prefix. */
    private List<String> spellingsOf(String name) {
        String host = hostOf(name);
        String label = IP_ADDRESS.matcher(host).matches() ? host : host.split("\\.", 2)[0];
        String labPrefix = "clab-" + topology.network().toLowerCase(Locale.ROOT) + "-";
        return List.of(
                name.strip().toLowerCase(Locale.ROOT),
                host,
                label,
                label.startsWith(labPrefix) ? label.substring(labPrefix.length()) : label);
    }

    private static String hostOf(String name) {
        return withoutPort(name).toLowerCase(Locale.ROOT);
    }

    private static String withoutPort(String name) {
        Matcher withPort = HOST_AND_PORT.matcher(name.strip());
        return withPort.matches() ? requireNonNullElse(withPort.group(1), withPort.group(2)) : name.strip();
    }
}
