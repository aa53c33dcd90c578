package io.netrel.testing.programs;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.netrel.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** A loopback server that keeps the JSON that it is sent. */
public final class Webhook implements AutoCloseable {
    public final List<JsonNode> bodies = new CopyOnWriteArrayList<>();
    public final List<String> authorizations = new CopyOnWriteArrayList<>();

    /** Gives the status for a body. One that is not 200 is not kept. */
    public volatile ToIntFunction<JsonNode> answer = body -> 200;

    /** Gives the body for a GET, such as the alerts of a mock Alertmanager. With null, the status is 403. */
    public volatile Supplier<JsonNode> listing = () -> null;

    private final HttpServer server;

    public Webhook() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            if (exchange.getRequestMethod().equals("GET")) {
                list(exchange);
                return;
            }
            JsonNode body = Json.parse(exchange.getRequestBody().readAllBytes());
            authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            int status = answer.applyAsInt(body);
            if (status == 200) {
                bodies.add(body);
            }
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
    }

    private void list(HttpExchange exchange) throws IOException {
        JsonNode listed = listing.get();
        exchange.sendResponseHeaders(listed == null ? 403 : 200, 0);
        exchange.getResponseBody().write(listed == null ? new byte[0] : Json.bytes(listed));
        exchange.close();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
