package io.netrel.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.netrel.analysis.Evaluator;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.json.TopologyJson;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Limits;
import io.netrel.model.Refusal;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.TargetStatus;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The routes of one network. A request for a network that another replica owns is forwarded to it. */
final class NetworkRoutes {
    private static final int MAX_CUTS = 100;
    private static final int MAX_CONCURRENT_EXPLANATIONS = 16;

    /** Handles a request for a network that this replica owns. */
    interface LocalHandler {
        void handle(Context context, NetworkView view) throws Exception;
    }

    private record TopologyVersion(WeakReference<Topology> topology, String tag) {}

    private final Map<String, TopologyVersion> versions = new HashMap<>();
    private final DaemonState state;
    private final Inspector inspector;
    private final ReplicaProxy proxy;
    private final ConcurrencyLimiter whatIfLimiter;
    private final ConcurrencyLimiter explanationLimiter =
            new ConcurrencyLimiter("explanations", MAX_CONCURRENT_EXPLANATIONS);

    NetworkRoutes(DaemonState state, Inspector inspector, ReplicaProxy proxy, int maxWhatIfs) {
        this.state = state;
        this.inspector = inspector;
        this.proxy = proxy;
        whatIfLimiter = new ConcurrencyLimiter("what-ifs", maxWhatIfs);
    }

    Handler topology() {
        return localOrForwarded((context, view) -> {
            if (!HttpExchanges.respondIfNotModified(context, versionOf(view.topology()))) {
                HttpExchanges.sendJson(context, TopologyJson.write(view.topology()));
            }
        });
    }

    Handler definition() {
        return localOrForwarded((context, view) -> sendWithStaleness(
                context,
                Json.object().put("network", view.network()).set("definition", TopologyJson.write(view.definition()))));
    }

    Handler results() {
        return localOrForwarded((context, view) -> HttpExchanges.sendJson(
                context, new NetworkViewJson(view).results(inspector, HttpExchanges.wantsPairs(context))));
    }

    Handler down() {
        return localOrForwarded((context, view) -> sendWithStaleness(context, new NetworkViewJson(view).down()));
    }

    Handler changes() {
        return localOrForwarded(
                (context, view) -> sendWithStaleness(context, IncidentsJson.changes(view, Listing.limitOf(context))));
    }

    Handler coverage() {
        return localOrForwarded((context, view) -> sendWithStaleness(context, new NetworkViewJson(view).coverage()));
    }

    Handler held() {
        return localOrForwarded((context, view) -> HttpExchanges.sendJson(context, new NetworkViewJson(view).held()));
    }

    Handler unmatchedPorts() {
        return localOrForwarded(
                (context, view) -> HttpExchanges.sendJson(context, new NetworkViewJson(view).unmatchedPorts()));
    }

    Handler target() {
        return explanationLimiter.wrap(localOrForwarded(this::sendExplanation));
    }

    Handler whatIf() {
        return whatIfLimiter.wrap(localOrForwarded(this::sendWhatIf));
    }

    Handler localOrForwarded(LocalHandler handler) {
        return context -> {
            String network = HttpExchanges.pathId(context, "network");
            Optional<NetworkView> view = state.network(network);
            Optional<DaemonState.Replica> owner = state.remoteOwner(network);
            if (owner.isPresent()) {
                proxy.forward(context, owner.get());
            } else {
                handler.handle(context, view.orElseThrow(() -> unknownNetwork(network)));
            }
        };
    }

    /** Sends an answer, which is stale if it says so or if this replica is not ready. */
    void sendWithStaleness(Context context, ObjectNode json) throws IOException {
        Optional<String> whyStale = state.whyUnhealthy().or(state::whyNotReady);
        json.put("stale", whyStale.isPresent() || json.path("stale").asBoolean());
        whyStale.ifPresent(reason -> json.put("stale_reason", reason));
        HttpExchanges.sendJson(context, json);
    }

    private HttpProblem unknownNetwork(String network) {
        List<String> known = state.networks().stream()
                .filter(NetworkView::isDefined)
                .map(NetworkView::network)
                .toList();
        return state.whyNotReady()
                .map(reason -> new HttpProblem(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "network " + Text.quote(network) + " is not known yet, and netrel is not ready: " + reason))
                .orElseGet(() -> new HttpProblem(
                        HttpStatus.NOT_FOUND,
                        "there is no network " + Text.quote(network) + Text.suggestion(network, known)));
    }

