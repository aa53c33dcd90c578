package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.netrel.json.Json;
import io.netrel.monitor.DaemonState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The answer to one request for a list that spans the replicas. It says which of them are missing or not ready. */
final class Listing {
    private static final int MAX_ITEMS = 1_000_000;

    private final Context context;
    private final String field;
    private final int limit;
    private final ArrayNode replicas = Json.array();

    /** How many items the other replicas left out, to keep within the limit. */
    private long omitted;

    Listing(Context context, DaemonState state, String field) {
        this.context = context;
        this.field = field;
        limit = limitOf(context);
        addReplica("self", state.whyNotReady());
    }

    static int limitOf(Context context) {
        return HttpExchanges.intParameter(context, "limit", MAX_ITEMS, MAX_ITEMS);
    }

    /** Sends the request to the other replicas, notes the state of each, and returns the items of each that answers. */
    List<List<JsonNode>> askOtherReplicas(ReplicaProxy proxy) {
        List<List<JsonNode>> lists = new ArrayList<>();
        for (ReplicaProxy.ReplicaResponse response : proxy.queryOtherReplicas(context)) {
            String replica = response.replica().toString();
            JsonNode body = response.body();
            if (body == null) {
                replicas.addObject()
                        .put("replica", replica)
                        .put("state", "missing")
                        .put("reason", response.failure());
            } else {
                addReplica(
                        replica,
                        Optional.ofNullable(body.at("/replicas/0/reason").textValue()));
                lists.add(body.path(field).valueStream().toList());
                omitted += body.path("total").asLong() - body.path(field).size();
            }
        }
        return lists;
    }

    /** Sends as many of the items as the request allows. */
    void send(List<JsonNode> items) throws IOException {
        ObjectNode listing = Json.object();
        listing.putArray(field).addAll(items.subList(0, Math.min(limit, items.size())));
        listing.put("total", items.size() + omitted)
                .put("complete", replicas.valueStream().noneMatch(status -> status.has("reason")));
        HttpExchanges.sendJson(context, listing.set("replicas", replicas));
    }

    private void addReplica(String replica, Optional<String> whyNotReady) {
        ObjectNode status = replicas.addObject()
                .put("replica", replica)
                .put("state", whyNotReady.isEmpty() ? "ready" : "not-ready");
        whyNotReady.ifPresent(reason -> status.put("reason", reason));
    }
}
