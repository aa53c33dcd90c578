package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.monitor.store.LatestEventStore.Entry;

/** Reads what a report of an element or a port says. */
final class Reports {
    private Reports() {}

    static boolean saysDown(Event report) {
        return report instanceof Event.State state
                ? state.down()
                : report instanceof Event.PortState port && port.down();
    }

    /** Returns whether the report says that something is down, or overrides its probability. */
    static boolean saysTrouble(Event report) {
        return report instanceof Event.Chance override ? override.model() != null : saysDown(report);
    }

    /** Returns the name by which a report calls its element. */
    static ElementRef nameOf(Entry report) {
        return ((Event.OfElement) report.event()).element();
    }

    /** Returns the same report about another element. */
    static Event about(ElementRef element, Event report) {
        return report instanceof Event.Chance override
                ? new Event.Chance(report.network(), element, override.model())
                : new Event.State(report.network(), element, saysDown(report));
    }

    /** Returns the later report, or the second of two versions of one. */
    static Entry later(Entry known, Entry next) {
        return known.rank().isAfter(next.rank()) ? known : next;
    }
}
