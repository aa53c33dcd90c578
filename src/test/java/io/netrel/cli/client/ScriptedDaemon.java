package io.netrel.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.netrel.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Gives set answers on a loopback port, to stand for a daemon of an earlier version or one that is in trouble. */
public final class ScriptedDaemon implements AutoCloseable {
    private record Answer(int status, String body) {}

    private final Map<String, Queue<Answer>> answers = new ConcurrentHashMap<>();
    private final HttpServer server;

    public ScriptedDaemon() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/api/v1/", this::respond);
        server.start();
    }

    /** Adds a route's next answer; its last one is repeated. Single quotes stand for double ones. */
    public ScriptedDaemon answer(String route, String json) {
        return add(route, new Answer(200, json.replace('\'', '"')));
    }

    public ScriptedDaemon fail(String route, int status, String detail) {
        return add(route, problem(status, detail));
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private ScriptedDaemon add(String route, Answer answer) {
        answers.computeIfAbsent("/api/v1/" + route, unused -> new ConcurrentLinkedQueue<>())
                .add(answer);
        return this;
    }

    private static Answer problem(int status, String detail) {
        return new Answer(status, Json.object().put("detail", detail).toString());
    }

    private void respond(HttpExchange exchange) throws IOException {
        Queue<Answer> script = answers.get(exchange.getRequestURI().getPath());
        Answer answer = problem(404, "there is no route");
        if (script != null) {
            answer = script.size() > 1 ? script.remove() : script.element();
        }
        byte[] body = answer.body().getBytes(UTF_8);
        try (exchange) {
            exchange.getResponseHeaders()
                    .set("Content-Type", answer.status() == 200 ? "application/json" : "application/problem+json");
            exchange.sendResponseHeaders(answer.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
