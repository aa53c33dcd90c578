package io.netrel.cli.maintenance;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.command.TimeFlags;
import io.netrel.json.Json;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Unmatched;
import io.netrel.maintenance.Window;
import io.netrel.model.Maintenance;
import io.netrel.model.Maintenance.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The windows that lie wholly outside a period, so that an empty answer for a wrong period misleads no one.
 *
 * @param before by start
 * @param after by start
 * @param complete false if there may be more, since a series has no end or is very long
 * @param unmatched the names that match nothing, in the work of any time
 */
record OutsideWindows(
        Period period, List<Window> before, List<Window> after, boolean complete, List<Unmatched> unmatched) {
    private static final Pattern END_OF_RULE = Pattern.compile("(?i)COUNT|UNTIL");

    /** Counts only the first window of a series without end. */
    static OutsideWindows of(PlannedWork work) {
        Period period = work.period();
        Plan all = new Schedule(
                        work.notices().stream().map(OutsideWindows::withEnd).toList())
                .plan(work.topology(), Instant.EPOCH, TimeFlags.END);
        Set<String> endless = work.notices().stream()
                .filter(notice -> !withEnd(notice).equals(notice))
                .map(Maintenance::id)
                .collect(Collectors.toSet());
        return new OutsideWindows(
                period,
                all.windows().stream()
                        .filter(window -> !window.end().isAfter(period.from()))
                        .toList(),
                all.windows().stream()
                        .filter(window -> !window.start().isBefore(period.to()))
                        .toList(),
                all.faults().isEmpty() && all.windows().stream().map(Window::id).noneMatch(endless::contains),
                all.unmatched());
    }

    Optional<String> describe() {
        List<String> parts = new ArrayList<>();
        if (!before.isEmpty()) {
            parts.add(Wording.count(before.size(), "window") + " before it");
        }
        if (!after.isEmpty()) {
            parts.add(Wording.count(after.size(), "window") + " after it, from "
                    + period.format(after.get(0).start()));
        }
        if (!complete) {
            parts.add("the rest of a long or endless series");
        }
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of("outside the period, and so NOT checked: " + String.join("; ", parts)
                        + ". See --from and --to");
    }

    ObjectNode json() {
        return Json.object()
                .put("before", before.size())
                .put("after", after.size())
                .put("complete", complete);
    }

    private static Maintenance withEnd(Maintenance work) {
        Series series = work.series();
        if (series == null || END_OF_RULE.matcher(series.rule()).find()) {
            return work;
        }
        return new Maintenance(
                work.id(),
                work.description(),
                work.status(),
                work.revision(),
                work.elements(),
                work.circuits(),
                work.periods(),
                work.unaffectedCircuits(),
                new Series(
                        series.start(),
                        series.zone(),
                        series.days(),
                        series.duration(),
                        "FREQ=DAILY;COUNT=1",
                        List.of()));
    }
}
