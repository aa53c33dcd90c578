package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the reports of states that a network depends on, so that a history can begin from them. */
final class StandingReports {
    private StandingReports() {}

    /** Returns those that count or are held. One that counts has the present id of its element. */
    static List<LatestEventStore.Entry> of(NetworkState state) {
        Observations observations = state.observations();
        List<LatestEventStore.Entry> standing = new ArrayList<>(state.store.all(StateKey.Kind.PORT));
        Stream.of(StateKey.Kind.STATE, StateKey.Kind.EARLIER_REPORT)
                .flatMap(kind -> state.store.all(kind).stream())
                .flatMap(stored -> state.store.reportsUnder(stored.key()).stream())
                .filter(report -> report.event() instanceof Event.State)
                .forEach(report -> {
                    ElementRef subject = observations.subjectOf(report);
                    if (subject != null && observations.counts(report)) {
                        standing.add(report.withEvent(Reports.about(subject, report.event())));
                    } else if (subject == null && isHeld(report, state)) {
                        standing.add(report);
                    }
                });
        return standing;
    }

    private static boolean isHeld(LatestEventStore.Entry report, NetworkState state) {
        NetworkDefinition definition = state.observations().definition;
        LatestEventStore.Entry latest = state.store.get(report.key());
        return definition.element(definition.resolveAlias(Reports.nameOf(report))) == null
                && latest != null
                && latest.rank().equals(report.rank());
    }
}
