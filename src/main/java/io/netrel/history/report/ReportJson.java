package io.netrel.history.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.history.History;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.Figure;
import io.netrel.model.Frequency;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes what was measured beside what the definition predicts. */
public final class ReportJson {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final double NANOS_PER_YEAR = Figure.HOURS_PER_YEAR * 3600 * NANOS_PER_SECOND;

    private ReportJson() {}

    public static ObjectNode write(
            History history, Span span, DowntimeMeter meter, Function<Topology, List<Outcome>> predictor) {
        CauseFinder.explain(meter.changes, span, meter.accounts().values());
        Map<String, Outcome> predicted = predict(meter, predictor);
        ObjectNode report = Json.object()
                .put("network", history.network())
                .put("from", span.from().toString())
                .put("to", span.to().toString())
                .put("until", span.until().toString())
                .put("complete", span.gaps().isEmpty());
        report.set("no_data", Json.array(span.gaps(), History.Gap::toJson));
        report.set("remarks", Json.texts(history.remarks(span.from(), span.until())));
        report.put("step_seconds", span.step().toSeconds());
        return report.set(
                "results",
                Json.array(
                        meter.accounts().values(),
                        account -> result(account, predicted.get(account.target.id()), span)));
    }

    private static Map<String, Outcome> predict(DowntimeMeter meter, Function<Topology, List<Outcome>> predictor) {
        Topology last = meter.lastDefinition();
        List<Target> reported = last.targets().stream()
                .filter(target -> meter.accounts().containsKey(target.id()))
                .toList();
        return reported.isEmpty()
                ? Map.of()
                : predictor.apply(last.withTargets(reported)).stream()
                        .collect(Collectors.toMap(outcome -> outcome.target().id(), outcome -> outcome));
    }

    private static ObjectNode result(Account account, @Nullable Outcome predicted, Span span) {
        ObjectNode result = Json.object().put("target", account.target.id()).put("outages", account.outageCount);
        result.set("downtime_seconds", seconds(account.down));
        result.set("planned_downtime_seconds", seconds(account.planned));
        result.set("unplanned_downtime_seconds", seconds(account.down - account.planned));
        long withData = account.counted - account.withoutData;
        long whole = withData == 0 ? 0 : account.counted;
        putAvailability(result, "measured_availability", account.down, whole);
        putAvailability(result, "availability_with_data", account.down, withData);
        putAvailability(result, "availability_without_planned", account.down - account.planned, whole);
        result.set("counted_seconds", seconds(account.counted));
        result.set("no_data_seconds", seconds(account.withoutData));
        if (account.counted == 0 && account.refusal != null) {
            result.put("refused", account.refusal);
        } else if (account.counted < span.length()) {
            result.put(
                    "partly_counted",
                    account.refusal == null
                            ? "it was defined for only part of the period"
                            : "it was refused for part of the period: " + account.refusal);
        }
        if (predicted instanceof Result prediction) {
            putPrediction(result, prediction, withData);
        }
        BigDecimal objective = account.target.alerting().objective();
        if (objective != null) {
            result.put("objective", objective);
        }
        BigDecimal judged = withData == 0 ? null : objective;
        Duration ahead = Duration.between(span.until(), span.to());
        result.put("objective_met", judged == null ? null : meets(account, judged, ahead));
        if (!ahead.isZero()) {
            result.put("objective_met_so_far", judged == null ? null : meets(account, judged, Duration.ZERO));
        }
        ArrayNode steps = result.putArray("downtime_steps");
        for (long down : account.downByStep) {
            steps.add(seconds(down));
        }
        result.set("outage_list", Json.array(account.kept(), outage -> outage(outage, span)));
        return result.put("outages_omitted", account.outageCount - account.keptCount());
    }

    private static void putAvailability(ObjectNode result, String field, long down, long whole) {
        if (whole == 0) {
            result.putNull(field);
        } else {
            double availability = (double) (whole - down) / whole;
            Json.putNumber(result, field, down > 0 ? Math.min(availability, Math.nextDown(1.0)) : availability);
        }
    }

    private static void putPrediction(ObjectNode result, Result prediction, long withData) {
        Json.putNumber(result, "predicted_availability", prediction.figure().reliability());
        result.put("predicted_exact", prediction.figure().isExact());
        if (prediction.target().kind().isFamily()) {
            result.put("predicted_for_worst_pair", true);
        }
        if (prediction.frequency() instanceof Frequency.Known known && withData > 0) {
            Json.putNumber(result, "predicted_outages", known.outagesPerYear() * withData / NANOS_PER_YEAR);
        }
    }

    /**
     * Returns null if the answer depends on the time with no data, or on the time ahead. Decimals keep a downtime at the
     * limit within it.
     */
    private static @Nullable Boolean meets(Account account, BigDecimal objective, Duration ahead) {
        BigDecimal open = BigDecimal.valueOf(ahead.getSeconds(), -9).add(BigDecimal.valueOf(ahead.getNano()));
        BigDecimal needed = objective.multiply(open.add(BigDecimal.valueOf(account.counted)));
        long notOut = account.counted - account.down;
        if (open.add(BigDecimal.valueOf(notOut)).compareTo(needed) < 0) {
            return false;
        }
        return BigDecimal.valueOf(notOut - account.withoutData).compareTo(needed) >= 0 ? Boolean.TRUE : null;
    }

    private static ObjectNode outage(Outage outage, Span span) {
        ObjectNode object = Json.object()
                .put("start", span.time(outage.start).toString())
                .put("end", span.time(outage.end).toString());
        object.set("seconds", seconds(outage.length));
        object.set("planned_seconds", seconds(outage.planned));
        object.put("ongoing", outage.ongoing);
        object.set("causes", Json.array(outage.causes, ResultJson::element));
        if (outage.lastDown != null) {
            object.set("last_down", ResultJson.element(outage.lastDown));
        }
        object.set("maintenances", Json.texts(outage.maintenances));
        putIfTrue(object, "began_earlier", outage.beganEarlier);
        putIfTrue(object, "by_definition", outage.byDefinition);
        putIfTrue(object, "more_causes", outage.hasMoreCauses);
        return object;
    }

    private static void putIfTrue(ObjectNode object, String field, boolean value) {
        if (value) {
            object.put(field, true);
        }
    }

    private static JsonNode seconds(long nanos) {
        return nanos % NANOS_PER_SECOND == 0
                ? LongNode.valueOf(nanos / NANOS_PER_SECOND)
                : DoubleNode.valueOf(BigDecimal.valueOf(nanos, 9).doubleValue());
    }
}
