package io.netrel.monitor.state;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Limits;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.state.TopologyAssembler.AssembledTopology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import io.netrel.monitor.store.Streak;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies the events of one network, and gives revisions of it for assessment. Only the stream thread may use it.
 *
 * <p>An observation updates its element at once. A change of definition only marks the definition as outdated, until
 * {@link #rebuildIfChanged} is called.
 */
public final class NetworkState {
    /** The limit on held observations, over all the networks of a partition. */
    public static final int MAX_HELD_OBSERVATIONS = 50_000;

    /** How long the end of an old outage is awaited. An outage that has not ended must still page within a minute. */
    public static final Duration CONFIRMATION_DELAY = Duration.ofSeconds(50);

    final LatestEventStore store;
    final TopologyAssembler assembler;

    // Snapshots read these two fields directly, so that a repeated sample needs no new snapshot.
    private final Map<String, Long> transitionCounts = new ConcurrentHashMap<>();
    private final AtomicReference<Instant> lastEventTime = new AtomicReference<>(Instant.EPOCH);

    private final String name;
    private final MonitorContext context;
    private volatile Observations observations;
    private boolean isCaughtUp;
    private boolean definitionIsOutdated;
    private boolean observationsAreOutdated;
    private long version;
    private Instant changedAt = Instant.EPOCH;

    public NetworkState(String name, MonitorContext context) {
        this.name = name;
        this.context = context;
        store = new LatestEventStore(name, context.outbox());
        assembler = new TopologyAssembler(store);
        observations = new Observations(new NetworkDefinition(name, null, store), store, context.clock());
    }

    /** Loads one stored event. */
    public void restore(StateKey key, JsonNode value) {
        store.restore(key, value);
    }

    /** Builds the network from the loaded events. Call this after the last {@link #restore}. */
    public void finishRestore() {
        assembler.reload();
        store.all().forEach(entry -> markChanged(entry.rank()));
        lastEventTime.set(changedAt);
        definitionIsOutdated = true;
        rebuildIfChanged();
    }

    Observations observations() {
        return observations;
    }

    public long version() {
        return version;
    }

    /** Returns whether no event of the network is stored, not even a removal. */
    public boolean isEmpty() {
        return store.isEmpty();
    }

    /** Returns whether any event other than a removal is stored. */
    public boolean exists() {
        return store.hasMoreThanRemovals();
    }

    /** Returns whether a topology or the upsert of an element is stored, and not only observations and targets. */
    public boolean isDefined() {
        return assembler.latest() != null
                || store.all(StateKey.Kind.DEFINITION).stream()
                        .anyMatch(entry -> entry.event() instanceof Event.Upsert);
    }

    /** Returns what has reported a link's state. Any thread may call this. */
    public Set<Reporter> reporters(String link) {
        return Collections.unmodifiableSet(observations.reporters.getOrDefault(link, Set.of()));
    }

    /** Returns what an operator should know of an event to which {@link #apply} has just given this fate. */
    public Optional<String> explain(Event event, Rank rank, Fate fate) {
        rebuildIfChanged();
        return new FateExplainer(this, event, rank).explain(fate);
    }

    /**
     * Lets the old reports whose wait is over count for alerts. Call this at every tick.
     *
     * @param caughtUp false while a backlog is being read
     */
    public void confirmReports(boolean caughtUp) {
        isCaughtUp = caughtUp;
        for (ElementRef element : List.copyOf(observations.unconfirmed())) {
            if (observations.recompute(element)) {
                version++;
            }
        }
    }

    /** Returns the number of stored events, of all kinds. */
    public int storedCount() {
        return store.size();
    }

    /** Returns whether the event would replace a stored one, and so take no more room. */
    public boolean storesKeyOf(Event event) {
        return store.get(StateKey.of(event)) != null;
    }

    public int heldCount() {
        return observations.heldCount();
    }

    /**
     * Returns the elements that are observed or referred to, but not defined. The list is the same instance until it
     * may have changed.
     */
    public HeldList held() {
        return observations.held();
    }

    /** Returns the reported ports that match no link. The list is the same instance until it may have changed. */
    public List<Port> unmatchedPorts() {
        return observations.portStates.unmatched();
    }

    /** Returns how often each link has gone down or come up. The map is live, and any thread may read it. */
    public Map<String, Long> transitionCounts() {
        return transitionCounts;
    }

    /** Supplies the time at which an event was last applied, to any thread. */
    public Supplier<Instant> lastEventTime() {
        return lastEventTime::get;
    }

    public NetworkRevision revision() {
        return new NetworkRevision(observations.definition, observations.observedElements(), version, changedAt);
    }

    /**
     * Stores and applies an event, unless a later one supersedes it.
     *
     * @param hasRoomToHold whether there is room for one more held observation
     * @throws BadInputException if the event cannot be used
     */
    public Fate apply(Event event, Rank rank, BooleanSupplier hasRoomToHold) {
        StateKey key = StateKey.of(event);
        if (!store.isNewerThanStored(key, rank)) {
            return Fate.SUPERSEDED;
        }
        Fate fate = switch (key.kind()) {
            case STATE, PROBABILITY -> applyObservation(key, (Event.OfElement) event, rank, hasRoomToHold);
            case PORT -> applyPortState(key, (Event.PortState) event, rank);
            case PART -> applyTopologyPart((Event.TopologyPart) event, rank);
            case DEFINITION, TARGET -> applyDefinition(key, event, rank);
            case REMOVAL -> applyNetworkRemoval(event, rank);
            case FILE, WAITING, ALERT, RESULT -> throw new IllegalStateException("no event has the key " + key);
        };
        if (fate == Fate.APPLIED) {
            lastEventTime.lazySet(context.clock().instant());
        }
        return fate;
    }

    /**
     * Rebuilds the definition and the observations if they are outdated. The cost grows with the network, so callers do
     * this once for a batch of events.
     */
    public void rebuildIfChanged() {
        if (!definitionIsOutdated && !observationsAreOutdated) {
            return;
        }
        Observations before = observations;
        observations = new Observations(
                definitionIsOutdated ? new NetworkDefinition(name, assembler.latest(), store) : before.definition,
                store,
                context.clock());
        transitionCounts.keySet().removeIf(link -> observations.live(ElementRef.link(link)) == null);
        Set<ElementRef> touched = new HashSet<>(before.observedElements().keySet());
        touched.addAll(observations.observedElements().keySet());
        for (ElementRef ref : touched) {
            Element previous = before.live(ref);
            countTransition(previous);
        }
        if (!before.observedElements().equals(observations.observedElements())) {
            version++;
        }
        definitionIsOutdated = false;
        observationsAreOutdated = false;
    }

    /** Marks the observations as outdated. Call this after deleting observations from the store. */
    void invalidateObservations() {
        observationsAreOutdated = true;
    }

    /**
     * Returns why an upsert cannot be applied under the present defaults; empty if it can, or if the event is not an
     * upsert of an element.
     */
    Optional<String> whyUnresolvable(Event event) {
        AssembledTopology assembled = assembler.latest();
        try {
            if (event instanceof Event.Upsert upsert) {
                upsert.draft()
                        .resolve(
                                assembled == null
                                        ? Defaults.NONE
                                        : assembled.topology().defaults());
            }
            return Optional.empty();
        } catch (BadInputException fault) {
            return Optional.ofNullable(fault.getMessage());
        }
    }

    private Fate applyObservation(StateKey key, Event.OfElement event, Rank rank, BooleanSupplier hasRoomToHold) {
        ElementRef named = event.element();
        ElementRef subject = observations.subjectOf(named, rank);
        LatestEventStore.Entry definitionEntry = store.get(StateKey.of(StateKey.Kind.DEFINITION, named));
        boolean isDefined = definitionEntry == null ? subject != null : definitionEntry.event() instanceof Event.Upsert;
        if (!isDefined && store.get(key) == null && !hasRoomToHold.getAsBoolean()) {
            throw new BadInputException(named + " is not defined, and the limit of " + MAX_HELD_OBSERVATIONS
                    + " held observations is reached");
        }
        LatestEventStore.Entry previous = subject == null ? store.get(key) : observations.standing(subject, event);
        observations.register(store.put(store.newEntry(key, event, rank, streakOf(event, rank, previous))));
        if (subject != null) {
            recompute(subject, rank);
        }
        return isDefined ? Fate.APPLIED : Fate.HELD;
    }

    private Fate applyPortState(StateKey key, Event.PortState event, Rank rank) {
        if (!observations.portStates.hasRoomFor(key, event.port())) {
            // Write no dead letter: feeds repeat their samples, so the letters would never stop.
            return Fate.REJECTED;
        }
        LatestEventStore.Entry before = store.get(key);
        // A new ifIndex or a change of names can alter which links the stored reports match.
        observationsAreOutdated |= before == null
                ? event.port().interfaces().size() > 1
                : !PortStates.portOf(before).equals(event.port());
        LatestEventStore.Entry report = store.put(store.newEntry(key, event, rank, streakOf(event, rank, before)));
        observations.portStates.register(report).forEach(link -> recompute(link, rank));
        return observations.portStates.matches(key) ? Fate.APPLIED : Fate.HELD;
    }

    /** A report in a backlog has waited for the daemon, so its age is the one that it had when it was sent. */
    private Streak streakOf(Event report, Rank rank, LatestEventStore.@Nullable Entry previous) {
        Instant now = context.clock().instant();
        return Reports.streakOf(
                report, rank.time(), previous, isCaughtUp ? now : Instant.ofEpochMilli(rank.sentMillis()), now);
    }

    private void recompute(ElementRef element, Rank cause) {
        Element previous = observations.live(element);
        if (observations.recompute(element)) {
            markChanged(cause);
            countTransition(previous);
        }
    }

    private Fate applyTopologyPart(Event.TopologyPart part, Rank rank) {
        Fate fate = assembler.accept(part, rank);
        AssembledTopology assembled = assembler.latest();
        if (fate == Fate.APPLIED && assembled != null && assembled.id().equals(part.id())) {
            for (LatestEventStore.Entry waiting : List.copyOf(store.all(StateKey.Kind.WAITING))) {
                StateKey key = StateKey.of(waiting.event());
                boolean outdated =
                        !assembler.isNewerThanTopology(waiting.rank()) || !store.isNewerThanStored(key, waiting.rank());
                if (outdated || whyUnresolvable(waiting.event()).isEmpty()) {
                    store.delete(waiting);
                    if (!outdated) {
                        store.put(key, waiting.event(), waiting.rank());
                    }
                }
            }
            markDefinitionChanged(rank);
            rebuildIfChanged();
        }
        return fate;
    }

    private Fate applyDefinition(StateKey key, Event event, Rank rank) {
        if (!assembler.isNewerThanTopology(rank)) {
            return Fate.SUPERSEDED;
        }
        checkDefinitionLimit(key);
        if (whyUnresolvable(event).isPresent()) {
            // The topology that has the defaults may still be unread in another partition.
            StateKey waiting = new StateKey(
                    StateKey.Kind.WAITING,
                    key.id(),
                    rank.origin().writeTo(Json.object()).toString());
            store.put(store.newEntry(waiting, event, rank, new Streak(rank.time(), null))
                    .withUnusedSince(context.clock().instant()));
            return Fate.HELD;
        }
        store.put(key, event, rank);
        markDefinitionChanged(rank);
        return Fate.APPLIED;
    }

    private Fate applyNetworkRemoval(Event removal, Rank rank) {
        store.all().stream().filter(entry -> rank.isAfter(entry.rank())).forEach(store::delete);
        store.put(StateKey.NETWORK_REMOVAL, removal, rank);
        assembler.reload();
        markDefinitionChanged(rank);
        rebuildIfChanged();
        return Fate.APPLIED;
    }

    private void checkDefinitionLimit(StateKey key) {
        AssembledTopology assembled = assembler.latest();
        Topology base = assembled == null ? Topology.of(name, List.of()) : assembled.topology();
        long count =
                store.all(key.kind()).size() + store.all(StateKey.Kind.WAITING).size() + 1L;
        if (store.get(key) != null) {
            return;
        }
        if (key.kind() == StateKey.Kind.TARGET) {
            Limits.checkCount("targets upserted or removed since the last whole topology", count, Limits.TARGETS);
        } else {
            // An upserted link can imply two new nodes, so each upsert counts as three elements.
            long inBase = (long) base.nodes().size()
                    + base.links().size()
                    + base.riskGroups().size();
            Limits.checkCount(
                    "elements upserted or removed since the last whole topology",
                    count,
                    (Limits.ELEMENTS - inBase) / 3);
        }
    }

    private void markDefinitionChanged(Rank rank) {
        definitionIsOutdated = true;
        markChanged(rank);
    }

    private void markChanged(Rank rank) {
        version++;
        changedAt = rank.time().isAfter(changedAt) ? rank.time() : changedAt;
    }

    private void countTransition(@Nullable Element previous) {
        if (previous instanceof Link
                && observations.live(previous.ref()) instanceof Link latest
                && latest.down() != previous.down()) {
            transitionCounts.merge(latest.id(), 1L, Long::sum);
        }
    }
}
