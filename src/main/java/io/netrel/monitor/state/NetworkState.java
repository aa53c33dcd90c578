package io.netrel.monitor.state;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.model.BadInputException;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.lineage.EditLog;
import io.netrel.monitor.store.Discard;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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

    private static final Logger LOG = LoggerFactory.getLogger(NetworkState.class);

    public final RecentTransitions recentTransitions;

    final LatestEventStore store;
    final DefinitionEditor editor;

    /** Is told each element that a report is about. */
    Consumer<ElementRef> onReport = element -> {};

    // Snapshots read these two fields directly, so that a repeated sample needs no new snapshot.
    private final Map<String, Long> transitionCounts = new ConcurrentHashMap<>();
    private final AtomicReference<Instant> lastEventTime = new AtomicReference<>(Instant.EPOCH);

    private final String name;
    private final MonitorContext context;
    private final ReportRecorder recorder;
    private volatile Observations observations;
    private boolean observationsAreOutdated;
    private long version;
    private Instant changedAt = Instant.EPOCH;

    public NetworkState(String name, MonitorContext context) {
        this.name = name;
        this.context = context;
        recentTransitions = new RecentTransitions(context.clock().instant().truncatedTo(ChronoUnit.MILLIS));
        store = new LatestEventStore(name, context.outbox());
        editor = new DefinitionEditor(name, store, context.clock());
        recorder = new ReportRecorder(store, editor, context.clock());
        observations = new Observations(editor.build(), store, context.clock());
    }

    /** Loads one stored event. */
    public void restore(StateKey key, JsonNode value) {
        store.restore(key, value);
    }

    /** Builds the network from the loaded events. Call this after the last {@link #restore}. */
    public void finishRestore() {
        editor.assembler.reload();
        store.all().forEach(entry -> markChanged(entry.rank()));
        lastEventTime.set(changedAt);
        observations = new Observations(editor.build(), store, context.clock());
        warnOfLostReports(Set.of());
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
        return editor.assembler.latest() != null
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
        recorder.isCaughtUp = caughtUp;
        if (observations.confirmDueReports()) {
            version++;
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
        if (!store.isNewerThanRemoval(rank)) {
            return Fate.SUPERSEDED;
        }
        StateKey key = StateKey.of(event);
        Fate fate = switch (key.kind()) {
            case STATE, PROBABILITY -> applyObservation(key, (Event.OfElement) event, rank, hasRoomToHold);
            case PORT -> applyPortState(key, (Event.PortState) event, rank);
            case PART -> afterEdit(editor.applyPart((Event.TopologyPart) event, rank), rank, true);
            case DEFINITION, TARGET -> afterEdit(editor.applyEdit(key, event, rank), rank, false);
            case REMOVAL -> afterEdit(editor.applyNetworkRemoval(event, rank), rank, true);
            case FILE,
                    WAITING,
                    EARLIER_EDIT,
                    EARLIER_TOPOLOGY,
                    DIFFERENCE,
                    EARLIER_REPORT,
                    LOST_REPORT,
                    ALERT,
                    RESULT,
                    INCIDENT,
                    MAINTENANCE,
                    HISTORY -> throw new IllegalStateException("no event has the key " + key);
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
        if (editor.hasPendingEdits() || observationsAreOutdated) {
            rebuild(editor.hasPendingEdits() ? editor.build() : observations.definition);
        }
    }

    /** Applies a whole topology that is later than all other edits, without storing its parts. */
    void define(Topology topology, Rank rank) {
        editor.assembler.replace(new EditLog.RankedTopology("", topology, rank));
        afterEdit(Fate.APPLIED, rank, true);
    }

    /** Marks the observations as outdated. Call this after deleting observations from the store. */
    void invalidateObservations() {
        observationsAreOutdated = true;
    }

    /** Deletes superseded edits and unused removals, and leaves every element and report as it is. */
    void forget(Collection<LatestEventStore.Entry> edits) {
        rebuildIfChanged();
        observations = new EditPruner(store, editor, context.clock()).forget(edits, observations);
    }

    private void rebuild(NetworkDefinition definition) {
        Observations before = observations;
        observations = new Observations(definition, store, context.clock());
        observationsAreOutdated = false;
        store.deleteIf(
                StateKey.Kind.EARLIER_REPORT, report -> !observations.counts(report) && !observations.isListed(report));
        transitionCounts.keySet().removeIf(link -> observations.live(ElementRef.link(link)) == null);
        Set<ElementRef> touched = new HashSet<>(before.observedElements().keySet());
        touched.addAll(observations.observedElements().keySet());
        touched.forEach(ref -> recordTransition(before.live(ref), changedAt));
        if (!before.observedElements().equals(observations.observedElements())) {
            version++;
        }
        warnOfLostReports(before.held().lostInEdits().keySet());
        List<LatestEventStore.Entry> excess = editor.log.excess(editor.assembler.latest());
        if (!excess.isEmpty()) {
            forget(excess);
        }
    }

    private void warnOfLostReports(Set<ElementRef> known) {
        List<String> reasons = observations.held().lostInEdits().entrySet().stream()
                .filter(lost -> !known.contains(lost.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (!reasons.isEmpty() && context.outbox() != Discard.ALL) {
            LOG.warn(
                    "network {} holds a report that it cannot apply: {}{}",
                    Text.quote(name),
                    reasons.get(0),
                    reasons.size() > 1 ? " (and " + (reasons.size() - 1) + " more)" : "");
        }
    }

    private Fate afterEdit(Fate fate, Rank rank, boolean isOfWholeNetwork) {
        if (editor.hasPendingEdits()) {
            version++;
            if (fate == Fate.APPLIED) {
                markChanged(rank);
            }
            if (isOfWholeNetwork) {
                rebuildIfChanged();
            }
        }
        return fate;
    }

    private Fate applyObservation(StateKey key, Event.OfElement event, Rank rank, BooleanSupplier hasRoomToHold) {
        ElementRef named = event.element();
        if (recorder.isTooOldToCount(key, named, rank, observations)) {
            return Fate.SUPERSEDED;
        }
        ElementRef subject = observations.subjectOf(named, rank);
        LatestEventStore.Entry edit =
                editor.hasPendingEdits() ? store.get(StateKey.of(StateKey.Kind.DEFINITION, named)) : null;
        boolean isDefined = edit == null ? subject != null : edit.event() instanceof Event.Upsert;
        if (!isDefined && store.get(key) == null && !hasRoomToHold.getAsBoolean()) {
            throw new BadInputException(named + " is not defined, and the limit of " + MAX_HELD_OBSERVATIONS
                    + " held observations is reached");
        }
        boolean isLatest = recorder.recordOfElement(key, event, rank, subject, observations);
        if (subject != null) {
            recompute(subject, rank);
        }
        return !isLatest ? Fate.SUPERSEDED : isDefined ? Fate.APPLIED : Fate.HELD;
    }

    private Fate applyPortState(StateKey key, Event.PortState event, Rank rank) {
        if (!store.isNewerThanStored(key, rank)) {
            return Fate.SUPERSEDED;
        }
        if (!observations.portStates.hasRoomFor(key, event.port())) {
            // Write no dead letter: feeds repeat their samples, so the letters would never stop.
            return Fate.REJECTED;
        }
        for (ElementRef link : recorder.recordOfPort(key, event, rank, observations)) {
            recompute(link, rank);
        }
        return !observations.portStates.matches(key)
                ? Fate.HELD
                : observations.portStates.isOutranked(key) ? Fate.SUPERSEDED : Fate.APPLIED;
    }

    private void recompute(ElementRef element, Rank cause) {
        onReport.accept(element);
        Element previous = observations.live(element);
        if (observations.recompute(element)) {
            markChanged(cause);
            recordTransition(previous, cause.time());
        }
    }

    private void markChanged(Rank rank) {
        version++;
        changedAt = rank.time().isAfter(changedAt) ? rank.time() : changedAt;
    }

    private void recordTransition(@Nullable Element previous, Instant time) {
        Element latest = previous == null ? null : observations.live(previous.ref());
        if (previous != null && latest != null && latest.down() != previous.down()) {
            recentTransitions.add(new RecentTransitions.Transition(time, latest.ref(), latest.down()));
            if (latest instanceof Link) {
                transitionCounts.merge(latest.id(), 1L, Long::sum);
            }
        }
    }
}
