package io.netrel.monitor.state;

import static java.util.Objects.requireNonNull;

import io.netrel.event.Event;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.lineage.Identity;
import io.netrel.monitor.port.PortStates;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the stored observations to one definition, and tracks the elements that differ from it as a result. */
final class Observations {
    static final List<StateKey.Kind> REPORT_KINDS =
            List.of(StateKey.Kind.STATE, StateKey.Kind.PROBABILITY, StateKey.Kind.EARLIER_REPORT);

    final NetworkDefinition definition;
    final PortStates portStates;

    /** What has reported each link. Any thread may read it. */
    final Map<String, Set<Reporter>> reporters = new ConcurrentHashMap<>();

    private final InstantSource clock;
    private final Map<ElementRef, Entry> states = new HashMap<>();
    private final Map<ElementRef, Entry> overrides = new HashMap<>();
    private final Map<ElementRef, ObservedElement> observedElements = new HashMap<>();
    private final Set<ElementRef> unconfirmed = new HashSet<>();
    private final Set<ElementRef> unknownNames = new HashSet<>();
    private Instant nextConfirmation = Instant.MAX;
    private final LostReports lost;
    private HeldList held;
    private boolean heldIsOutdated = true;

    Observations(NetworkDefinition definition, LatestEventStore store, InstantSource clock) {
        this.definition = definition;
        this.clock = clock;
        portStates = new PortStates(definition.baseline, store.all(StateKey.Kind.PORT));
        lost = new LostReports(this, store);
        held = new HeldList(definition, List.of(), Map.of());
        unknownNames.addAll(definition.unresolved);
        for (StateKey.Kind kind : REPORT_KINDS) {
            store.all(kind).forEach(stored -> store.reportsUnder(stored.key()).forEach(this::register));
        }
        Stream.of(states.keySet().stream(), overrides.keySet().stream(), portStates.reportedLinks())
                .flatMap(refs -> refs)
                .forEach(this::recompute);
    }

    Map<ElementRef, ObservedElement> observedElements() {
        return observedElements;
    }

    /** Lets the old reports whose wait is over count for alerts, and returns whether that has changed an element. */
    boolean confirmDueReports() {
        boolean changed = false;
        if (!unconfirmed.isEmpty() && !clock.instant().isBefore(nextConfirmation)) {
            nextConfirmation = Instant.MAX;
            for (ElementRef element : List.copyOf(unconfirmed)) {
                changed |= recompute(element);
            }
        }
        return changed;
    }

    /** Returns the defined element that a report of this name and rank is about, if there is one. */
    @Nullable
    ElementRef subjectOf(ElementRef named, Rank rank) {
        Identity identity = definition.lineage.meaningOf(named, rank);
        ElementRef present = identity == null ? named : identity.current();
        ElementRef subject = present == null ? null : definition.resolveAlias(present);
        return subject == null || definition.element(subject) == null ? null : subject;
    }

    @Nullable
    ElementRef subjectOf(Entry report) {
        return subjectOf(Reports.nameOf(report), namedAt(report));
    }

    /** Returns whether a report is the latest of its sort about its element, even if that element is gone. */
    boolean counts(Entry report) {
        ElementRef subject = subjectOf(report);
        if (subject != null) {
            Entry standing = standing(subject, report.event());
            return standing != null && standing.rank().equals(report.rank());
        }
        Identity gone = goneSubjectOf(report);
        return gone != null && lost.isLatest(gone, report);
    }

    /** Returns whether a report that has no subject is a reason to list its name as held. */
    boolean isListed(Entry report) {
        Identity gone = goneSubjectOf(report);
        // An observation that is older than the removal of its element needs no action.
        return gone == null
                ? !definition.lineage.isRemovedSince(Reports.nameOf(report), report.rank())
                : lost.isLatest(gone, report) && lost.whyListed(gone, report).isPresent();
    }

    /** Returns the element that a report was about, if an edit has since taken that away. */
    @Nullable
    Identity goneSubjectOf(Entry report) {
        Identity identity = definition.lineage.meaningOf(Reports.nameOf(report), namedAt(report));
        return identity == null || identity.current() != null ? null : identity;
    }

    private static Rank namedAt(Entry report) {
        return report.asOf() == null ? report.rank() : report.asOf();
    }

    /** Returns the element with its observations applied, or null if it is not defined. */
    @Nullable
    Element live(ElementRef ref) {
        ObservedElement observed = observedElements.get(ref);
        return observed == null ? definition.element(ref) : observed.live();
    }

    int heldCount() {
        return unknownNames.size();
    }

    HeldList held() {
        if (heldIsOutdated) {
            Map<ElementRef, String> reasons = lost.listed();
            Set<ElementRef> names = new TreeSet<>(unknownNames);
            names.addAll(reasons.keySet());
            held = new HeldList(definition, List.copyOf(names), reasons);
            heldIsOutdated = false;
        }
        return held;
    }

    /** Returns the port report that held a link down until the one under this key was registered, if there was one. */
    @Nullable
    Entry replacedDownReport(ElementRef link, StateKey key) {
        ObservedElement observed = observedElements.get(link);
        return observed == null
                ? null
                : observed.downReports().stream()
                        .filter(earlier -> earlier.key().equals(key)
                                || reports(link).map(Entry::key).noneMatch(earlier.key()::equals))
                        .findFirst()
                        .orElse(null);
    }

    /** Returns the element's latest report of the same sort as {@code like}: of its state, or of its probability. */
    @Nullable
    Entry standing(ElementRef subject, Event like) {
        return (like instanceof Event.Chance ? overrides : states).get(subject);
    }

