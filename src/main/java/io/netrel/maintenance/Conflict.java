package io.netrel.maintenance;

import io.netrel.maintenance.IntervalRisk.TargetRisk;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * Two or more windows that are open at once, and together cut a site off, take a target out or break an objective.
 * Without any one of them, the others do not do that harm.
 *
 * @param windows by start
 * @param isolated the ids of the nodes that just these windows cut off
 * @param targets those that just these windows make unsafe, or worse than they are without work; worst first
 */
public record Conflict(List<Window> windows, List<String> isolated, List<TargetRisk> targets) {
    /** Returns when the last of the windows opens. */
    public Instant start() {
        return windows.stream()
                .map(Window::start)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Returns when the first of the windows closes. */
    public Instant end() {
        return windows.stream().map(Window::end).min(Comparator.naturalOrder()).orElseThrow();
    }
}
