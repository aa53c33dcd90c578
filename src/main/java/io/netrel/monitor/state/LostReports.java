package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.monitor.lineage.Identity;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The reports of elements that an edit has taken away, or that could not be followed through one. */
final class LostReports {
    private static final String NAME_HAS_PASSED =
            "the name has since passed to another element; report that one with the present time";

    private final Observations observations;
    private final Map<Subject, Entry> latest = new HashMap<>();

    /** Reports that have outlived the edits which lost them. */
    private final List<Entry> withoutHistory = new ArrayList<>();

    /** The elements of which a new report may take a lost one off the list. */
    private final Set<ElementRef> awaited = new HashSet<>();

    private record Subject(Identity identity, boolean isOverride) {
        static Subject of(Identity identity, Entry report) {
            return new Subject(identity, report.event() instanceof Event.Chance);
        }
    }

    LostReports(Observations observations, LatestEventStore store) {
        this.observations = observations;
        withoutHistory.addAll(store.all(StateKey.Kind.LOST_REPORT));
    }

    void add(Identity gone, Entry report) {
        latest.merge(Subject.of(gone, report), report, Reports::later);
    }

    boolean isLatest(Identity gone, Entry report) {
        Entry known = latest.get(Subject.of(gone, report));
        return known != null && known.rank().equals(report.rank());
    }

    boolean awaits(ElementRef element) {
        return !awaited.isEmpty() && awaited.contains(element);
    }

    /** Returns the names that an operator should look at, each with the reason. */
    Map<ElementRef, String> listed() {
        awaited.clear();
        Map<ElementRef, String> reasons = new TreeMap<>();
        // Where reports of several elements have one name, the latest gives the reason.
        latest.entrySet().stream()
                .sorted(Map.Entry.comparingByValue((one, other) -> one.rank().compareTo(other.rank())))
                .forEach(lost -> whyListed(lost.getKey().identity(), lost.getValue())
                        .ifPresent(reason -> reasons.put(Reports.nameOf(lost.getValue()), reason)));
        for (Entry report : withoutHistory) {
            ElementRef name = Reports.nameOf(report);
            because(isUnanswered(report, List.of(name)) && !isRemovedSince(report), report, NAME_HAS_PASSED)
                    .ifPresent(reason -> reasons.put(name, reason));
        }
        return reasons;
    }

    Optional<String> whyListed(Identity gone, Entry report) {
        if (!Reports.saysTrouble(report.event())) {
            return Optional.empty();
        }
        ElementRef name = Reports.nameOf(report);
        List<ElementRef> candidates = gone.candidatesSince(report.rank());
        if (!candidates.isEmpty()) {
            return because(
                    isUnanswered(report, candidates),
                    report,
                    "after an edit it may be any or none of "
                            + Text.quoteAll(candidates.stream()
                                    .map(ElementRef::id)
                                    .sorted()
                                    .toList())
                            + "; report each of those, and state their ports so that netrel can tell them apart");
        }
        if (observations.definition.element(observations.definition.resolveAlias(name)) == null) {
            return because(
                    !isRemovedSince(report),
                    report,
                    "an edit has since taken it away; if it is gone for good, send " + name.kind() + ".remove");
        }
        // A producer whose clock is behind may mean the element that has the name now.
        return because(
                gone.lostNameBeforeSending(report.rank()) && isUnanswered(report, List.of(name)),
                report,
                NAME_HAS_PASSED);
    }

    /** Returns whether some candidate has no later report of the same sort. */
    private boolean isUnanswered(Entry report, List<ElementRef> candidates) {
        List<ElementRef> silent = candidates.stream()
                .filter(candidate -> observations
                        .reports(observations.definition.resolveAlias(candidate))
                        .noneMatch(other -> other.rank().isAfter(report.rank())
                                && (other.event() instanceof Event.Chance) == (report.event() instanceof Event.Chance)))
                .toList();
        silent.forEach(candidate -> awaited.add(observations.definition.resolveAlias(candidate)));
        return !silent.isEmpty();
    }

    private boolean isRemovedSince(Entry report) {
        return observations.definition.lineage.isRemovedSince(Reports.nameOf(report), report.rank());
    }

    private static Optional<String> because(boolean isListed, Entry report, String reason) {
        return isListed
                ? Optional.of(Reports.nameOf(report) + " has a "
                        + report.event().type() + " dated " + report.rank().time() + ", and " + reason)
                : Optional.empty();
    }
}
