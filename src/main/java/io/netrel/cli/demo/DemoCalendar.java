package io.netrel.cli.demo;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.history.History;
import io.netrel.history.Transitions;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes up the demo's last 30 days and its coming work. The carriers are invented. */
record DemoCalendar(String network, Instant now) {
    private static final Duration PAST = Duration.ofDays(30);

    /** Returns the events, oldest first. */
    List<Dated> events() {
        List<Dated> events = new ArrayList<>();
        outage(events, "mosul-tikrit", -PAST.toMinutes(), 540);
        outage(events, "kut-amarah", days(-24), 840);
        // Work that overruns while Najaf's other link is cut: 90 planned minutes of outage, and 25 unplanned.
        events.add(work(
                "NF-3310",
                "Northfibre",
                "Splicing near Karbala",
                List.of(ElementRef.link("karbala-najaf")),
                List.of(),
                days(-16),
                120));
        outage(events, "najaf-diwania", days(-16) - 300, 660);
        outage(events, "karbala-najaf", days(-16) + 30, 115);
        outage(events, "erbil-kirkuk", days(-9), 420);
        outage(events, "amarah-basra", days(-2), 900);
        outage(events, "nasiryah-basra", days(-2) + 857, 610);
        // This is safe enough until the first live cut takes the other way south.
        events.add(
                work("TW-5104", "Tigris Wave", "Amplifier swap at Kut", List.of(), List.of("TW/WL/88452"), 360, 180));
        // Each of these leaves Dohuk one link, and they overlap for two hours.
        events.add(work(
                "NF-3377", "Northfibre", "Cable move for road works", List.of(), List.of("NF-10G-2207"), days(3), 300));
        events.add(work(
                "TW-5121", "Tigris Wave", "Line card upgrade", List.of(), List.of("TW/WL/88310"), days(3) + 180, 240));
        events.sort(Comparator.comparing(Dated::time));
        return events;
    }

    /** Returns the time of the first event. */
    Instant start() {
        return at(-PAST.toMinutes());
    }

    /** Returns whether a history has every transition and the past work. Kafka may deliver them in any order. */
    boolean isAllIn(History history) {
        long sent = events().stream()
                .filter(dated -> dated.event() instanceof Event.State)
                .count();
        return Transitions.page(history, start(), now, null, null, Integer.MAX_VALUE)
                                .path("transitions")
                                .size()
                        >= sent
                && !history.plannedWork(start(), now).isEmpty();
    }

    private void outage(List<Dated> events, String link, long fromMinute, long minutes) {
        events.add(new Dated(new Event.State(network, ElementRef.link(link), true), at(fromMinute)));
        events.add(new Dated(new Event.State(network, ElementRef.link(link), false), at(fromMinute + minutes)));
    }

    private Dated work(
            String id,
            String provider,
            String description,
            List<ElementRef> links,
            List<String> circuits,
            long fromMinute,
            long minutes) {
        Maintenance work = new Maintenance(
                id,
                description,
                Maintenance.Status.CONFIRMED,
                new Maintenance.Revision(provider, 0, null),
                links,
                circuits,
                List.of(new Maintenance.Period(at(fromMinute), at(fromMinute + minutes))));
        return new Dated(new Event.MaintenanceUpsert(network, work), at(fromMinute + days(-7)));
    }

    private Instant at(long minute) {
        return now.truncatedTo(ChronoUnit.HOURS).plus(Duration.ofMinutes(minute));
    }

    private static long days(int days) {
        return Duration.ofDays(days).toMinutes();
    }
}