    /** Returns all the reports that now count for an element. */
    Stream<Entry> reports(ElementRef ref) {
        return Stream.of(
                        Stream.of(states.get(ref), overrides.get(ref)).filter(Objects::nonNull),
                        portStates.reports(ref, true).stream(),
                        portStates.reports(ref, false).stream())
                .flatMap(reports -> reports);
    }

    /**
     * Takes note of a stored observation, or holds it if its element is not defined. Call {@link #recompute} for the
     * element afterwards.
     */
    void register(Entry report) {
        register(report, subjectOf(report));
    }

    void register(Entry report, @Nullable ElementRef subject) {
        if (subject != null) {
            (report.event() instanceof Event.Chance ? overrides : states).merge(subject, report, Reports::later);
            return;
        }
        Identity gone = goneSubjectOf(report);
        if (gone != null) {
            lost.add(gone, report);
            heldIsOutdated = true;
        } else if (isListed(report)) {
            heldIsOutdated |= unknownNames.add(Reports.nameOf(report));
        }
    }

    /**
     * Recomputes an element from its reports, and returns true if it, or what holds it down, has changed. A link is
     * down if its own state or the port at either end is reported down.
     */
    boolean recompute(ElementRef ref) {
        Element defined = requireNonNull(definition.element(ref));
        heldIsOutdated |= lost.awaits(ref);
        Entry state = states.get(ref);
        Entry override = overrides.get(ref);
        List<Entry> fromPort = portStates.reports(ref, true);
        List<Entry> toPort = portStates.reports(ref, false);
        if (ref.kind() == ElementKind.LINK) {
            updateReporters(ref.id(), !fromPort.isEmpty(), !toPort.isEmpty(), state != null);
        }
        List<Entry> downReports = new ArrayList<>(0);
        addIfDown(state == null ? List.of() : List.of(state), downReports);
        addIfDown(fromPort, downReports);
        addIfDown(toPort, downReports);
        boolean isReported = state != null || !fromPort.isEmpty() || !toPort.isEmpty();
        Element live = observe(defined, isReported ? !downReports.isEmpty() : defined.down(), override);
        ObservedElement before = observedElements.get(ref);
        if (downReports.isEmpty() && live.equals(defined)) {
            unconfirmed.remove(ref);
            return observedElements.remove(ref) != null;
        }
        Element confirmed = confirmedPart(defined, live, downReports, override);
        if (confirmed.equals(live)) {
            unconfirmed.remove(ref);
        } else {
            unconfirmed.add(ref);
        }
        if (before != null
                && before.live().equals(live)
                && before.confirmed().equals(confirmed)
                && isSameWord(before.downReports(), downReports)) {
            return false;
        }
        Instant since = before != null && before.live().equals(live)
                ? before.since()
                : reports(ref)
                        .map(report -> report.rank().time())
                        .max(Instant::compareTo)
                        .orElseThrow();
        observedElements.put(ref, new ObservedElement(defined, live, confirmed, since, downReports));
        return true;
    }

    private Element confirmedPart(Element defined, Element live, List<Entry> downReports, @Nullable Entry override) {
        boolean down = live.down() && defined.down();
        for (Entry report : downReports) {
            down |= isConfirmed(report);
        }
        boolean overrideCounts = override == null || isConfirmed(override);
        return down == live.down() && overrideCounts ? live : observe(defined, down, overrideCounts ? override : null);
    }

    /** Returns whether a report counts for alerts, and otherwise takes note of when it will. */
    private boolean isConfirmed(Entry report) {
        Instant confirmedAt = report.streak().confirmedAt();
        if (confirmedAt == null || !clock.instant().isBefore(confirmedAt)) {
            return true;
        }
        nextConfirmation = confirmedAt.isBefore(nextConfirmation) ? confirmedAt : nextConfirmation;
        return false;
    }

    private void updateReporters(String link, boolean fromPort, boolean toPort, boolean event) {
        Set<Reporter> known = reporters.getOrDefault(link, Set.of());
        if (known.contains(Reporter.FROM_PORT) != fromPort
                || known.contains(Reporter.TO_PORT) != toPort
                || known.contains(Reporter.EVENT) != event) {
            Set<Reporter> present = EnumSet.allOf(Reporter.class);
            present.removeIf(reporter -> !switch (reporter) {
                case FROM_PORT -> fromPort;
                case TO_PORT -> toPort;
                case EVENT -> event;
            });
            reporters.put(link, present);
        }
    }

    private static Element observe(Element defined, boolean down, @Nullable Entry override) {
        Element observed = down == defined.down() ? defined : defined.withDown(down);
        return override != null && override.event() instanceof Event.Chance chance && chance.model() != null
                ? observed.withFailureModel(chance.model())
                : observed;
    }

    private static void addIfDown(List<Entry> reports, List<Entry> downReports) {
        for (Entry report : reports) {
            if (Reports.saysDown(report.event())) {
                downReports.add(report);
            }
        }
    }

    /** Returns whether the later reports only repeat the earlier ones. */
    private static boolean isSameWord(List<Entry> earlier, List<Entry> later) {
        boolean same = earlier.size() == later.size();
        for (int i = 0; same && i < earlier.size(); i++) {
            same = earlier.get(i).key().equals(later.get(i).key())
                    && earlier.get(i)
                            .streak()
                            .since()
                            .equals(later.get(i).streak().since());
        }
        return same;
    }
}
