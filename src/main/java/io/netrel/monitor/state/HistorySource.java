package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.event.TopologyParts;
import io.netrel.model.ElementRef;
import io.netrel.monitor.lineage.EditLog.RankedTopology;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a history takes from a network's state: the topologies that it assembles, and the events that still stand. */
public final class HistorySource {
    private final NetworkState state;

    /** The parts of one topology that is dated before the network's removal, which the state does not assemble. */
    private final Map<Integer, Event.TopologyPart> removedParts = new HashMap<>();

    public HistorySource(NetworkState state) {
        this.state = state;
    }

    /** Returns the topology that a part has just completed, even if a later one or a removal has superseded it. */
    public Optional<RankedTopology> completedBy(Event.TopologyPart part, Rank rank) {
        if (state.store.isNewerThanRemoval(rank)) {
            return state.editor.assembler.takeCompleted();
        }
        removedParts.values().removeIf(other -> !other.id().equals(part.id()) || other.parts() != part.parts());
        removedParts.put(part.part(), part);
        if (removedParts.size() < part.parts()) {
            return Optional.empty();
        }
        List<Event.TopologyPart> parts = List.copyOf(removedParts.values());
        removedParts.clear();
        return Optional.of(new RankedTopology(part.id(), TopologyParts.join(parts), rank));
    }

    public Optional<RankedTopology> latestTopology() {
        return Optional.ofNullable(state.editor.assembler.latest());
    }

    /** Returns the upserts and removals that are later than the latest topology. */
    public List<LatestEventStore.Entry> editsSinceTopology() {
        return entriesOf(StateKey.Kind.DEFINITION, StateKey.Kind.EARLIER_EDIT, StateKey.Kind.TARGET)
                .filter(edit -> state.editor.assembler.isNewerThanTopology(edit.rank()))
                .toList();
    }

    /** Returns the latest report of a state under each name. */
    public List<LatestEventStore.Entry> latestReports() {
        return entriesOf(StateKey.Kind.STATE, StateKey.Kind.PORT).toList();
    }

    /** Returns the reports of states that count or are held. One that counts has the present id of its element. */
    public List<LatestEventStore.Entry> standingReports() {
        Observations observations = state.observations();
        List<LatestEventStore.Entry> standing = new ArrayList<>(state.store.all(StateKey.Kind.PORT));
        entriesOf(StateKey.Kind.STATE, StateKey.Kind.EARLIER_REPORT)
                .flatMap(stored -> state.store.reportsUnder(stored.key()).stream())
                .filter(report -> report.event() instanceof Event.State)
                .forEach(report -> {
                    ElementRef subject = observations.subjectOf(report);
                    if (subject != null && observations.counts(report)) {
                        standing.add(report.withEvent(Reports.about(subject, report.event())));
                    } else if (subject == null && isHeld(report)) {
                        standing.add(report);
                    }
                });
        return standing;
    }

    private Stream<LatestEventStore.Entry> entriesOf(StateKey.Kind... kinds) {
        return Stream.of(kinds).flatMap(kind -> state.store.all(kind).stream());
    }

    private boolean isHeld(LatestEventStore.Entry report) {
        NetworkDefinition definition = state.observations().definition;
        LatestEventStore.Entry latest = state.store.get(report.key());
        return definition.element(definition.resolveAlias(Reports.nameOf(report))) == null
                && latest != null
                && latest.rank().equals(report.rank());
    }
}
