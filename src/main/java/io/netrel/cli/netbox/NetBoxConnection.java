package io.netrel.cli.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.http.DaemonClient;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Gets JSON from NetBox, and tries again after a failure that may be temporary. It follows no redirect, so the token
 * goes only where it is sent. No message holds the token, even if the server repeats it.
 */
final class NetBoxConnection {
    static final int MAX_ATTEMPTS = 4;
    private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(1);
    private static final List<Integer> RETRIABLE_STATUSES = List.of(408, 429, 500, 502, 503, 504);

    private final HttpClient client;
    private final @Nullable String token;
    private final Duration timeout;
    private final Duration firstBackoff;

    NetBoxConnection(HttpClient client, @Nullable String token, Duration timeout, Duration firstBackoff) {
        this.client = client;
        this.token = token;
        this.timeout = timeout;
        this.firstBackoff = firstBackoff;
    }

    /** NetBox has answered that it will not give what was asked for. Asking again would not help. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** Whether the list does not exist or may not be read, as opposed to the request being wrong. */
        final boolean isUnavailable;

        private Refusal(String message, boolean isUnavailable) {
            super(message);
            this.isUnavailable = isUnavailable;
        }
    }

    /** Returns a failure at run time, whose message is for users. */
    static UncheckedIOException failure(String message) {
        return new UncheckedIOException(message, new IOException(message));
    }

    JsonNode get(URI url) throws InterruptedException {
        String list = url.toString().replaceFirst("\\?.*", "");
        Duration backoff = firstBackoff;
        for (int attempt = 1; ; attempt++) {
            String reason;
            Duration pause = backoff;
            try {
                HttpResponse<byte[]> response = send(url);
                if (!RETRIABLE_STATUSES.contains(response.statusCode())) {
                    return parse(response, list);
                }
                reason = "it answered with HTTP status " + response.statusCode();
                pause = retryAfter(response, backoff);
            } catch (ExecutionException | TimeoutException e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                if (cause instanceof LimitedBody.TooLarge) {
                    throw new Refusal(list + ": " + cause.getMessage() + "; add limit=100 to the URL", false);
                } else if (cause instanceof SSLException) {
                    throw failure(list + ": " + DaemonClient.describeFailure(cause) + "; --netbox-ca-file names a CA");
                }
                reason = DaemonClient.describeFailure(cause);
            }
            if (attempt == MAX_ATTEMPTS || pause.compareTo(MAX_RETRY_AFTER) > 0) {
                throw failure(list + ": NetBox cannot be read, because " + withoutToken(reason) + " (attempts: "
                        + attempt + ")");
            }
            Thread.sleep(pause.toMillis());
            backoff = backoff.multipliedBy(2);
        }
    }

    private HttpResponse<byte[]> send(URI url) throws InterruptedException, ExecutionException, TimeoutException {
        HttpRequest.Builder request = HttpRequest.newBuilder(url).header("Accept", "application/json");
        if (token != null) {
            // NetBox 4.5 added tokens with this prefix. Earlier versions know only the other keyword.
            request.header("Authorization", (token.startsWith("nbt_") ? "Bearer " : "Token ") + token);
        }
        CompletableFuture<HttpResponse<byte[]>> response = client.sendAsync(request.build(), head -> new LimitedBody());
        try {
            // A request's own timeout would not cover the body.
            return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            response.cancel(true);
        }
    }

    private static Duration retryAfter(HttpResponse<?> response, Duration otherwise) {
        return response.headers()
                .firstValue("Retry-After")
                .filter(seconds -> seconds.matches("\\d{1,9}"))
                .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                .orElse(otherwise);
    }

    private JsonNode parse(HttpResponse<byte[]> response, String list) {
        int status = response.statusCode();
        JsonNode body;
        try {
            body = Json.parse(response.body());
        } catch (BadInputException notJson) {
            body = Json.array();
        }
        if (status == 200 && body.isObject()) {
            return body;
        } else if (status == 200) {
            throw failure(list + ": the answer is not whole JSON, as NetBox's API gives it; it may be a login page");
        }
        String detail = body.isEmpty()
                ? ""
                : " " + Text.quote(withoutToken(body.path("detail").asText(body.toString())));
        String advice = switch (status) {
            case 400 -> "; check the URL's filters";
            case 401, 403 ->
                token == null
                        ? "; give a token in NETREL_NETBOX_TOKEN or --netbox-token-file"
                        : "; the token must be valid, and may need the permission to view this list";
            case 404 -> "; check the URL's path";
            default ->
                response.headers()
                        .firstValue("Location")
                        .map(to -> "; netrel follows no redirect, so name "
                                + Text.quote(withoutToken(to.replaceFirst("\\?.*", ""))) + " if that is your NetBox")
                        .orElse("");
        };
        throw new Refusal(
                list + ": NetBox answered with HTTP status " + status + detail + advice,
                status == 403 || status == 404);
    }

    private String withoutToken(String text) {
        return token == null ? text : text.replace(token, "[hidden]");
    }
}