    private void sendExplanation(Context context, NetworkView view) throws Exception {
        TargetStatus status = statusOf(view, HttpExchanges.pathId(context, "target"), HttpStatus.NOT_FOUND);
        String target = status.target().id();
        int maxCuts = HttpExchanges.intParameter(context, "cuts", Evaluator.DEFAULT_CUTS, MAX_CUTS);
        if (status.outcome() instanceof Refusal refusal) {
            throw new RefusedException(refusal.reason());
        }
        NetworkView.Evaluated evaluated = requireEvaluated(view);
        if (evaluated.topology().targets().stream()
                .noneMatch(known -> known.id().equals(target))) {
            throw stillCompiling(view);
        }
        ObjectNode json = new NetworkViewJson(view).listItem(status);
        Explanation explanation =
                inspector.explain(evaluated, target, maxCuts).withFrequency(inspector.frequency(evaluated, target));
        json.setAll(explanationJson(context, view, explanation));
        HttpExchanges.sendJson(context, json);
    }

    private void sendWhatIf(Context context, NetworkView view) throws Exception {
        boolean withPairs = HttpExchanges.wantsPairs(context);
        WhatIfRequest request = WhatIfRequest.read(HttpExchanges.readBody(context), view.topology());
        if (request.explain() != null) {
            statusOf(view, request.explain(), HttpStatus.BAD_REQUEST);
        }
        NetworkView.Evaluated evaluated = requireEvaluated(view);
        Set<ElementRef> changed = request.down().keySet();
        if (countPresent(evaluated.topology(), changed) < countPresent(view.topology(), changed)) {
            throw stillCompiling(view);
        }
        Inspector.WhatIf whatIf = inspector.whatIf(evaluated, request.down(), request.explain());
        ObjectNode json = new NetworkViewJson(view).whatIf(whatIf.outcomes(), withPairs);
        if (whatIf.explanation() != null) {
            json.set("explanation", explanationJson(context, view, whatIf.explanation()));
        }
        if (request.pages()) {
            json.setAll(IncidentsJson.whatIf(view.incidents(), view.incidentsIf(request.down())));
        }
        HttpExchanges.sendJson(context, json);
    }

    private static ObjectNode explanationJson(Context context, NetworkView view, Explanation explanation) {
        int maxElements = HttpExchanges.intParameter(context, "elements", Limits.ELEMENTS, Limits.ELEMENTS);
        return ResultJson.write(view.network(), explanation.withTop(maxElements));
    }

    private static long countPresent(Topology topology, Set<ElementRef> refs) {
        return topology.elements().stream()
                .map(Element::ref)
                .filter(refs::contains)
                .count();
    }

    private static TargetStatus statusOf(NetworkView view, String target, HttpStatus ifUnknown) {
        List<String> ids =
                view.targets().stream().map(status -> status.target().id()).toList();
        if (!ids.contains(target)) {
            throw new HttpProblem(
                    ifUnknown,
                    "network " + Text.quote(view.network()) + " has no target " + Text.quote(target)
                            + Text.suggestion(target, ids));
        }
        return view.targets().get(ids.indexOf(target));
    }

    private static NetworkView.Evaluated requireEvaluated(NetworkView view) {
        return view.evaluated().orElseThrow(() -> stillCompiling(view));
    }

    private static HttpProblem stillCompiling(NetworkView view) {
        return new HttpProblem(
                HttpStatus.SERVICE_UNAVAILABLE, "network " + Text.quote(view.network()) + " is still being compiled");
    }

    /**
     * Returns an ETag that stays the same while this object is the network's topology, so that a client that polls an
     * unchanged network is not sent it again.
     */
    private synchronized String versionOf(Topology topology) {
        TopologyVersion version = versions.get(topology.network());
        if (version == null || !version.topology().refersTo(topology)) {
            versions.values().removeIf(old -> old.topology().refersTo(null));
            version = new TopologyVersion(
                    new WeakReference<>(topology), UUID.randomUUID().toString());
            versions.put(topology.network(), version);
        }
        return version.tag();
    }
}
