package io.netrel.monitor;

import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.monitor.EventHistory.EventStep;
import io.netrel.monitor.EventHistory.Step;
import io.netrel.monitor.EventHistory.TopologyStep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The oracle for the monitor. It applies a history one step at a time, in the order of the times, by the rules of
 * {@code docs/events.md} and {@code docs/ports.md}. It has no stamps and no store, and shares no code with the
 * monitor. It takes an id to mean one element throughout; {@link Plant} is the model for ids that change.
 */
final class SequentialModel {
    private final Map<ElementRef, Element> elements = new LinkedHashMap<>();
    private final Map<String, Target> targets = new LinkedHashMap<>();
    private final List<Event.OfElement> observations = new ArrayList<>();

    /** The last report under each name of a port, oldest first. */
    private final List<Event.PortState> portReports = new ArrayList<>();

    void apply(Step step) {
        if (step instanceof TopologyStep assembled) {
            clearDefinition();
            assembled.topology().elements().forEach(element -> elements.put(element.ref(), element));
            assembled.topology().targets().forEach(target -> targets.put(target.id(), target));
        } else {
            apply(((EventStep) step).event());
        }
        observations.replaceAll(this::withNodeId);
    }

    /** Every target, with its terminals as they were stated. */
    Collection<Target> targets() {
        return targets.values();
    }

    /** The network as defined, without targets. */
    Topology defined() {
        List<Node> nodes = all(Node.class);
        List<Link> links = all(Link.class).stream()
                .map(link -> link.withEnds(nodeId(link.from(), nodes), nodeId(link.to(), nodes))
                        .withRiskGroups(link.riskGroups().stream()
                                .filter(group -> elements.containsKey(ElementRef.riskGroup(group)))
                                .toList()))
                .toList();
        return new Topology(EventHistory.NETWORK, Defaults.NONE, nodes, links, all(RiskGroup.class), List.of());
    }

    /** The network with its observations applied, without targets. */
    Topology live() {
        Topology defined = defined();
        return defined.withElements(element -> observed(element, defined.nodes()));
    }

    private void apply(Event event) {
        if (event instanceof Event.Upsert upsert) {
            elements.put(upsert.draft().ref(), upsert.draft().resolve(Defaults.NONE));
        } else if (event instanceof Event.Remove remove) {
            remove(remove.element());
        } else if (event instanceof Event.TargetUpsert upsert) {
            targets.put(upsert.target().id(), upsert.target());
        } else if (event instanceof Event.TargetRemove remove) {
            targets.remove(remove.target());
        } else if (event instanceof Event.OfElement observation) {
            observations.add(observation);
        } else if (event instanceof Event.PortState report) {
            portReports.removeIf(
                    earlier -> earlier.port().device().equals(report.port().device())
                            && earlier.port().name().equals(report.port().name()));
            portReports.add(report);
        } else if (event instanceof Event.NetworkRemove) {
            clearDefinition();
            observations.clear();
            portReports.clear();
        } else {
            throw new IllegalArgumentException("the model has no rule for " + event.type());
        }
    }

    private void clearDefinition() {
        elements.clear();
        targets.clear();
    }

    /** A report that calls a node by a name is about the node that has the name then, or that next gets it. */
    private Event.OfElement withNodeId(Event.OfElement observation) {
        ElementRef subject = subjectOf(observation.element());
        return observation instanceof Event.Chance chance
                ? new Event.Chance(chance.network(), subject, chance.model())
                : new Event.State(observation.network(), subject, ((Event.State) observation).down());
    }

    private ElementRef subjectOf(ElementRef named) {
        return named.kind() == ElementKind.NODE ? ElementRef.node(nodeId(named.id(), all(Node.class))) : named;
    }

    private void remove(ElementRef named) {
        ElementRef element = subjectOf(named);
        if (element.kind() == ElementKind.NODE) {
            for (Link link : all(Link.class)) {
                if (endsAt(link, element)) {
                    elements.remove(link.ref());
                }
            }
        }
        elements.remove(element);
    }

    private Element observed(Element defined, List<Node> nodes) {
        Optional<Boolean> state = Optional.empty();
        FailureModel override = null;
        for (Event.OfElement observation : observations) {
            ElementRef subject = observation.element();
            if (subject.equals(defined.ref()) && observation instanceof Event.State reported) {
                state = Optional.of(reported.down());
            } else if (subject.equals(defined.ref()) && observation instanceof Event.Chance chance) {
                override = chance.model();
            }
        }
        List<Boolean> reports = new ArrayList<>(state.stream().toList());
        if (defined instanceof Link link) {
            portState(link.from(), link.fromInterface(), nodes).ifPresent(reports::add);
            portState(link.to(), link.toInterface(), nodes).ifPresent(reports::add);
        }
        Element live = reports.isEmpty() ? defined : defined.withDown(reports.contains(true));
        return override == null ? live : live.withFailureModel(override);
    }

    /** Whether the last report of a node's interface says that it is down; empty if there is none. */
    private Optional<Boolean> portState(String node, String interfaceName, List<Node> nodes) {
        List<Event.PortState> reports = portReports.stream()
                .filter(report -> nodeId(report.port().device(), nodes).equals(node))
                .toList();
        return IntStream.range(0, reports.size())
                .filter(i -> interfaceOf(reports, i).equals(interfaceName))
                .mapToObj(i -> reports.get(i).down())
                .reduce((earlier, later) -> later);
    }

    /** A trap is about the interface last polled with its index, unless a later report makes that doubtful. */
    private static String interfaceOf(List<Event.PortState> reports, int position) {
        Event.PortState report = reports.get(position);
        String index = report.port().name();
        if (!index.matches("\\d+")) {
            return shortName(report.port());
        }
        String polled = "";
        for (int i = 0; i < reports.size(); i++) {
            Port other = reports.get(i).port();
            boolean isPoll = other.interfaces().size() > 1;
            if (other.interfaces().contains(index) && i < position && isPoll) {
                polled = shortName(other);
            } else if (other.interfaces().contains(index) && i > position && !(isPoll && report.down())) {
                return "";
            }
        }
        return polled;
    }

    private static String shortName(Port port) {
        return port.name().replace("Ethernet", "eth");
    }

    private boolean endsAt(Link link, ElementRef node) {
        return ends(link).anyMatch(end -> nodeId(end, all(Node.class)).equals(node.id()));
    }

    private static Stream<String> ends(Link link) {
        return Stream.of(link.from(), link.to());
    }

    /** An id stands for itself, and so does a name or alias that no node or more than one node has. */
    private static String nodeId(String word, List<Node> nodes) {
        List<String> owners = nodes.stream()
                .filter(node -> word.equals(node.name()) || node.aliases().contains(word))
                .map(Node::id)
                .toList();
        return owners.size() == 1 && nodes.stream().map(Node::id).noneMatch(word::equals) ? owners.get(0) : word;
    }

    private <T> List<T> all(Class<T> kind) {
        return elements.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}
