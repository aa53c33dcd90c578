package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNullElse;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.assess.SpareEvaluator;
import io.netrel.monitor.store.MonitorContext;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Hands the look-ahead to the workers in slices, one at a time. Only the stream thread may use it.
 *
 * <p>A run takes the state as it is when the run starts, so a burst of events costs one run. While the state keeps
 * changing, it rests between slices, and leaves the processors to the live figures.
 */
final class Forecaster {
    private static final Duration SLICE = Duration.ofMillis(50);

    /** A rest is this many times as long as the slice before it. */
    private static final int REST_FACTOR = 3;

    private static final long MAX_REST_NANOS = Duration.ofSeconds(5).toNanos();

    private static final Duration MAX_ABANDONING = Duration.ofMinutes(5);

    private final Background<Slice> background;
    private LookAhead lookAhead = new LookAhead();
    private @Nullable Inputs wanted;
    private @Nullable Inputs run;
    private @Nullable Forecast forecast;
    private @Nullable Instant firstAbandonedAt;
    private long restUntilNanos = System.nanoTime();
    private boolean mustRest;

    private record Slice(Forecast forecast, long nanos) {}

    private record Inputs(Assessment assessment, Agenda agenda, StartingState state, Instant asOf) {
        @SuppressWarnings("ReferenceEquality") // An agenda is replaced only when it may have changed.
        boolean are(Agenda otherAgenda, StartingState otherState) {
            return agenda == otherAgenda && state.isSameAs(otherState);
        }
    }

    Forecaster(String network, MonitorContext context) {
        background = new Background<>(network, context.workers());
    }

    /** Returns the result of the latest slice. */
    @Nullable
    Forecast forecast() {
        return forecast;
    }

    boolean hasFailed() {
        return background.hasFailed();
    }

    /** Returns whether the forecast is finished, and is of the last assessment and agenda that were given. */
    boolean isCurrent() {
        return wanted != null
                && forecast != null
                && forecast.isFinished()
                && wanted.are(forecast.agenda(), forecast.state());
    }

    boolean isBusy() {
        return background.isRunning() || (wanted != null && !isCurrent() && !hasFailed());
    }

    /**
     * Collects a slice and starts the next, as far as they are due.
     *
     * @param isLiveBusy whether the live figures are being computed
     */
    @SuppressWarnings("ReferenceEquality") // A new definition is built only after a change.
    void advance(@Nullable Assessment assessment, @Nullable Agenda agenda, boolean isLiveBusy, Instant now) {
        if (agenda == null) {
            clear();
            return;
        }
        CompiledNetwork compiled = assessment == null ? null : assessment.compiled();
        if (assessment == null || compiled == null || assessment.revision().definition != agenda.definition) {
            wanted = null;
        } else if (wanted == null || wanted.assessment() != assessment || wanted.agenda() != agenda) {
            wanted =
                    new Inputs(assessment, agenda, StartingState.of(compiled, assessment.revision(), agenda, now), now);
        }
        collect(now);
        // The loop goes round only if a slice ends at once.
        while (wanted != null && !isCurrent() && background.mayStart(now) && !isResting(isLiveBusy)) {
            start(wanted, now);
            collect(now);
        }
    }

    void clear() {
        if (run != null) {
            background.cancel();
            lookAhead = new LookAhead();
        }
        wanted = null;
        run = null;
        forecast = null;
    }

    private boolean isResting(boolean isLiveBusy) {
        return (mustRest || isLiveBusy) && System.nanoTime() - restUntilNanos < 0;
    }

    private void start(Inputs latest, Instant now) {
        boolean isUnfinished = run != null && forecast != null && !forecast.isFinished() && !hasFailed();
        if (run == null || !isUnfinished || (!latest.are(run.agenda(), run.state()) && mayAbandonRun(now))) {
            firstAbandonedAt = isUnfinished ? requireNonNullElse(firstAbandonedAt, now) : null;
            run = latest;
        }
        Inputs inputs = run;
        LookAhead worker = lookAhead;
        background.start(() -> SpareEvaluator.cost(inputs.state().defined()), () -> {
            long start = System.nanoTime();
            Forecast found = worker.advance(inputs.state(), inputs.agenda(), inputs.asOf(), SLICE);
            return new Slice(found, System.nanoTime() - start);
        });
    }

    /**
     * A run gives way to a newer state. So that a flapping link starves no interval, the next one first reaches all the
     * work that could page, and after some minutes one goes on to its end.
     */
    private boolean mayAbandonRun(Instant now) {
        return firstAbandonedAt == null
                || (forecast != null
                        && forecast.knownUntil().isAfter(now.plus(WorkView.PAGES_WITHIN))
                        && now.isBefore(firstAbandonedAt.plus(MAX_ABANDONING)));
    }

    private void collect(Instant now) {
        boolean wasRunning = background.isRunning();
        Slice slice = background.collect(now);
        if (slice != null) {
            forecast = slice.forecast();
            restUntilNanos = System.nanoTime() + Math.min(MAX_REST_NANOS, REST_FACTOR * slice.nanos());
            mustRest = wanted != null && !wanted.state().isSameAs(forecast.state());
        } else if (wasRunning && !background.isRunning()) {
            lookAhead = new LookAhead();
        }
    }
}
