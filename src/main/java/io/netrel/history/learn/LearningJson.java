package io.netrel.history.learn;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.history.History;
import io.netrel.json.Durations;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes what was learnt. Estimates have four significant digits, and one that has no basis is absent. */
public final class LearningJson {
    private static final MathContext DIGITS = new MathContext(4);

    private LearningJson() {}

    public static ObjectNode write(Learnt learnt) {
        ObjectNode json = Json.object()
                .put("network", learnt.network)
                .put("from", learnt.from.toString())
                .put("to", learnt.to.toString())
                .put("estimated", true)
                .put("confidence", learnt.options.confidence())
                .put("flap_gap", Durations.format(learnt.options.flapGap()))
                .put("together_within", Durations.format(learnt.options.togetherWithin()))
                .put("skip_silent", learnt.options.skipSilent());
        putHours(json, "hours_with_data", learnt.data.hours());
        learnt.elements.stream()
                .map(figures -> figures.observed().lastChange())
                .filter(Objects::nonNull)
                .max(Long::compare)
                .ifPresent(last -> putHours(
                        json,
                        "quiet_hours_at_end",
                        learnt.data
                                .minus(new Spans.Builder()
                                        .add(learnt.from.toEpochMilli(), last)
                                        .build())
                                .hours()));
        json.set("no_data", Json.array(learnt.gaps, History.Gap::toJson));
        json.set("remarks", Json.texts(learnt.remarks));
        json.set("elements", Json.array(learnt.elements, LearningJson::element));
        json.set("candidate_risk_groups", Json.array(learnt.groups, LearningJson::group));
        json.set("links_with_risk_groups", Json.array(learnt.linksBesideGroups, LearningJson::element));
        json.set(
                "mass_outages",
                Json.array(
                        learnt.massOutages,
                        outage -> Json.object()
                                .put("time", Instant.ofEpochMilli(outage.time()).toString())
                                .put("links", outage.links())));
        return json;
    }

    private static ObjectNode element(Figures figures) {
        Observed observed = figures.observed();
        ElementRef ref = observed.element().ref();
        ObjectNode json = Json.object()
                .put(ref.kind().toString(), ref.id())
                .put("failures", observed.failures().size())
                .put("repairs", observed.repairs());
        putHours(json, "exposure_hours", observed.exposure().hours());
        json.put("silent", observed.silent()).put("basis", figures.basis().toString());
        putTimes(json, figures.pooled());
        putTimes(json.putObject("own"), figures.own());
        json.putObject("left_out")
                .put("flaps", observed.leftOut().flaps())
                .put("planned", observed.leftOut().planned())
                .put("shared", observed.leftOut().shared())
                .put("start_unseen", observed.leftOut().unseen());
        return json;
    }

    private static ObjectNode group(Learnt.Group group) {
        Candidate candidate = group.candidate();
        List<Link> links =
                candidate.links().stream().map(link -> (Link) link.element()).toList();
        List<Failure> failures = group.observed().failures();
        ObjectNode json = Json.object().put("id", group.observed().element().id());
        json.set("links", Json.texts(links.stream().map(Link::id).toList()));
        json.put("joint_failures", failures.size())
                .put("expected_by_chance", rounded(candidate.expected()))
                .put("p_value", rounded(Math.max(candidate.pValue(), 1e-300)))
                .put("first", Instant.ofEpochMilli(failures.get(0).start()).toString())
                .put(
                        "last",
                        Instant.ofEpochMilli(failures.get(failures.size() - 1).start())
                                .toString());
        json.set("shared_nodes", Json.texts(common(links, link -> List.of(link.from(), link.to()))));
        json.set("shared_risk_groups", Json.texts(common(links, Link::riskGroups)));
        putHours(json, "exposure_hours", group.observed().exposure().hours());
        putTimes(json, group.times());
        return json;
    }

    private static List<String> common(List<Link> links, Function<Link, List<String>> names) {
        List<String> common = new ArrayList<>(names.apply(links.get(0)));
        links.forEach(link -> common.retainAll(names.apply(link)));
        return common.stream().distinct().toList();
    }

    private static void putTimes(ObjectNode json, Figures.Times times) {
        putEstimate(json, "mtbf", times.mtbf());
        putEstimate(json, "mttr", times.mttr());
    }

    private static void putEstimate(ObjectNode json, String name, @Nullable Estimate estimate) {
        if (estimate != null) {
            Json.putNumber(json, name + "_hours", rounded(estimate.hours()));
            Json.putNumber(json, name + "_low_hours", rounded(estimate.low()));
            Json.putNumber(json, name + "_high_hours", rounded(estimate.high()));
        }
    }

    /** A measured time is not an estimate, and keeps its digits down to a few milliseconds. */
    private static void putHours(ObjectNode json, String field, double hours) {
        Json.putNumber(json, field, Math.round(hours * 1e6) / 1e6);
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }
}
