package io.netrel.alertmanager;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.json.Durations;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls {@code /api/v2/alerts} of one Alertmanager replica. Only one thread may use it. */
final class ReplicaClient {
    static final int MAX_ALERTS_PER_REQUEST = 200;

    /** A client whose own thread has died fails every request, so a failure replaces it, at most this often. */
    private static final Duration CLIENT_RENEWAL = Duration.ofSeconds(30);

    final URI replica;

    private final String alertsUrl;
    private final @Nullable String authorization;
    private final Supplier<HttpClient> clients;
    private final Duration timeout;
    private HttpClient client;
    private Instant clientTrustedUntil = Instant.MIN;

    ReplicaClient(URI replica, @Nullable String authorization, Supplier<HttpClient> clients, Duration timeout) {
        this.replica = replica;
        this.authorization = authorization;
        this.clients = clients;
        this.timeout = timeout;
        alertsUrl = replica.toString().replaceFirst("/*(api/v2/alerts/?)?$", "") + "/api/v2/alerts";
        client = clients.get();
    }

    /** Returns the status of the answer. */
    int post(List<PostableAlert> alerts, Instant now) throws IOException, InterruptedException {
        HttpRequest request = request(alertsUrl)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(
                        Json.bytes(Json.array(alerts, alert -> alert.toJson(now)))))
                .build();
        return await(client.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
                .statusCode();
    }

    /** Starts to ask for the firing alerts that have this label, silenced and inhibited ones too. */
    Future<HttpResponse<byte[]>> list(String label, String value) {
        String filter = URLEncoder.encode(label + "=\"" + value + "\"", UTF_8);
        return client.sendAsync(
                request(alertsUrl + "?filter=" + filter).build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    /** A request's own timeout would cover the headers of the answer, but not its body. */
    <T> T await(Future<T> answer) throws IOException, InterruptedException {
        try {
            return answer.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (TimeoutException e) {
            throw new IOException("it gives no whole answer within " + Durations.format(timeout), e);
        } finally {
            answer.cancel(true);
        }
    }

    void renewAfterFailure(Instant now) {
        if (now.isAfter(clientTrustedUntil)) {
            client = clients.get();
            clientTrustedUntil = now.plus(CLIENT_RENEWAL);
        }
    }

    /** Returns why a request has failed, for the log. */
    static String reason(Exception failure) {
        return failure instanceof ConnectException
                ? "nothing accepts connections there"
                : Text.printable(String.valueOf(failure.getMessage()));
    }

    private HttpRequest.Builder request(String url) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url));
        return authorization == null ? request : request.header("Authorization", authorization);
    }
}
