package io.netrel.monitor.maintenance;

import io.netrel.maintenance.Schedule;
import io.netrel.model.Maintenance;
import io.netrel.monitor.state.NetworkDefinition;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.task.CostedTask.Cost;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a network's agenda in step with its stored work, its definition and the clock, and lets ended work expire. The
 * windows are worked out on a worker, because a series can be slow to expand. Only the stream thread may use it.
 */
final class AgendaKeeper {
    private static final Duration SWEEP_INTERVAL = Duration.ofHours(1);

    private final WorkStore store;
    private final Duration lookAhead;
    private final Background<Planned> background;
    private @Nullable Agenda agenda;
    private Instant lastSweep = Instant.EPOCH;

    private record Planned(Agenda agenda, List<Revision> ended) {}

    AgendaKeeper(String network, WorkStore store, MonitorContext context) {
        this.store = store;
        lookAhead = context.settings().lookAhead();
        background = new Background<>(network, context.workers());
    }

    /** Returns the latest agenda; null while there is no work, or until the first is made. */
    @Nullable
    Agenda agenda() {
        return agenda;
    }

    boolean isRunning() {
        return background.isRunning();
    }

    boolean hasFailed() {
        return background.hasFailed();
    }

    /** Returns whether the agenda does not show the stored work on this definition. */
    @SuppressWarnings("ReferenceEquality") // A new definition is built only after a change.
    boolean isBehind(NetworkDefinition definition) {
        return !store.revisions.isEmpty()
                && (agenda == null || agenda.version != store.revisions.version() || agenda.definition != definition);
    }

    /** Call this only while the monitor is caught up. */
    void advance(NetworkDefinition definition, Instant now) {
        collect(now);
        if (store.revisions.isEmpty()) {
            cancel();
            agenda = null;
            if (startsSweep(now)) {
                store.expire(List.of(), now);
            }
        } else if (background.mayStart(now) && (isBehind(definition) || agenda == null || agenda.hasExpired(now))) {
            start(definition, now);
            collect(now);
        }
    }

    void cancel() {
        background.cancel();
    }

    private void start(NetworkDefinition definition, Instant now) {
        List<Revision> revisions = store.revisions.all();
        long version = store.revisions.version();
        boolean sweeps = startsSweep(now);
        background.start(() -> Cost.SMALL, () -> {
            Schedule schedule =
                    new Schedule(revisions.stream().map(Revision::work).toList());
            return new Planned(
                    new Agenda(schedule, version, definition, now, lookAhead),
                    sweeps ? ended(revisions, schedule, now) : List.of());
        });
    }

    private void collect(Instant now) {
        Planned planned = background.collect(now);
        if (planned != null) {
            agenda = planned.agenda();
            if (agenda.version == store.revisions.version()) {
                store.expire(planned.ended(), now);
            }
        }
    }

    private boolean startsSweep(Instant now) {
        boolean isDue = Duration.between(lastSweep, now).abs().compareTo(SWEEP_INTERVAL) >= 0;
        lastSweep = isDue ? now : lastSweep;
        return isDue;
    }

    private static List<Revision> ended(List<Revision> revisions, Schedule schedule, Instant now) {
        Set<Maintenance> obsolete = Set.copyOf(schedule.obsolete(now.minus(WorkStore.RETENTION)));
        return revisions.stream()
                .filter(revision -> obsolete.contains(revision.work()))
                .toList();
    }
}
