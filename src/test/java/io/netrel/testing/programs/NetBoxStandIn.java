package io.netrel.testing.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.netrel.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** A loopback server that lists objects as NetBox's REST API does: with a token, filters, fields and pages. */
public final class NetBoxStandIn implements AutoCloseable {
    public static final String TOKEN = "0123456789abcdef0123456789abcdef01234567";

    public record Answer(int status, String body, Map<String, String> headers) {
        public static Answer of(int status, String body) {
            return new Answer(status, body, Map.of());
        }
    }

    public final NetBoxRecords records = new NetBoxRecords();
    public final List<URI> requests = new CopyOnWriteArrayList<>();

    public volatile String authorization = "Token " + TOKEN;

    /** NetBox's setting MAX_PAGE_SIZE. */
    public volatile int maxPageSize = 1_000;

    /** Whether it knows the parameter {@code start}, as NetBox does from version 4.6. */
    public volatile boolean hasCursors;

    /** Takes a request and its right answer, and gives the answer to send. */
    public volatile BiFunction<URI, Answer, Answer> fault = (request, answer) -> answer;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public NetBoxStandIn() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        URI request = exchange.getRequestURI();
        requests.add(request);
        String sent = exchange.getRequestHeaders().getFirst("Authorization");
        Answer answer = fault.apply(
                request,
                authorization.equals(sent)
                        ? list(request)
                        : Answer.of(
                                403,
                                "{\"detail\": \""
                                        + (sent == null
                                                ? "Authentication credentials were not provided."
                                                : "Invalid token")
                                        + "\"}"));
        byte[] body = answer.body().getBytes(UTF_8);
        exchange.getResponseHeaders().add("Connection", "close");
        answer.headers().forEach(exchange.getResponseHeaders()::add);
        exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private Answer list(URI request) {
        if (!request.getPath().matches("/api/(dcim|circuits|wireless)/[a-z-]+/")) {
            return Answer.of(404, "<html>Page Not Found</html>");
        }
        Map<String, List<String>> query = new LinkedHashMap<>();
        for (String parameter : request.getQuery().split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            query.computeIfAbsent(parts[0], any -> new ArrayList<>()).add(parts[1]);
        }
        boolean byCursor = hasCursors && query.containsKey("start");
        int limit = Math.min(maxPageSize, number(query, "limit", 50));
        int offset = number(query, "offset", 0);
        List<ObjectNode> matching = records.list(request.getPath().replaceAll("^/api/|/$", "")).stream()
                .filter(object -> matches(object, query))
                .filter(object -> !byCursor || object.path("id").asInt() >= number(query, "start", 0))
                .toList();
        List<ObjectNode> results = matching.stream().skip(offset).limit(limit).toList();
        boolean hasNext = byCursor ? results.size() == limit : offset + limit < matching.size();
        if (hasNext) {
            int next = byCursor ? results.get(limit - 1).path("id").asInt() + 1 : offset + limit;
            query.put(byCursor ? "start" : "offset", List.of("" + next));
        }
        ObjectNode page = Json.object()
                .put("count", byCursor ? null : (Integer) matching.size())
                .put("next", hasNext ? url() + request.getPath() + "?" + encode(query) : null)
                .putNull("previous");
        page.set(
                "results",
                Json.array(
                        results,
                        object -> query.containsKey("fields")
                                ? object.deepCopy()
                                        .retain(query.get("fields").get(0).split(","))
                                : object));
        return Answer.of(200, page.toString());
    }

    /** Like NetBox, it ignores a filter that it does not know. */
    private static boolean matches(JsonNode object, Map<String, List<String>> query) {
        return Map.of(
                        "id",
                        object.path("id").asText(),
                        "device_id",
                        object.at("/device/id").asText(),
                        "label",
                        object.path("label").asText(),
                        "cabled",
                        "" + object.hasNonNull("cable"))
                .entrySet()
                .stream()
                .allMatch(field -> !query.containsKey(field.getKey())
                        || query.get(field.getKey()).contains(field.getValue()));
    }

    private static int number(Map<String, List<String>> query, String name, int otherwise) {
        return query.containsKey(name) ? Integer.parseInt(query.get(name).get(0)) : otherwise;
    }

    private static String encode(Map<String, List<String>> query) {
        return query.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(value -> entry.getKey() + "=" + value))
                .collect(Collectors.joining("&"));
    }
}
