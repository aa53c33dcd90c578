package io.netrel.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Figure;
import io.netrel.model.Frequency;
import io.netrel.model.NodePair;
import io.netrel.model.Outcome;
import io.netrel.model.PairResult;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes results and explanations for commands, HTTP routes and the results topic. */
public final class ResultJson {
    private ResultJson() {}

    /** Writes {@code {"network": ..., "results": [...]}}. */
    public static ObjectNode write(String network, List<? extends Outcome> outcomes) {
        ObjectNode object = Json.object().put("network", network);
        return object.set("results", Json.array(outcomes, ResultJson::write));
    }

    /**
     * Writes one outcome, with a family's {@code pairs}. A refusal has its reason in {@code refused}, and no figure.
     */
    public static ObjectNode write(Outcome outcome) {
        ObjectNode object = writeWithoutPairs(outcome);
        if (outcome instanceof Result result && result.target().kind().isFamily()) {
            object.set("pairs", Json.array(result.pairs(), ResultJson::pair));
        }
        return object;
    }

    /** Writes one outcome without a family's pairs, so that its size does not grow with the network. */
    public static ObjectNode writeWithoutPairs(Outcome outcome) {
        ObjectNode object = question(outcome.target());
        if (outcome instanceof Result result) {
            object.put("method", result.method().toString());
            putFigure(object, result.figure());
            putAccuracy(object, result.figure());
            object.put("disconnected", result.figure().disconnected());
            if (result.target().kind().isFamily()) {
                Json.putNumber(object, "mean_reliability", result.meanReliability());
            }
            putFrequency(object, result.frequency());
        } else {
            object.put("refused", ((Refusal) outcome).reason());
        }
        return object;
    }

    /** Writes the fields of a result that describe its target. A target that is not computed yet has only these. */
    public static ObjectNode question(Target target) {
        ObjectNode object = Json.object()
                .put("target", target.id())
                .put("kind", target.kind().toString());
        object.set("terminals", Json.texts(target.terminals()));
        TargetJson.putSourceDemandAndObjective(target, object);
        return object;
    }

    /** Writes the result without a family's pairs, followed by the fields of the explanation. */
    public static ObjectNode write(String network, Explanation explanation) {
        ObjectNode object = Json.object().put("network", network);
        object.setAll(writeWithoutPairs(explanation.result()));
        NodePair subject = explanation.subject();
        if (subject != null) {
            object.putObject("worst_pair").put("from", subject.from()).put("to", subject.to());
        }
        object.put("importances_exact", explanation.exact());
        object.set("importances", Json.array(explanation.importances(), ResultJson::importance));
        object.set("single_points_of_failure", Json.array(explanation.singlePointsOfFailure(), ResultJson::element));
        object.set("cuts", Json.array(explanation.cuts(), ResultJson::cut));
        object.set("repairs", Json.array(explanation.repairs(), ResultJson::repair));
        return object;
    }

    /** Writes the id under the name of its kind, as in {@code {"link": "bgd-krb"}}. */
    public static ObjectNode element(ElementRef element) {
        return Json.object().put(element.kind().toString(), element.id());
    }

    /** Reads what {@link #element} writes. It is empty if the item names no link, node or risk group. */
    public static Optional<ElementRef> elementOf(JsonNode item) {
        return Stream.of(ElementKind.values())
                .filter(kind -> item.has(kind.toString()))
                .findFirst()
                .map(kind -> new ElementRef(kind, item.path(kind.toString()).asText()));
    }

    public static ObjectNode pair(PairResult pair) {
        ObjectNode object = Json.object().put("from", pair.from()).put("to", pair.to());
        putFigure(object, pair.figure());
        if (!pair.figure().isExact()) {
            putAccuracy(object, pair.figure());
        }
        return object;
    }

    private static void putFigure(ObjectNode object, Figure figure) {
        Json.putNumber(object, "reliability", figure.reliability());
        Json.putNumber(object, "unreliability", figure.unreliability());
    }

    private static void putFrequency(ObjectNode object, @Nullable Frequency frequency) {
        if (frequency instanceof Frequency.Known known) {
            Json.putNumber(object, "outages_per_year", known.outagesPerYear());
            Json.putNumber(object, "mean_outage_hours", known.meanOutageHours());
        } else if (frequency instanceof Frequency.Unknown unknown) {
            object.put("no_frequency", unknown.reason());
        }
    }

    private static void putAccuracy(ObjectNode object, Figure figure) {
        object.put("exact", figure.isExact());
        ArrayNode interval = Json.array()
                .add(Double.isFinite(figure.lower()) ? figure.lower() : 0)
                .add(Double.isFinite(figure.upper()) ? figure.upper() : 1);
        if (figure.basis() == Figure.Basis.ESTIMATE) {
            object.put("confidence", Figure.CONFIDENCE).set("confidence_interval", interval);
        } else {
            object.set("unreliability_bounds", interval);
        }
        if (figure.basis() == Figure.Basis.APPROXIMATION) {
            object.put("approximate", true);
        }
    }

    private static ObjectNode importance(Explanation.Importance importance) {
        ObjectNode object = element(importance.element());
        Json.putNumber(object, "birnbaum", importance.birnbaum());
        Json.putNumber(object, "share", importance.share());
        Json.putNumber(object, "unreliability_if_down", importance.unreliabilityIfDown());
        return object;
    }

    private static ObjectNode cut(Explanation.Cut cut) {
        ObjectNode object = Json.object();
        object.set("elements", Json.array(cut.elements(), ResultJson::element));
        Json.putNumber(object, "probability", cut.probability());
        return object;
    }

    private static ObjectNode repair(Explanation.Repair repair) {
        ObjectNode object = element(repair.element());
        Json.putNumber(object, "unreliability_after", repair.unreliabilityAfter());
        return object;
    }
}
