package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.netrel.json.Json;
import io.netrel.model.Text;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Receipt;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The routes that tell what became of records: receipts and dead letters. Only the replica that dealt with a record
 * knows, so each route asks them all.
 */
final class DeliveryRoutes {
    private static final Comparator<JsonNode> NEWEST_FIRST = Comparator.comparing(
                    (JsonNode letter) -> Instant.parse(letter.path("time").asText()))
            .reversed();

    private final DaemonState state;
    private final ReplicaProxy proxy;

    DeliveryRoutes(DaemonState state, ReplicaProxy proxy) {
        this.state = state;
        this.proxy = proxy;
    }

    void receipt(Context context) throws IOException {
        String id = HttpExchanges.pathId(context, "id");
        Optional<Receipt> own = state.receipt(id);
        HttpExchanges.sendJson(context, own.isPresent() ? write(own.get()) : receiptOfOthers(context, id));
    }

    void deadLetters(Context context) throws IOException {
        Listing listing = new Listing(context, state, "dead_letters");
        List<JsonNode> letters = new ArrayList<>(state.deadLetters());
        listing.askOtherReplicas(proxy).forEach(letters::addAll);
        letters.sort(NEWEST_FIRST);
        listing.send(letters);
    }

    /** Fails with 404 only if every replica is ready and has no such receipt, and otherwise with 503. */
    private JsonNode receiptOfOthers(Context context, String id) {
        String noReceipt = "there is no receipt " + Text.quote(id);
        List<String> doubts = new ArrayList<>();
        state.whyNotReady().ifPresent(reason -> doubts.add("netrel is not ready: " + reason));
        for (ReplicaProxy.ReplicaResponse response : proxy.queryOtherReplicas(context)) {
            JsonNode body = response.body();
            if (body != null) {
                return body;
            }
            // Any other failure leaves the question open, even a 404 from a proxy or from a version without the route.
            if (!noReceipt.equals(response.failure())) {
                doubts.add("replica " + response.replica() + " cannot tell: " + response.failure());
            }
        }
        throw doubts.isEmpty()
                ? new HttpProblem(HttpStatus.NOT_FOUND, noReceipt)
                : new HttpProblem(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "receipt " + Text.quote(id) + " is not known yet, and " + String.join("; ", doubts));
    }

    private static ObjectNode write(Receipt receipt) {
        ObjectNode json = Json.object()
                .put("id", receipt.id())
                .put("outcome", receipt.fate().toString());
        Json.putText(json, "detail", receipt.detail());
        return json;
    }
}
