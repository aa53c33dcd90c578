package io.netrel.monitor.maintenance;

import io.netrel.analysis.CompiledNetwork;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Outlook;
import io.netrel.maintenance.Plan;
import io.netrel.model.RefusedException;
import io.netrel.monitor.assess.Assessment;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is known of one network's planned work at one moment. Immutable, so any thread may use it. */
public final class WorkView {
    /** The view of a network that has no work. */
    public static final WorkView NONE = new WorkView(null, null, Standing.CURRENT);

    /** Work pages only once it is this near. */
    static final Duration PAGES_WITHIN = Duration.ofHours(24);

    private static final Duration MAX_SUPPOSING = Duration.ofSeconds(10);

    private final @Nullable Agenda agenda;
    private final @Nullable Forecast forecast;
    private final Standing standing;

    /** How far the agenda and the forecast show the latest events. */
    enum Standing {
        CURRENT,
        FORECAST_BEHIND,
        FORECAST_FAILED,
        AGENDA_BEHIND,
        AGENDA_FAILED
    }

    WorkView(@Nullable Agenda agenda, @Nullable Forecast forecast, Standing standing) {
        this.agenda = agenda;
        this.forecast = forecast;
        this.standing = standing;
    }

    /** Returns the latest agenda; empty if there is no work, or it is not known yet. */
    Optional<Agenda> agenda() {
        return Optional.ofNullable(agenda);
    }

    /** Returns whether the agenda shows all the stored work, so that what it lacks is not planned. */
    boolean knowsWindows() {
        return standing != Standing.AGENDA_BEHIND && standing != Standing.AGENDA_FAILED;
    }

    /** Returns whether coming work is yet to be evaluated on the latest state. */
    public boolean isLookingAhead() {
        return standing == Standing.FORECAST_BEHIND && agenda != null && !agenda.intervals.isEmpty();
    }

    /** Returns the threats that the latest run has found, nearest first. Their state may be outdated. */
    List<Threat> threats() {
        return forecast == null ? List.of() : forecast.threats();
    }

    /**
     * Returns the latest time at which the threats were known to be all that start by {@code start}, for the work as it
     * is planned now; empty if they have never been.
     */
    Optional<Instant> completeAsOf(Instant start, Instant now) {
        return asOf(found -> start.isBefore(found.knownUntil()), now);
    }

    /** Returns the same for all the threats that the look-ahead can find within its limits. */
    Optional<Instant> finishedAsOf(Instant now) {
        return asOf(Forecast::isFinished, now);
    }

    /** Returns whether the target has no figure in some interval, or bounds on both sides of its objective. */
    boolean isUndecided(String target) {
        return forecast != null && forecast.undecided().contains(target);
    }

    /**
     * Looks ahead from another state, on the caller's thread.
     *
     * @throws RefusedException if that cannot be done for the work that would page
     */
    @SuppressWarnings("ReferenceEquality") // A new definition is built only after a change.
    public WorkView supposing(Assessment supposed, Instant now) {
        CompiledNetwork compiled = supposed.compiled();
        if (!knowsWindows()
                || compiled == null
                || (agenda != null && agenda.definition != supposed.revision().definition)) {
            throw new RefusedException("the planned work has not been evaluated yet; try again");
        }
        if (agenda == null) {
            return this;
        }
        Forecast found;
        try {
            found = new LookAhead()
                    .advance(StartingState.of(compiled, supposed.revision(), agenda, now), agenda, now, MAX_SUPPOSING);
        } catch (OutOfMemoryError full) {
            throw new RefusedException(
                    "the heap has no room to evaluate the planned work; raise it with JAVA_OPTS=-Xmx");
        }
        if (!found.isFinished() && found.knownUntil().isBefore(now.plus(PAGES_WITHIN))) {
            throw new RefusedException("the planned work of the next 24 hours takes over " + MAX_SUPPOSING.toSeconds()
                    + " s to evaluate, so what would page is not known");
        }
        return new WorkView(agenda, found, Standing.CURRENT);
    }

    /** Returns the outlook. {@code isLiveStale} is whether the figures that it builds on are stale. */
    public Outlook outlook(Instant now, Duration lookAhead, boolean isLiveStale) {
        Map<Forecast.Key, Forecast.Finding> findings = forecast == null ? Map.of() : forecast.findings();
        List<IntervalRisk> risks = new ArrayList<>();
        List<Interval> pending = new ArrayList<>();
        for (Interval interval : agenda == null ? List.<Interval>of() : agenda.intervals) {
            Forecast.Finding finding = findings.get(Forecast.Key.of(interval));
            if (finding == null) {
                pending.add(interval);
            } else {
                IntervalRisk risk = finding.risk();
                risks.add(new IntervalRisk(
                        interval, risk.targets(), risk.isolated(), risk.conflicts(), risk.moreConflicts()));
            }
        }
        Plan plan = agenda == null ? Plan.EMPTY : agenda.plan;
        List<String> faults = new ArrayList<>(plan.faults());
        if (standing == Standing.AGENDA_FAILED || standing == Standing.FORECAST_FAILED) {
            faults.add("the planned work cannot be evaluated; the daemon's log has the cause");
        } else if (standing == Standing.CURRENT && !pending.isEmpty()) {
            faults.add("the risk from " + pending.get(0).start() + " on is not known: the look-ahead keeps at most "
                    + LookAhead.MAX_INTERVALS + " intervals and " + LookAhead.MAX_FIGURES + " figures");
        }
        return new Outlook(
                agenda == null ? now : agenda.from,
                agenda == null ? now.plus(lookAhead) : agenda.until,
                new Plan(plan.windows(), plan.unmatched(), List.copyOf(faults)),
                List.copyOf(risks),
                List.copyOf(pending),
                isLiveStale || standing != Standing.CURRENT);
    }

    private Optional<Instant> asOf(Predicate<Forecast> isEnough, Instant now) {
        return Optional.ofNullable(forecast)
                .filter(found -> agenda != null && knowsWindows() && found.agenda().version == agenda.version)
                .filter(isEnough)
                .map(found -> standing == Standing.CURRENT ? now : found.asOf());
    }

    @SuppressWarnings("ReferenceEquality") // Each is replaced only when it may have changed.
    boolean shows(@Nullable Agenda otherAgenda, @Nullable Forecast otherForecast, Standing otherStanding) {
        return agenda == otherAgenda && forecast == otherForecast && standing == otherStanding;
    }
}
