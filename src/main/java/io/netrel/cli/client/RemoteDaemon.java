package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.http.DaemonClient;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A running daemon, as a command asks it. Each request throws an {@link IOException} with a message for users. */
public record RemoteDaemon(URI url, DaemonClient client) {
    private static final int CONNECT_TIMEOUT_MILLIS = 1_000;

    /** Returns whether anything accepts a connection. This is much quicker than setting up an HTTP client. */
    public boolean isListening() {
        int defaultPort = url.getScheme().equals("https") ? 443 : 80;
        try (Socket socket = new Socket()) {
            socket.connect(
                    new InetSocketAddress(url.getHost(), url.getPort() < 0 ? defaultPort : url.getPort()),
                    CONNECT_TIMEOUT_MILLIS);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    /** Gets a route under {@code /api/v1/}. */
    public JsonNode get(String route, Map<String, String> query, Duration timeout) throws IOException {
        return client.get(url, "/api/v1/" + route, query, timeout);
    }

    /** Gets a route as {@link #get} does, with a failure's message that names the daemon. */
    JsonNode ask(String route, Map<String, String> query, Duration timeout) throws IOException {
        try {
            return get(route, query, timeout);
        } catch (IOException e) {
            throw new IOException(cannotAsk(e), e);
        }
    }

    /** Returns one of a network's lists, {@code down} or {@code held}, which is named as its route is. */
    public JsonNode list(String network, String name, Duration timeout) throws IOException {
        // In the query, any name arrives unchanged.
        return get("networks/-/" + name, Map.of("network", network), timeout).path(name);
    }

    public NetworkList networks(Duration timeout) throws IOException {
        return new NetworkList(get("networks", Map.of(), timeout));
    }

    /** Returns the network that is named, or else the only one. It is bad input if the daemon has no such network. */
    public String chooseNetwork(@Nullable String named, Duration timeout) throws IOException {
        return new NetworkList(ask("networks", Map.of(), timeout)).choose(named, url);
    }

    /** Returns the message for a request that failed. */
    public String cannotAsk(IOException failure) {
        return "cannot ask netrel at " + url + ": " + failure.getMessage();
    }
}
