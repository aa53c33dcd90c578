package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.DaemonState.Replica;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Forwards requests to other replicas. A header marks a forwarded request, so that it is never forwarded again. */
final class ReplicaProxy {
    static final String FORWARDED_HEADER = "Netrel-Forwarded";

    private static final Duration LISTING_TIMEOUT = Duration.ofSeconds(4);
    private static final Duration FORWARD_TIMEOUT = Duration.ofSeconds(60);

    /** One replica's answer, or else the reason why its request failed. */
    record ReplicaResponse(
            Replica replica,
            @Nullable JsonNode body,
            @Nullable String failure) {}

    private final DaemonState state;
    private final DaemonClient client;
    private final String scheme;

    ReplicaProxy(DaemonState state, DaemonClient client, String scheme) {
        this.state = state;
        this.client = client;
        this.scheme = scheme;
    }

    /** Sends the request to all other replicas in parallel, and waits for their responses. */
    List<ReplicaResponse> queryOtherReplicas(Context context) {
        if (context.header(FORWARDED_HEADER) != null) {
            return List.of();
        }
        List<CompletableFuture<ReplicaResponse>> responses = state.otherReplicas().stream()
                .map(replica -> client.getAsync(copyRequest(context, replica), LISTING_TIMEOUT)
                        .handle((body, failure) -> new ReplicaResponse(
                                replica, body, failure == null ? null : DaemonClient.describeFailure(failure))))
                .toList();
        return responses.stream().map(CompletableFuture::join).toList();
    }

    /** Sends the request to the network's owner, and relays its response. */
    void forward(Context context, Replica owner) throws IOException, InterruptedException {
        if (context.header(FORWARDED_HEADER) != null) {
            throw new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, "the network is moving between replicas");
        }
        HttpRequest.Builder request = copyRequest(context, owner).timeout(FORWARD_TIMEOUT);
        if (context.method().equals(HandlerType.POST)) {
            request.header("Content-Type", HttpExchanges.JSON)
                    .POST(HttpRequest.BodyPublishers.ofByteArray(HttpExchanges.readBody(context)));
        }
        Optional.ofNullable(context.header("If-None-Match"))
                .filter(tag -> tag.matches("[ -~]+"))
                .ifPresent(tag -> request.header("If-None-Match", tag));
        HttpResponse<InputStream> response;
        try {
            response = client.send(request);
        } catch (IOException e) {
            throw new HttpProblem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "the network's replica " + owner + " does not answer: " + DaemonClient.describeFailure(e));
        }
        context.status(response.statusCode());
        for (String header : List.of("Content-Type", "ETag", "Cache-Control", "Retry-After")) {
            response.headers()
                    .firstValue(header)
                    .ifPresent(value -> context.res().setHeader(header, value));
        }
        context.result(response.body());
    }

    /** Builds the same request for a replica. The ids move to the query, where no proxy rewrites them. */
    private HttpRequest.Builder copyRequest(Context context, Replica replica) {
        Map<String, String> query = new LinkedHashMap<>();
        context.queryParamMap().keySet().forEach(name -> {
            query.put(name, Objects.requireNonNullElse(context.queryParam(name), ""));
        });
        context.pathParamMap().keySet().forEach(name -> query.put(name, HttpExchanges.pathId(context, name)));
        String path = context.endpoint().path.replaceAll("\\{\\w+}", "-");
        return client.request(URI.create(scheme + "://" + replica), path, query).header(FORWARDED_HEADER, "1");
    }
}
