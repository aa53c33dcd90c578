package io.netrel.maintenance;

import java.time.Instant;
import java.util.List;

/**
 * The coming work on a live network, and its risk on top of the live state.
 *
 * @param until the end of the period that is looked at
 * @param intervals in order. One that is not evaluated yet, or is past a limit, is in {@code pending} instead
 * @param stale true while the risks may not show the latest events
 */
public record Outlook(
        Instant from, Instant until, Plan plan, List<IntervalRisk> intervals, List<Interval> pending, boolean stale) {
    public Outlook asStale() {
        return new Outlook(from, until, plan, intervals, pending, true);
    }
}
