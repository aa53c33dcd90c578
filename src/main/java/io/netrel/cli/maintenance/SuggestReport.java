package io.netrel.cli.maintenance;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.maintenance.suggest.Suggestion;
import io.netrel.cli.maintenance.suggest.WindowSearch;
import io.netrel.cli.output.TextTable;
import io.netrel.json.Json;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.PlanJson;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer of {@code netrel maintenance suggest}.
 *
 * @param alone the work with no other work
 * @param suggestions best first; there is at least one
 */
record SuggestReport(
        PlannedWork work,
        Plan plan,
        Duration length,
        IntervalRisk alone,
        List<TargetRisk> withoutWork,
        List<Suggestion> suggestions,
        Wording wording) {
    /** Says whether the best window is safe, and if not, why none is. */
    String verdict() {
        IntervalRisk best = suggestions.get(0).worst();
        if (best.risk() == Risk.SAFE) {
            return "The first window is safe.";
        }
        String lead = best.risk() == Risk.UNPROTECTED
                ? "No window keeps all protection"
                : best.risk() == Risk.UNKNOWN ? "No window is known to be safe" : "No window is safe";
        boolean unsafeAlone = alone.risk().compareTo(best.risk()) >= 0;
        String verdict = lead + ": "
                + (unsafeAlone
                        ? "even with no other work, " + wording.effect(alone.isolated(), alone.affected())
                        : "each overlaps other work")
                + ".";
        if (isAsAlone(best)) {
            return verdict;
        }
        List<Window> others = (best.conflicts().isEmpty() ? best.interval().windows() : best.conflicting())
                .stream().filter(window -> !window.id().equals(WindowSearch.ID)).toList();
        return verdict + " In the first, with " + wording.notices(others) + ", "
                + wording.effect(best.isolated(), best.affected()) + "."
                + (unsafeAlone ? "" : " Allow more hours or days.");
    }

    /** Returns whether other work changes neither the sites that are cut off nor any target's risk. */
    boolean isAsAlone(IntervalRisk interval) {
        return interval.isolated().equals(alone.isolated())
                && IntStream.range(0, withoutWork.size())
                        .allMatch(i -> interval.targets().get(i).risk()
                                == alone.targets().get(i).risk());
    }

    List<String> remarks() {
        List<String> remarks = new ArrayList<>(wording.standing(withoutWork));
        if (plan.windows().isEmpty()) {
            remarks.add("no other work is known in this period");
            OutsideWindows.of(work).describe().ifPresent(remarks::add);
        }
        return remarks;
    }

    ObjectNode json(Omissions omissions) {
        ObjectNode object =
                work.json(plan).put("zone", work.period().zone().getId()).put("duration_seconds", length.toSeconds());
        PlanJson.putElements(object, alone.interval().elements())
                .put("risk_alone", alone.risk().toString())
                .put("verdict", omissions.caveat() + verdict());
        ArrayNode array = object.putArray("suggestions");
        for (Suggestion suggestion : suggestions) {
            ObjectNode item = array.addObject()
                    .put("rank", array.size())
                    .put("start", suggestion.start().toString())
                    .put("end", suggestion.end().toString())
                    .put("local_start", local(suggestion.start()))
                    .put("local_end", local(suggestion.end()))
                    .put("risk", suggestion.worst().risk().toString())
                    .put("added_downtime_seconds", suggestion.addedSeconds())
                    .put("exact", suggestion.exact());
            if (suggestion.gap() != null) {
                item.put("gap_seconds", suggestion.gap().toSeconds());
            }
            item.set(
                    "overlaps",
                    Json.texts(suggestion.overlapping().stream()
                            .map(Window::id)
                            .distinct()
                            .toList()));
            item.set("intervals", Json.array(suggestion.intervals(), interval -> PlanJson.interval(interval, false)));
        }
        return PlanJson.putOmissions(object, plan);
    }

    TextTable csv(Omissions omissions) {
        RecordTable table = new RecordTable(
                "rank",
                "start",
                "end",
                "local_start",
                "local_end",
                "risk",
                "added_downtime_seconds",
                "exact",
                "gap_seconds",
                "overlaps");
        int rank = 0;
        for (Suggestion suggestion : suggestions) {
            IntervalRisk worst = suggestion.worst();
            table.add(
                    "suggestion",
                    List.of(
                            ++rank,
                            suggestion.start(),
                            suggestion.end(),
                            local(suggestion.start()),
                            local(suggestion.end()),
                            worst.risk(),
                            suggestion.addedSeconds(),
                            suggestion.exact(),
                            suggestion.gap() == null ? "" : suggestion.gap().toSeconds(),
                            RecordTable.list(suggestion.overlapping().stream().map(Window::id))),
                    wording.effect(worst.isolated(), worst.affected()));
        }
        return table.with(omissions);
    }

    private String local(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                time.atZone(work.period().zone()));
    }
}
