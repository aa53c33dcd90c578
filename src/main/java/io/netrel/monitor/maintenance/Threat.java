package io.netrel.monitor.maintenance;

import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Planned work that would make targets unsafe, which are not so without it, nor with any one window and no fault.
 *
 * @param windows those that are needed for the harm, by start
 * @param faults those that are needed for it, sorted; none if the windows conflict by themselves
 * @param out the targets that would have no working path
 * @param belowObjective the others, which would be proved to miss their objectives
 * @param bestRepair the fault whose repair alone saves the most of the targets, which are {@code saved} many
 */
public record Threat(
        List<Window> windows,
        List<ElementRef> faults,
        List<String> out,
        List<String> belowObjective,
        @Nullable ElementRef bestRepair,
        int saved) {
    public Threat {
        windows = windows.stream().map(Agenda::brief).toList();
    }

    /** Returns when the harm would begin. */
    public Instant start() {
        return windows.stream()
                .map(Window::start)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Returns the targets, worst first. */
    public List<String> targets() {
        return Stream.concat(out.stream(), belowObjective.stream()).toList();
    }
}
