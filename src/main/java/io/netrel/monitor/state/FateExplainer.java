package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.Fate;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in words for an operator why an event that has just been processed had less effect than it asked for. */
record FateExplainer(NetworkState state, Event event, Rank rank) {
    Optional<String> explain(Fate fate) {
        return switch (fate) {
            case APPLIED -> whatStaysDown();
            case SUPERSEDED -> Optional.of(whySuperseded());
            case HELD -> Optional.of(whyHeld());
            case REJECTED ->
                Optional.of(whyHeld() + "; the network already has as many unmatched ports as it can keep");
        };
    }

    private Optional<String> whatStaysDown() {
        if (Reports.saysDown(event) || event instanceof Event.Chance) {
            return Optional.empty();
        }
        Observations observations = state.observations();
        DownElements down = new DownElements(observations.definition, observations.observedElements());
        String text = subjects().stream()
                .<Element>map(observations.definition::element)
                .filter(Objects::nonNull)
                .flatMap(element -> down.of(element).stream())
                .map(FateExplainer::describe)
                .collect(Collectors.joining("; "));
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }

    private static String describe(DownElement down) {
        return down.element() + " stays down, held by "
                + down.reportedBy().stream()
                        .map(report -> report.summary() + " (since " + report.since() + ")")
                        .collect(Collectors.joining(" and by "));
    }

    private String whySuperseded() {
        StateKey key = StateKey.of(event);
        Stream<LatestEventStore.Entry> underOtherKeys = subjects().stream()
                .flatMap(subject -> state.observations().reports(subject))
                .filter(report -> report.event().getClass() == event.getClass());
        return Stream.concat(
                        Stream.of(state.store.get(key), state.store.get(StateKey.NETWORK_REMOVAL))
                                .filter(Objects::nonNull),
                        underOtherKeys)
                .filter(other -> other.rank().isAfter(rank))
                .min(Comparator.comparing(other -> !other.key().equals(key)))
                .map(later -> "a " + later.event().type() + " event on "
                        + later.rank().origin().topic() + " is dated "
                        + later.rank().time() + ", and this one " + rank.time()
                        + "; the later one stands. If that is wrong, check the producers' clocks")
                .orElse("it repeats an event that is already applied, or a later topology has replaced it");
    }

    private String whyHeld() {
        if (!state.isDefined()) {
            return "network " + Text.quote(event.network()) + " is not defined";
        } else if (event instanceof Event.OfElement observation) {
            return state.observations().definition.lineage.meaningOf(observation.element(), rank) == null
                    ? state.observations().definition.whyUnknown(observation.element(), true)
                    : "it is dated before an edit that has taken away what was then " + observation.element();
        } else if (event instanceof Event.PortState report) {
            return state.observations().portStates.whyUnmatched(report.port());
        }
        return state.editor.whyUnresolvable(event).orElse("it waits for the network's defaults");
    }

    /** Returns the defined elements that the event reports on. */
    private Collection<ElementRef> subjects() {
        if (event instanceof Event.OfElement observation) {
            return Stream.ofNullable(state.observations().subjectOf(observation.element(), rank))
                    .toList();
        }
        return event instanceof Event.PortState
                ? state.observations().portStates.linksOf(StateKey.of(event))
                : List.of();
    }
}
