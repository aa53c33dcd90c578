package io.netrel.cli.maintenance;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Window;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * A network with the notices that were read for it.
 *
 * @param faults why files or notices could not be read
 */
record PlannedWork(Topology topology, Period period, List<Maintenance> notices, List<String> faults) {
    private static final int MAX_INTERVALS = 10_000;
    private static final int MAX_OPEN_WINDOWS = 1_000;

    /** Returns the work in the period and a margin around it, with the faults of the files too. */
    Plan plan(Duration margin) {
        Plan plan = new Schedule(notices)
                .plan(topology, period.from().minus(margin), period.to().plus(margin));
        requireFewOpen(plan.windows());
        return new Plan(
                plan.windows(),
                plan.unmatched(),
                Stream.concat(faults.stream(), plan.faults().stream()).toList());
    }

    /** Returns the intervals in the period, and refuses too many. */
    List<Interval> intervals(Plan plan) {
        List<Interval> intervals = Interval.of(plan.windows(), period.from(), period.to());
        if (intervals.size() > MAX_INTERVALS) {
            throw new BadInputException("the period has " + intervals.size() + " intervals of work; the limit is "
                    + MAX_INTERVALS + ". Ask for less, as with --to "
                    + intervals.get(MAX_INTERVALS).start());
        }
        return intervals;
    }

    /** Returns the fields with which each answer begins. */
    ObjectNode json(Plan plan) {
        return Json.object()
                .put("network", topology.network())
                .put("from", period.from().toString())
                .put("to", period.to().toString())
                .put("complete", plan.unmatched().isEmpty() && plan.faults().isEmpty());
    }

    private static void requireFewOpen(List<Window> windows) {
        PriorityQueue<Instant> ends = new PriorityQueue<>();
        for (Window window : windows) {
            while (!ends.isEmpty() && !ends.element().isAfter(window.start())) {
                ends.remove();
            }
            if (!window.elements().isEmpty()) {
                ends.add(window.end());
            }
            if (ends.size() > MAX_OPEN_WINDOWS) {
                throw new BadInputException("more than " + MAX_OPEN_WINDOWS + " windows are open at " + window.start()
                        + ", which is the limit; give fewer notices");
            }
        }
    }
}
