package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** An HTTP client for a daemon's API. It follows no redirect, so the token is sent only to the given address. */
public final class DaemonClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);

    private final @Nullable String token;
    private final List<X509Certificate> trusted;
    private @Nullable HttpClient client;

    /**
     * An answer other than the JSON that was asked for. Its cause is a {@link BadInputException} if the request was at
     * fault (status 400).
     */
    public static final class ErrorResponse extends IOException {
        private static final long serialVersionUID = 1L;

        private final HttpProblem problem;

        private ErrorResponse(HttpProblem problem) {
            super(
                    describeFailure(problem),
                    problem.status() == 400 ? new BadInputException(describeFailure(problem), problem) : problem);
            this.problem = problem;
        }

        /** Returns whether the daemon has no such route, as when it is an earlier version. */
        public boolean isUnknownRoute() {
            return problem.status() == 404 && String.valueOf(getMessage()).startsWith("there is no route");
        }

        /** Returns whether the same request may succeed later: the daemon is busy, or lacks the resource so far. */
        public boolean mayBeTemporary() {
            return problem.isRetriable() || (problem.status() == 404 && !isUnknownRoute());
        }
    }

    DaemonClient(@Nullable String token, List<X509Certificate> trusted) {
        this.token = token;
        this.trusted = trusted;
    }

    /** Returns a client that trusts the certificates in {@code caFile}, or the JVM's if that is null. */
    public static DaemonClient of(@Nullable String token, @Nullable Path caFile) {
        if (token != null) {
            HttpSettings.checkToken(token);
        }
        return new DaemonClient(token, caFile == null ? List.of() : Pem.certificates(caFile));
    }

    /**
     * Sends a GET request, and returns the JSON of the response.
     *
     * @throws IOException with a message for users
     */
    public JsonNode get(URI daemon, String path, Map<String, String> query) throws IOException {
        return get(daemon, path, query, REQUEST_TIMEOUT);
    }

    /**
     * Sends a GET request, and returns the JSON of the response if it arrives within {@code timeout}.
     *
     * @throws IOException with a message for users; an {@link ErrorResponse} if there was an answer
     */
    public JsonNode get(URI daemon, String path, Map<String, String> query, Duration timeout) throws IOException {
        return await(request(daemon, path, query), timeout);
    }

    /** Does the same with a POST request that has a JSON body. */
    public JsonNode post(URI daemon, String path, Map<String, String> query, JsonNode body, Duration timeout)
            throws IOException {
        return await(
                request(daemon, path, query)
                        .header("Content-Type", HttpExchanges.JSON)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body))),
                timeout);
    }

    private JsonNode await(HttpRequest.Builder request, Duration timeout) throws IOException {
        try {
            return getAsync(request, timeout).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof HttpProblem problem
                    ? new ErrorResponse(problem)
                    : new IOException(describeFailure(e), e);
        }
    }

    HttpRequest.Builder request(URI daemon, String path, Map<String, String> query) {
        StringJoiner parameters = new StringJoiner("&", "?", "").setEmptyValue("");
        query.forEach((name, value) -> parameters.add(encode(name) + "=" + encode(value)));
        URI uri = URI.create(daemon.toString().replaceFirst("/+$", "") + path + parameters);
        HttpRequest.Builder request = HttpRequest.newBuilder(uri);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    HttpResponse<InputStream> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return client().send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    }

    CompletableFuture<JsonNode> getAsync(HttpRequest.Builder request, Duration timeout) {
        // The request's own timeout closes the connection, but does not cover the body. orTimeout does.
        return client().sendAsync(request.timeout(timeout).build(), HttpResponse.BodyHandlers.ofByteArray())
                .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(DaemonClient::parseResponse);
    }

    /** Returns why a request failed, in words for users. */
    public static String describeFailure(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        Throwable root = ExceptionUtils.getRootCause(cause);
        if (cause instanceof HttpTimeoutException || cause instanceof TimeoutException) {
            return "it timed out";
        }
        if (root instanceof UnresolvedAddressException) {
            return "its host name is unknown";
        }
        if (cause instanceof ConnectException) {
            return "nothing accepts connections there";
        }
        String message = Text.printable(String.valueOf(root.getMessage()));
        if (cause instanceof SSLException) {
            return message.contains("certification path") || message.contains("trust anchors")
                    ? "its certificate is not signed by a trusted CA"
                    : "TLS failed: " + message;
        }
        return cause instanceof IOException ? "it sent no HTTP answer; if it serves TLS, use https" : message;
    }

    private static JsonNode parseResponse(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        String type = response.headers().firstValue("Content-Type").orElse("");
        if (status == 200 && type.startsWith(HttpExchanges.JSON)) {
            return Json.parse(response.body());
        }
        throw new HttpProblem(
                status,
                type.startsWith(HttpProblem.MEDIA_TYPE)
                        ? Json.parse(response.body()).path("detail").asText()
                        : "it does not answer as netrel does (HTTP status " + status + ")");
    }

    /** Creates the client on first use, because it costs a thread and a lone replica never needs it. */
    private synchronized HttpClient client() {
        if (client == null) {
            HttpClient.Builder builder =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
            client = (trusted.isEmpty() ? builder : builder.sslContext(Pem.trusting(trusted))).build();
        }
        return client;
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
