package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.model.BadInputException;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Limits;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.Refusal;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.lineage.EditLog.RankedTopology;
import io.netrel.monitor.lineage.Lineage;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network as it is defined: its latest whole topology, with the later upserts and removals applied. It is not
 * modified after construction, so any thread may read it.
 */
public final class NetworkDefinition {
    /** The defined topology. Its targets are those that are not refused. */
    public final Topology baseline;

    /** Every target, including the refused ones: first those of the whole topology, then the upserted ones. */
    public final List<Target> targets = new ArrayList<>();

    /** The targets that do not fit the topology, by id, such as one whose terminal is not defined yet. */
    public final Map<String, Refusal> refusedTargets = new HashMap<>();

    /**
     * The undefined risk groups that links name and the reverse, and the upserted elements whose defaults are missing.
     */
    final Set<ElementRef> unresolved = new TreeSet<>();

    /**
     * Removals that hide an element of the base topology, or a link of a removed node. They must not expire, or the
     * element would reappear.
     */
    final Set<ElementRef> effectiveRemovals = new HashSet<>();

    /** For each element that is defined as down, the topology or upsert that says so. */
    final Map<ElementRef, DownElement.Report> statedDown = new HashMap<>();

    final Lineage lineage;

    /** For each link, the upserted risk groups that list it. */
    private final Map<String, List<String>> listedIn = new HashMap<>();

    private final Map<ElementRef, Element> elements = new LinkedHashMap<>();
    private final NodeNames nodeNames;
    private @Nullable Set<List<String>> parallelEnds;

    NetworkDefinition(String network, @Nullable RankedTopology assembled, LatestEventStore store, Lineage lineage) {
        this.lineage = lineage;
        Topology base = assembled == null ? Topology.of(network, List.of()) : assembled.topology();
        base.elements().forEach(element -> elements.put(element.ref(), element));
        eventsInKeyOrder(store, StateKey.Kind.DEFINITION)
                .forEach(event -> applyUpsertOrRemoval(event, base.defaults()));
        lineage.removedWithNode().forEach((element, removal) -> {
            if (elements.remove(element) != null) {
                effectiveRemovals.add(removal);
            }
        });
        List<Node> nodes = ofKind(Node.class);
        NodeNames stated = new NodeNames(nodes);
        List<Link> links = ofKind(Link.class).stream()
                .map(link -> resolveReferences(link, stated))
                .toList();
        listedIn.keySet().stream()
                .map(ElementRef::link)
                .filter(link -> !elements.containsKey(link))
                .forEach(unresolved::add);
        Topology withoutTargets =
                new Topology(network, base.defaults(), nodes, links, ofKind(RiskGroup.class), List.of());
        elements.clear();
        withoutTargets.elements().forEach(element -> elements.put(element.ref(), element));
        nodeNames = new NodeNames(withoutTargets.nodes());
        baseline = withoutTargets.withTargets(resolveTargets(base, store, links));
        elements.values().stream()
                .filter(Element::down)
                .forEach(element -> statedDown.put(element.ref(), statementOf(element.ref(), assembled, store)));
    }

    private static DownElement.Report statementOf(
            ElementRef element, @Nullable RankedTopology assembled, LatestEventStore store) {
        LatestEventStore.Entry upsert = store.get(StateKey.of(StateKey.Kind.DEFINITION, element));
        Rank rank = upsert == null ? Objects.requireNonNull(assembled).rank() : upsert.rank();
        return new DownElement.ByEvent(
                upsert == null ? EventJson.TOPOLOGY : upsert.event().type(), rank.origin(), rank.time());
    }

    @Nullable
    public Element element(ElementRef ref) {
        return elements.get(ref);
    }

    /** Replaces a node's name or alias with its id. Any other reference is returned unchanged. */
    ElementRef resolveAlias(ElementRef named) {
        return named.kind() == ElementKind.NODE ? ElementRef.node(idOf(named.id(), nodeNames)) : named;
    }

    /** Returns whether another link joins the same two nodes. The first call takes time linear in the links. */
    public synchronized boolean hasParallel(Link link) {
        if (parallelEnds == null) {
            Set<List<String>> seen = new HashSet<>();
            parallelEnds = baseline.links().stream()
                    .map(NetworkDefinition::ends)
                    .filter(ends -> !seen.add(ends))
                    .collect(Collectors.toSet());
        }
        return parallelEnds.contains(ends(link));
    }

