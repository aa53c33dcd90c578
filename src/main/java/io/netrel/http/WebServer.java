package io.netrel.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.micrometer.core.instrument.Counter;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.model.BadInputException;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Inspector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the routes, the metrics and the console. It only reads: Kafka is the one way to change a network. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";
    private static final String NETWORK_PATH = "/api/v1/networks/{network}";
    private static final String ROUTE_ATTRIBUTE = "netrel.route";
    private static final int MAX_CONCURRENT_SCRAPES = 4;
    private static final int MAX_CONCURRENT_READS = 64;

    /**
     * The size of the thread pool before one thread is added for each what-if. It exceeds the sum of the other
     * concurrency limits, so that probes always find a thread.
     */
    private static final int BASE_THREADS = 128;

    private static final Map<String, String> SECURITY_HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'self'; require-trusted-types-for 'script'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "no-referrer",
            "Cache-Control",
            "no-store");

    private final List<String> paths = new ArrayList<>();
    private final HttpSettings settings;
    private final PrometheusMeterRegistry registry;
    private final HttpConnector connector;
    private final Javalin javalin;

    private WebServer(HttpSettings settings, DaemonState state, Inspector inspector, PrometheusMeterRegistry registry) {
        this.settings = settings;
        this.registry = registry;
        connector = new HttpConnector(settings);
        HttpSettings.Tls tls = settings.tls();
        DaemonClient client = new DaemonClient(settings.token(), tls == null ? List.of() : Pem.trustedByReplicas(tls));
        ReplicaProxy proxy = new ReplicaProxy(state, client, scheme());
        javalin = Javalin.create(config -> {
            configure(config);
            addRoutes(config.routes, state, inspector, proxy);
            addExceptionHandlers(config.routes);
        });
    }

    /**
     * Starts serving.
     *
     * @throws BadInputException if the address is taken, or the certificate or key cannot be used
     */
    public static WebServer start(
            HttpSettings settings, DaemonState state, Inspector inspector, PrometheusMeterRegistry registry) {
        WebServer web = new WebServer(settings, state, inspector, registry);
        var jetty = web.javalin.jettyServer().server();
        jetty.addConnector(web.connector.open(jetty));
        web.javalin.start();
        web.connector.watchCertificate();
        return web;
    }

    public int port() {
        return javalin.port();
    }

    /** Returns a URL at which this machine reaches the server, with no slash at its end. */
    public String url() {
        String host = HttpSettings.EVERY_ADDRESS.contains(settings.host()) ? "localhost" : settings.host();
        return scheme() + "://" + new DaemonState.Replica(host, port());
    }

    @Override
    public void close() {
        connector.stopWatchingCertificate();
        javalin.stop();
    }

    /** Returns the path of every route, so that a test can compare them with the OpenAPI document. */
    List<String> paths() {
        return List.copyOf(paths);
    }

    HttpConnector connector() {
        return connector;
    }

    private String scheme() {
        return settings.tls() == null ? "http" : "https";
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        QueuedThreadPool threads = new QueuedThreadPool(BASE_THREADS + settings.maxWhatIfs(), 4);
        threads.setName("netrel-http");
        threads.setStopTimeout(1000);
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(server -> server.setErrorHandler(new MalformedRequestHandler()));
        config.jetty.modifyServletContextHandler(
                handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
        config.routes.before(context -> SECURITY_HEADERS.forEach(context.res()::setHeader));
        config.routes.after(this::countRequest);
    }

    private void addRoutes(RoutesConfig routes, DaemonState state, Inspector inspector, ReplicaProxy proxy) {
        StaticAssets assets = new StaticAssets();
        addGet(routes, "/", assets::index);
        addGet(routes, "/console/{file}", assets::consoleFile);
        addGet(routes, "/api/v1/openapi.json", assets::openApi);
        addGet(routes, "/healthz", context -> probe(context, state.whyUnhealthy()));
        addGet(routes, "/readyz", context -> probe(context, state.whyUnhealthy().or(state::whyNotReady)));
        addGet(
                routes,
                "/metrics",
                authenticated(new ConcurrencyLimiter("scrapes", MAX_CONCURRENT_SCRAPES).wrap(this::scrape)));

        ConcurrencyLimiter reads = new ConcurrencyLimiter("API requests", MAX_CONCURRENT_READS);
        ListRoutes lists = new ListRoutes(state, inspector, proxy);
        DeliveryRoutes deliveries = new DeliveryRoutes(state, proxy);
        NetworkRoutes network = new NetworkRoutes(state, inspector, proxy, settings.maxWhatIfs());
        addGet(routes, "/api/v1/networks", authenticated(reads.wrap(lists::networks)));
        addGet(routes, "/api/v1/targets", authenticated(reads.wrap(lists::targets)));
        addGet(routes, "/api/v1/alerts", authenticated(reads.wrap(lists::alerts)));
        addGet(routes, "/api/v1/incidents", authenticated(reads.wrap(lists::incidents)));
        addGet(routes, "/api/v1/dead-letters", authenticated(reads.wrap(deliveries::deadLetters)));
        addGet(routes, "/api/v1/receipts/{id}", authenticated(reads.wrap(deliveries::receipt)));
        addGet(routes, NETWORK_PATH, authenticated(reads.wrap(network.topology())));
        addGet(routes, NETWORK_PATH + "/definition", authenticated(reads.wrap(network.definition())));
        addGet(routes, NETWORK_PATH + "/results", authenticated(reads.wrap(network.results())));
        addGet(routes, NETWORK_PATH + "/down", authenticated(reads.wrap(network.down())));
        addGet(routes, NETWORK_PATH + "/changes", authenticated(reads.wrap(network.changes())));
        addGet(routes, NETWORK_PATH + "/coverage", authenticated(reads.wrap(network.coverage())));
        addGet(routes, NETWORK_PATH + "/held", authenticated(reads.wrap(network.held())));
        addGet(routes, NETWORK_PATH + "/unmatched-ports", authenticated(reads.wrap(network.unmatchedPorts())));
        addGet(routes, NETWORK_PATH + "/targets/{target}", authenticated(network.target()));
        TimeRoutes time = new TimeRoutes(network);
        addGet(routes, NETWORK_PATH + "/maintenance", authenticated(reads.wrap(time.maintenance())));
        addGet(routes, NETWORK_PATH + "/report", authenticated(time.report()));
        addGet(routes, NETWORK_PATH + "/history", authenticated(time.history()));
        addGet(routes, NETWORK_PATH + "/learn", authenticated(time.learn()));
        routes.post(NETWORK_PATH + "/what-if", register(NETWORK_PATH + "/what-if", authenticated(network.whatIf())));
    }

    private void addGet(RoutesConfig routes, String path, Handler handler) {
        Handler registered = register(path, handler);
        routes.get(path, registered);
        // By default Javalin answers HEAD with 200 and skips the handler, even for /readyz.
        routes.addHttpHandler(HandlerType.HEAD, path, registered);
    }

    /** Records a route's path, and returns a handler that labels each request with it for the metrics. */
    private Handler register(String path, Handler handler) {
        paths.add(path);
        return context -> {
            context.attribute(ROUTE_ATTRIBUTE, path);
            handler.handle(context);
        };
    }

    private Handler authenticated(Handler handler) {
        String token = settings.token();
        if (token == null) {
            return handler;
        }
        return context -> {
            String[] words = Objects.requireNonNullElse(context.header("Authorization"), "")
                    .split(" +", 2);
            boolean bearer = words.length == 2 && words[0].equalsIgnoreCase("Bearer");
            if (!bearer
                    || !MessageDigest.isEqual(
                            words[1].getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
                context.header("WWW-Authenticate", "Bearer realm=\"netrel\"");
                throw new HttpProblem(
                        HttpStatus.UNAUTHORIZED, bearer ? "the bearer token is wrong" : "a bearer token is needed");
            }
            handler.handle(context);
        };
    }

    private void scrape(Context context) throws IOException {
        context.contentType(PROMETHEUS_TEXT);
        registry.scrape(context.outputStream());
    }

    private static void probe(Context context, Optional<String> failure) {
        if (failure.isPresent()) {
            throw new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, failure.get());
        }
        context.contentType("text/plain").result("ok\n");
    }

    private void countRequest(Context context) {
        Counter.builder("netrel.http.requests")
                .description("HTTP requests, by the pattern of their route.")
                .tag("route", Objects.requireNonNullElse(context.attribute(ROUTE_ATTRIBUTE), "none"))
                .tag("status", String.valueOf(context.statusCode()))
                .register(registry)
                .increment();
    }

    private static void addExceptionHandlers(RoutesConfig routes) {
        routes.exception(Exception.class, (failure, context) -> sendProblem(context, toProblem(failure, context)));
        routes.exception(HttpResponseException.class, (failure, context) -> {
            String route = Text.quote(context.method() + " " + context.path());
            sendProblem(
                    context,
                    new HttpProblem(failure.getStatus(), "there is no route " + route + "; see /api/v1/openapi.json"));
        });
    }

    private static HttpProblem toProblem(Exception failure, Context context) {
        if (failure instanceof HttpProblem problem) {
            return problem;
        }
        if (failure instanceof BadInputException) {
            return new HttpProblem(HttpStatus.BAD_REQUEST, failure.getMessage());
        }
        if (failure instanceof RefusedException) {
            return new HttpProblem(HttpStatus.UNPROCESSABLE_CONTENT, failure.getMessage());
        }
        if (failure instanceof TimeoutException || failure instanceof InterruptedException) {
            return new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, failure.getMessage());
        }
        if (failure instanceof IOException && !(failure instanceof com.fasterxml.jackson.core.JacksonException)) {
            return new HttpProblem(HttpStatus.BAD_REQUEST, "the connection broke off");
        }
        LOG.error("Answering {} failed", Text.quote(context.path()), failure);
        return new HttpProblem(HttpStatus.INTERNAL_SERVER_ERROR, "netrel failed to answer; its log has the cause");
    }

    private static void sendProblem(Context context, HttpProblem problem) {
        if (problem.isRetriable()) {
            context.header("Retry-After", "1");
        }
        context.status(problem.status()).contentType(HttpProblem.MEDIA_TYPE).result(problem.body());
    }

    /** Writes problem details for the requests that Jetty refuses before they reach a route. */
    private static final class MalformedRequestHandler extends ErrorHandler {
        @Override
        protected void generateResponse(
                Request request,
                Response response,
                int code,
                @Nullable String message,
                @Nullable Throwable cause,
                Callback callback) {
            response.getHeaders().put("Content-Type", HttpProblem.MEDIA_TYPE);
            response.write(true, ByteBuffer.wrap(new HttpProblem(code, code < 500 ? message : null).body()), callback);
        }
    }
}
