package io.netrel.monitor.incident;

import static io.netrel.monitor.LocalDaemon.START;

import io.netrel.monitor.Incident;
import java.time.Duration;
import java.util.List;

/** Plans work on {@link TwoRings}. Times are minutes after the daemon's start, at 10:00. */
final class WorkedRings {
    final TwoRings rings = new TwoRings();

    /** Plans work on one link, or on what a field such as {@code 'nodes': ['kut']} names. */
    WorkedRings plan(String id, String what, long start, long end) {
        rings.send(
                "'type': 'maintenance.upsert', 'maintenance': '%s', 'description': 'splicing', %s, 'start': '%s', 'end': '%s'"
                        .formatted(
                                id,
                                what.contains(":") ? what : "'links': ['" + what + "']",
                                START.plus(Duration.ofMinutes(start)),
                                START.plus(Duration.ofMinutes(end))));
        return this;
    }

    WorkedRings remove(String id) {
        rings.send("'type': 'maintenance.remove', 'maintenance': '" + id + "'");
        return this;
    }

    TwoRings at(long minute) {
        return rings.pass(Duration.between(rings.daemon.now(), START.plus(Duration.ofMinutes(minute)))
                .toSeconds());
    }

    /** Returns the work of the open incidents, each as {@code w1 put-off}. */
    List<String> roles() {
        return rings.open().stream()
                .flatMap(incident -> roles(incident).stream())
                .toList();
    }

    static List<String> roles(Incident incident) {
        return incident.maintenance().stream()
                .map(work -> work.id() + " " + work.role())
                .toList();
    }
}
