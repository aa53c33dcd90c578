package io.netrel.monitor.publish;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Timeline;
import io.netrel.monitor.incident.Names;
import io.netrel.monitor.incident.OpenIncidents;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.RecentTransitions;
import io.netrel.monitor.state.RecentTransitions.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts the recent changes of a network's elements and incidents in one list. */
final class Timelines {
    private static final int MAX_EARLIER_OUTAGES = 200;

    private Timelines() {}

    static Timeline of(NetworkRevision revision, RecentTransitions recent, OpenIncidents incidents) {
        List<Transition> transitions = new ArrayList<>(recent.lastAppliedFirst());
        Set<ElementRef> listed = transitions.stream().map(Transition::element).collect(Collectors.toSet());
        revision.observedElements.values().stream()
                .filter(observed -> !observed.downReports().isEmpty()
                        && !listed.contains(observed.live().ref()))
                .map(observed ->
                        new Transition(observed.badSince(), observed.live().ref(), true))
                .sorted(Comparator.comparing(Transition::time).reversed().thenComparing(Transition::element))
                .limit(MAX_EARLIER_OUTAGES)
                .forEach(transitions::add);

        Names names = new Names(revision.definition);
        // The sort is stable, so of two changes at one time the later one, and an incident before its cause, come
        // first.
        List<Timeline.Change> changes = new ArrayList<>(incidents.changes());
        transitions.forEach(transition -> changes.add(new Timeline.OfElement(
                transition.time(),
                transition.down() ? Timeline.Kind.DOWN : Timeline.Kind.UP,
                transition.element(),
                names.of(transition.element()) + (transition.down() ? " went down" : " came up"))));
        changes.sort(Comparator.comparing(Timeline.Change::time).reversed());
        return new Timeline(recent.since, List.copyOf(changes));
    }
}
