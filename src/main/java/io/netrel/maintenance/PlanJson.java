package io.netrel.maintenance;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Result;
import java.time.Instant;
import java.util.List;

/** Writes planned work and its risk, for {@code netrel maintenance} and the daemon's route. */
public final class PlanJson {
    private PlanJson() {}

    /** Writes a plan. With {@code withResults}, each interval also has every target's whole result. */
    public static ObjectNode write(Plan plan, List<IntervalRisk> intervals, boolean withResults) {
        ObjectNode object = Json.object();
        ArrayNode conflicts = object.putArray("conflicts");
        intervals.stream()
                .filter(interval -> !interval.conflicts().isEmpty())
                .forEach(interval -> conflicts.add(interval(interval, false)));
        object.set("intervals", Json.array(intervals, interval -> interval(interval, withResults)));
        object.set("windows", Json.array(plan.windows(), PlanJson::window));
        return putOmissions(object, plan);
    }

    /** Adds what the answer could not take into account: the unmatched names and the faults. */
    public static ObjectNode putOmissions(ObjectNode object, Plan plan) {
        object.set(
                "unmatched",
                Json.texts(plan.unmatched().stream()
                        .map(Unmatched::name)
                        .distinct()
                        .sorted()
                        .toList()));
        object.set(
                "unmatched_details",
                Json.array(
                        plan.unmatched(),
                        unmatched -> Json.object()
                                .put("kind", unmatched.kind())
                                .put("name", unmatched.name())
                                .put("maintenance", unmatched.maintenance())));
        return object.set("faults", Json.texts(plan.faults()));
    }

    /** Writes an interval whose risk is not known: its times, its elements and its notices. */
    public static ObjectNode interval(Interval interval) {
        return putSpan(Json.object(), interval.start(), interval.end(), interval.elements())
                .set("maintenances", ids(interval.windows()));
    }

    public static ObjectNode interval(IntervalRisk interval, boolean withResults) {
        ObjectNode object = interval(interval.interval())
                .put("risk", interval.risk().toString())
                .put("conflict", !interval.conflicts().isEmpty());
        object.set("isolated", Json.texts(interval.isolated()));
        object.set("conflicting", ids(interval.conflicting()));
        object.set("conflict_details", Json.array(interval.conflicts(), PlanJson::conflict));
        if (interval.moreConflicts()) {
            object.put("more_conflicts", true);
        }
        object.set("affected", Json.array(interval.affected(), PlanJson::affected));
        if (withResults) {
            object.set("results", Json.array(interval.targets(), target -> ResultJson.write(target.outcome())));
        }
        return object;
    }

    private static ObjectNode conflict(Conflict conflict) {
        ObjectNode object = Json.object()
                .put("start", conflict.start().toString())
                .put("end", conflict.end().toString());
        object.set("maintenances", ids(conflict.windows()));
        object.set("isolated", Json.texts(conflict.isolated()));
        return object.set("affected", Json.array(conflict.targets(), PlanJson::affected));
    }

    private static ObjectNode affected(TargetRisk target) {
        ObjectNode object = Json.object()
                .put("target", target.outcome().target().id())
                .put("risk", target.risk().toString())
                .put("without_work", target.without().toString());
        if (target.outcome() instanceof Result result) {
            Json.putNumber(object, "unreliability", result.figure().unreliability());
            object.put("exact", result.figure().isExact());
        }
        return object;
    }

    private static ObjectNode window(Window window) {
        ObjectNode object = Json.object()
                .put("id", window.id())
                .put("provider", window.provider())
                .put("description", window.description());
        return putSpan(object, window.start(), window.end(), window.elements());
    }

    private static ObjectNode putSpan(ObjectNode object, Instant start, Instant end, List<ElementRef> elements) {
        return putElements(object.put("start", start.toString()).put("end", end.toString()), elements);
    }

    /** Adds the lists {@code links}, {@code nodes} and {@code risk_groups}. */
    public static ObjectNode putElements(ObjectNode object, List<ElementRef> elements) {
        for (ElementKind kind : ElementKind.values()) {
            ArrayNode ids = object.putArray(kind + "s");
            elements.stream().filter(element -> element.kind() == kind).forEach(element -> ids.add(element.id()));
        }
        return object;
    }

    private static ArrayNode ids(List<Window> windows) {
        return Json.texts(windows.stream().map(Window::id).distinct().toList());
    }
}
