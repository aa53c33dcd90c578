package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Frequency;
import io.netrel.model.Link;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DownElement;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.MonitorJson;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Reporter;
import io.netrel.monitor.TargetStatus;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the JSON that the routes return for one {@link NetworkView}. */
final class NetworkViewJson {
    private static final Frequency NOT_YET = new Frequency.Unknown("not computed yet");

    private final NetworkView view;
    private final Map<String, List<String>> alertsByTarget;

    NetworkViewJson(NetworkView view) {
        this.view = view;
        alertsByTarget = view.firingAlerts().stream()
                .collect(Collectors.groupingBy(
                        Alert::target, Collectors.mapping(alert -> alert.name().toString(), Collectors.toList())));
    }

    ObjectNode results(Inspector inspector, boolean withPairs) {
        List<TargetStatus> targets = withFrequencies(inspector, Inspector.FREQUENCY_TIME_PER_REQUEST);
        return objectWithStanding().set("results", Json.array(targets, status -> result(status, withPairs)));
    }

    ObjectNode result(TargetStatus status, boolean withPairs) {
        ObjectNode result = statusJson(status, health(status), withPairs);
        return result.set(
                "alerts", Json.texts(alertsByTarget.getOrDefault(status.target().id(), List.of())));
    }

    /** Returns one target's result with its network's name, for a list that spans networks. */
    ObjectNode listItem(TargetStatus status) {
        return objectWithNetwork().setAll(result(status, false));
    }

    /** Returns every target as a {@link #listItem}, and spends about {@code time} at most on their frequencies. */
    Stream<JsonNode> listItems(Inspector inspector, Duration time) {
        return withFrequencies(inspector, time).stream().map(this::listItem);
    }

    /** Returns the outcomes of a what-if, each with the live unreliability. No alert fires in a what-if. */
    ObjectNode whatIf(List<Outcome> outcomes, boolean withPairs) {
        Map<String, Outcome> byTarget = new HashMap<>();
        outcomes.forEach(outcome -> byTarget.put(outcome.target().id(), outcome));
        return objectWithNetwork().put("what_if", true).set("results", Json.array(view.targets(), live -> {
            Outcome outcome = byTarget.get(live.target().id());
            TargetStatus status = new TargetStatus(live.target(), outcome, live.baseline(), live.stale());
            ObjectNode result = statusJson(status, TargetHealth.of(status, false), withPairs);
            if (live.outcome() instanceof Result now) {
                Json.putNumber(result, "live_unreliability", now.figure().unreliability());
            }
            return result;
        }));
    }

    ObjectNode summary() {
        Topology topology = view.topology();
        TargetHealth worst = view.targets().stream()
                .map(this::health)
                .min(Comparator.naturalOrder())
                .filter(health -> health != TargetHealth.OK)
                .orElse(view.isDefined() ? TargetHealth.OK : TargetHealth.UNDEFINED);
        ObjectNode summary = objectWithNetwork()
                .put("standing", worst.toString())
                .put("nodes", topology.nodes().size())
                .put("links", topology.links().size())
                .put("risk_groups", topology.riskGroups().size())
                .put("targets", view.targets().size())
                .put("down", topology.elements().stream().filter(Element::down).count())
                .put("alerts", view.firingAlerts().size())
                .put("incidents", view.incidents().size())
                .put("held", view.held().size())
                .put("unmatched_ports", view.unmatchedPorts().size())
                .put(
                        "unwatched_links",
                        topology.links().stream()
                                .filter(link -> view.reporters(link.id()).isEmpty())
                                .count());
        view.lastEvent().ifPresent(time -> summary.put("last_event", time.toString()));
        return summary;
    }

    ObjectNode down() {
        return objectWithStanding().set("down", Json.array(view.down(), NetworkViewJson::downElement));
    }

    ObjectNode coverage() {
        ObjectNode json = objectWithStanding();
        ArrayNode watched = json.putArray("watched");
        ArrayNode unwatched = json.putArray("unwatched");
        for (Link link : view.topology().links()) {
            List<String> reporters = view.reporters(link.id()).stream()
                    .sorted()
                    .map(Reporter::toString)
                    .toList();
            if (reporters.isEmpty()) {
                unwatched.addObject().put("link", link.id());
            } else {
                watched.addObject().put("link", link.id()).set("reported_by", Json.texts(reporters));
            }
        }
        return json.setAll(unmatchedPorts());
    }

    ObjectNode held() {
        return objectWithNetwork().set("held", Json.array(view.held(), this::heldElement));
    }

    ObjectNode unmatchedPorts() {
        return objectWithNetwork().set("unmatched_ports", Json.array(view.unmatchedPorts(), MonitorJson::write));
    }

    private List<TargetStatus> withFrequencies(Inspector inspector, Duration time) {
        Map<String, Frequency> frequencies = view.evaluated()
                .map(network -> inspector.frequencies(network, time))
                .orElse(Map.of());
        return view.targets().stream()
                .map(status -> status.outcome() instanceof Result result
                        ? new TargetStatus(
                                status.target(),
                                result.withFrequency(
                                        frequencies.getOrDefault(status.target().id(), NOT_YET)),
                                status.baseline(),
                                status.stale())
                        : status)
                .toList();
    }

    private TargetHealth health(TargetStatus status) {
        return TargetHealth.of(
                status, alertsByTarget.containsKey(status.target().id()));
    }

    private ObjectNode objectWithNetwork() {
        return Json.object().put("network", view.network());
    }

    /** Starts an answer in which an empty list would read as good news, so it says if the network is undefined. */
    private ObjectNode objectWithStanding() {
        ObjectNode json = objectWithNetwork();
        return view.isDefined() ? json : json.put("standing", TargetHealth.UNDEFINED.toString());
    }

    private ObjectNode heldElement(ElementRef element) {
        return ResultJson.element(element).put("reason", view.whyHeld(element));
    }

    private static ObjectNode downElement(DownElement down) {
        return ResultJson.element(down.element())
                .put("since", down.since().toString())
                .set("reported_by", Json.array(down.reportedBy(), NetworkViewJson::report));
    }

    private static ObjectNode report(DownElement.Report report) {
        ObjectNode json;
        if (report instanceof DownElement.ByEvent event) {
            json = event.origin().writeTo(Json.object().put("event", event.type()));
        } else if (report instanceof DownElement.ByPort port) {
            json = port.origin().writeTo(MonitorJson.write(port.port()));
        } else {
            json = ResultJson.element(((DownElement.ByElement) report).element());
        }
        return json.put("since", report.since().toString()).put("summary", report.summary());
    }

    private static ObjectNode statusJson(TargetStatus status, TargetHealth health, boolean withPairs) {
        ObjectNode object = MonitorJson.writeWithoutPairs(status).put("standing", health.toString());
        if (withPairs
                && status.outcome() instanceof Result result
                && result.target().kind().isFamily()) {
            // The pairs are serialised one by one as the response is sent. As a tree, those of a large network would
            // fill the heap.
            Iterable<ObjectNode> pairs =
                    () -> result.pairs().stream().map(ResultJson::pair).iterator();
            object.putPOJO("pairs", pairs);
        }
        return object;
    }
}
