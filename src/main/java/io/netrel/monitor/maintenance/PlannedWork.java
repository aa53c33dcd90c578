package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Unmatched;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import io.netrel.monitor.Fate;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.assess.AssessmentRunner;
import io.netrel.monitor.maintenance.WorkView.Standing;
import io.netrel.monitor.state.NetworkDefinition;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes one network's planned work through its steps: it stores events, works out the windows, and has them evaluated.
 * It changes neither the network's state nor its figures. Only the stream thread may use it.
 */
public final class PlannedWork {
    /** How long incidents and receipts wait for the windows, so that a failure is not judged without its notice. */
    private static final Duration MAX_WAIT = Duration.ofMillis(500);

    /** The same while no window is known, as after a restart, when all the work is expanded at once. */
    private static final Duration MAX_FIRST_WAIT = Duration.ofSeconds(10);

    private static final int MAX_NAMES_IN_RECEIPT = 10;

    private final String network;
    private final NetworkState state;
    private final WorkStore store;
    private final AgendaKeeper agendas;
    private final Forecaster forecaster;
    private WorkView view = WorkView.NONE;
    private @Nullable Instant behindSince;

    /** What became of an event. The detail, for a receipt, is worked out only if it is asked for. */
    public record Answer(Fate fate, Supplier<Optional<String>> detail) {}

    public PlannedWork(String network, NetworkState state, MonitorContext context) {
        this.network = network;
        this.state = state;
        store = new WorkStore(network, context.outbox());
        agendas = new AgendaKeeper(network, store, context);
        forecaster = new Forecaster(network, context);
    }

    public static boolean takes(Event event) {
        return event instanceof Event.MaintenanceUpsert || event instanceof Event.MaintenanceRemove;
    }

    /** Returns as how many stored events one of planned work counts, which depends on its size. */
    public static int countOf(Event event) {
        return WorkStore.countOf(event);
    }

    public void restore(StateKey key, JsonNode value) {
        store.restore(key, value);
    }

    public void restoreNetworkRemoval(JsonNode value) {
        store.restoreNetworkRemoval(value);
    }

    /**
     * Applies an event that this class {@link #takes}.
     *
     * @throws BadInputException if there is no room for it
     */
    public Answer apply(Event event, Rank rank) {
        Optional<String> whySuperseded;
        Supplier<Optional<String>> remark;
        if (event instanceof Event.MaintenanceUpsert upsert) {
            whySuperseded = store.upsert(upsert, rank);
            remark = () -> unmatched(upsert.maintenance(), rank.time());
        } else {
            Event.MaintenanceRemove removal = (Event.MaintenanceRemove) event;
            boolean isKnown = !store.revisions.named(removal.maintenance()).isEmpty();
            whySuperseded = store.remove(removal, rank);
            remark = () ->
                    isKnown ? Optional.empty() : Optional.of("there is no " + WorkStore.name(removal.maintenance()));
        }
        if (whySuperseded.isPresent()) {
            return new Answer(Fate.SUPERSEDED, () -> whySuperseded);
        }
        return state.isDefined()
                ? new Answer(Fate.APPLIED, remark)
                : new Answer(Fate.HELD, () -> Optional.of("network " + Text.quote(network) + " is not defined"));
    }

    /** Takes a removal of the network that has been applied. */
    public void removeNetwork(Rank rank) {
        store.removeNetwork(rank);
    }

    /** Collects what the workers have done, starts what is due, and returns whether the view has changed. */
    public boolean advance(AssessmentRunner assessments, boolean caughtUp, Instant now) {
        if (store.count() == 0 && view.agenda().isEmpty() && view.knowsWindows()) {
            return false;
        }
        boolean isBehind = true;
        if (caughtUp) {
            Assessment assessment = assessments.latest();
            NetworkDefinition definition = (assessment == null ? state.revision() : assessment.revision()).definition;
            agendas.advance(definition, now);
            forecaster.advance(assessment, agendas.agenda(), assessments.isBusy(), now);
            isBehind = agendas.isBehind(definition);
        }
        behindSince = isBehind && caughtUp ? requireNonNullElse(behindSince, now) : null;
        Standing standing = standing(isBehind, assessments.isBehind());
        if (view.shows(agendas.agenda(), forecaster.forecast(), standing)) {
            return false;
        }
        view = new WorkView(agendas.agenda(), forecaster.forecast(), standing);
        return true;
    }

    public WorkView view() {
        return view;
    }

    /** Returns whether the windows of the latest events are about to be known. */
    public boolean isAwaited(Instant now) {
        return isAwaited(now, () -> false);
    }

    /** The same, but never for long while there is an outage to report, which pages whatever the windows are. */
    public boolean isAwaited(Instant now, BooleanSupplier hasNewOutage) {
        if (behindSince == null || agendas.hasFailed()) {
            return false;
        }
        Duration limit = agendas.agenda() == null && !hasNewOutage.getAsBoolean() ? MAX_FIRST_WAIT : MAX_WAIT;
        return Duration.between(behindSince, now).abs().compareTo(limit) < 0;
    }

    public boolean isBusy() {
        return agendas.isRunning() || forecaster.isBusy();
    }

    /** Returns whether any revision is stored, and not only removals. */
    public boolean exists() {
        return !store.revisions.isEmpty();
    }

    /** Returns the number of stored events, each as {@link #countOf} counts it. */
    public int storedCount() {
        return store.count();
    }

    public void cancel() {
        agendas.cancel();
        forecaster.clear();
    }

    private Standing standing(boolean isAgendaBehind, boolean isLiveBehind) {
        if (agendas.hasFailed()) {
            return Standing.AGENDA_FAILED;
        } else if (isAgendaBehind) {
            return Standing.AGENDA_BEHIND;
        } else if (forecaster.hasFailed()) {
            return Standing.FORECAST_FAILED;
        }
        return agendas.agenda() == null || (forecaster.isCurrent() && !isLiveBehind)
                ? Standing.CURRENT
                : Standing.FORECAST_BEHIND;
    }

    private Optional<String> unmatched(Maintenance work, Instant time) {
        state.rebuildIfChanged();
        List<Unmatched> unmatched = new Schedule(List.of(work))
                .plan(state.revision().definition.baseline, time, time.plusSeconds(1))
                .unmatched();
        return unmatched.isEmpty()
                ? Optional.empty()
                : Optional.of("nothing in the network matches "
                        + Text.listFirst(
                                unmatched, MAX_NAMES_IN_RECEIPT, name -> name.kind() + " " + Text.quote(name.name())));
    }
}
