package io.netrel.cli.demo;

import io.netrel.event.Event;
import io.netrel.monitor.Incident;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the demo's story in one line for each cut or repair: what it did to the incidents, or that it did nothing. */
final class DemoNarrator {
    private final Consumer<String> out;

    /** The last line's words for each incident. */
    private Map<String, String> told = Map.of();

    private Event.@Nullable State untold;
    private Instant untoldUntil = Instant.MIN;

    DemoNarrator(Consumer<String> out) {
        this.out = out;
    }

    /** Notes a cut or repair. It gets a line of its own only if no incident has changed by {@code deadline}. */
    void happened(Event.State event, Instant deadline) {
        tellUneventful();
        untold = event;
        untoldUntil = deadline;
    }

    /** Tells what has changed in the incidents, which are the open ones and those that have ended lately. */
    void observe(List<Incident> incidents, Instant now) {
        Map<String, String> latest = new HashMap<>();
        for (Incident incident : incidents) {
            String words =
                    String.format("%-8s  %s", incident.firing() ? incident.severity() : "resolved", incident.title());
            latest.put(incident.id(), words);
            if (incident.joinedTo() == null && !words.equals(told.get(incident.id()))) {
                out.accept(words
                        + (untold == null
                                ? ""
                                : "  [" + verb(untold) + " " + untold.element().label() + "]"));
                untold = null;
            }
        }
        told = latest;
        if (!now.isBefore(untoldUntil)) {
            tellUneventful();
        }
    }

    private void tellUneventful() {
        if (untold != null) {
            out.accept(String.format(
                    "%-8s  %s, which changes no incident",
                    verb(untold), untold.element().label()));
            untold = null;
        }
    }

    private static String verb(Event.State event) {
        return event.down() ? "cut" : "repaired";
    }
}