    private static List<String> ends(Link link) {
        return link.from().compareTo(link.to()) < 0 ? List.of(link.from(), link.to()) : List.of(link.to(), link.from());
    }

    int size() {
        return elements.size();
    }

    /** Returns why a name means no element, and with {@code suggest} the nearest name that does. */
    String whyUnknown(ElementRef named, boolean suggest) {
        if (elements.isEmpty()) {
            return "network " + Text.quote(baseline.network()) + " is not defined";
        }
        List<String> sharing = named.kind() == ElementKind.NODE ? nodeNames.candidates(named.id()) : List.of();
        if (sharing.size() > 1) {
            return Text.quote(named.id()) + " names " + sharing.size() + " nodes; use an id: " + Text.quoteAll(sharing);
        }
        Stream<String> known = elements.values().stream()
                .filter(element -> element.ref().kind() == named.kind())
                .flatMap(element -> element instanceof Node node ? NodeNames.wordsOf(node) : Stream.of(element.id()));
        return "there is no " + named + (suggest ? Text.suggestion(named.id(), known.toList()) : "");
    }

    private void applyUpsertOrRemoval(Event event, Defaults defaults) {
        if (event instanceof Event.Remove remove && elements.remove(remove.element()) != null) {
            effectiveRemovals.add(remove.element());
        } else if (event instanceof Event.Upsert upsert) {
            try {
                elements.put(upsert.draft().ref(), upsert.draft().resolve(defaults));
                upsert.draft()
                        .listedLinks()
                        .forEach(link -> listedIn.computeIfAbsent(link, unused -> new ArrayList<>())
                                .add(upsert.draft().ref().id()));
            } catch (BadInputException missingDefaults) {
                unresolved.add(upsert.draft().ref());
            }
        }
    }

    /** Replaces names and aliases at the link's ends with ids, and drops the risk groups that are not defined. */
    private Link resolveReferences(Link link, NodeNames stated) {
        List<String> groups = new ArrayList<>();
        for (String group : link.riskGroups()) {
            if (elements.containsKey(ElementRef.riskGroup(group))) {
                groups.add(group);
            } else {
                unresolved.add(ElementRef.riskGroup(group));
            }
        }
        groups.addAll(listedIn.getOrDefault(link.id(), List.of()));
        Link known = link.withRiskGroups(groups).withEnds(idOf(link.from(), stated), idOf(link.to(), stated));
        return known.equals(link) ? link : known;
    }

    /** Fills {@link #targets} and {@link #refusedTargets}, and returns the targets that are not refused. */
    private List<Target> resolveTargets(Topology base, LatestEventStore store, List<Link> links) {
        Map<String, Target> stated = new LinkedHashMap<>();
        base.targets().forEach(target -> stated.put(target.id(), target));
        for (Event event : eventsInKeyOrder(store, StateKey.Kind.TARGET)) {
            if (event instanceof Event.TargetUpsert upsert) {
                stated.put(upsert.target().id(), upsert.target());
            } else {
                stated.remove(((Event.TargetRemove) event).target());
            }
        }
        List<Target> accepted = new ArrayList<>();
        for (Target target : stated.values()) {
            try {
                Limits.checkCount("targets", accepted.size() + 1L, Limits.TARGETS);
                Target resolved = nodeNames.resolve(target);
                Topology.checkFits(resolved, links);
                accepted.add(resolved);
                targets.add(resolved);
            } catch (BadInputException fault) {
                targets.add(target);
                refusedTargets.put(target.id(), new Refusal(target, String.valueOf(fault.getMessage())));
            }
        }
        return accepted;
    }

    private <T> List<T> ofKind(Class<T> kind) {
        return elements.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static String idOf(String word, NodeNames known) {
        List<String> candidates = known.candidates(word);
        return candidates.size() == 1 ? candidates.get(0) : word;
    }

    /** Sorts by key, so that the order of elements and targets does not depend on the order of delivery. */
    private static List<Event> eventsInKeyOrder(LatestEventStore store, StateKey.Kind kind) {
        return store.all(kind).stream()
                .sorted(Comparator.comparing(LatestEventStore.Entry::encodedKey))
                .map(LatestEventStore.Entry::event)
                .toList();
    }
}
