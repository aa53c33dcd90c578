package io.netrel.monitor.maintenance;

import io.netrel.maintenance.Interval;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one run of the look-ahead has found so far.
 *
 * @param asOf when the run took its state and its agenda
 * @param findings those of this run, and those of earlier ones that it has not replaced yet
 * @param threats those of this run, nearest first
 * @param undecided the targets whose risk this run could not tell in some interval
 * @param knownUntil the start of the first interval that this run has not evaluated
 * @param isFinished whether it has evaluated every interval, or as many as the limit allows
 */
record Forecast(
        StartingState state,
        Agenda agenda,
        Instant asOf,
        Map<Key, Finding> findings,
        List<Threat> threats,
        Set<String> undecided,
        Instant knownUntil,
        boolean isFinished) {

    /** An interval without its times, which change with the clock. */
    record Key(List<ElementRef> elements, List<Window> windows) {
        static Key of(Interval interval) {
            return new Key(interval.elements(), interval.windows());
        }
    }

    record Finding(StartingState state, IntervalRisk risk, List<Threat> threats) {}
}
