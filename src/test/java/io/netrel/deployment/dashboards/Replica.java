package io.netrel.deployment.dashboards;

import io.netrel.alertmanager.Alertmanager;
import io.netrel.alertmanager.AlertmanagerSettings;
import io.netrel.http.Site;
import io.netrel.http.WebServer;
import io.netrel.metrics.DaemonMetrics;
import io.netrel.metrics.MetricsSettings;
import io.netrel.model.Refusal;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.TargetStatus;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A daemon without Kafka that serves its real metrics. A test can put it in states that otherwise need a broker. */
final class Replica implements AutoCloseable {
    final LocalDaemon daemon = new LocalDaemon();

    /** Changes each network's view before it is exported. */
    volatile UnaryOperator<NetworkView> viewChange = UnaryOperator.identity();

    /** Views that it exports beside its own, as during a failover. */
    volatile List<NetworkView> otherViews = List.of();

    private final DaemonMetrics metrics = new DaemonMetrics();
    private final WebServer server;
    private final Alertmanager pusher;
    private final String address;
    private boolean closed;

    Replica(String alertmanager) {
        DaemonState state = overriding(
                DaemonState.class,
                daemon,
                "networks",
                () -> Stream.concat(daemon.networks().stream().map(viewChange), otherViews.stream())
                        .toList());
        Inspector inspector = new Inspector();
        metrics.watch(state, inspector, MetricsSettings.DEFAULT);
        // LocalDaemon counts events itself, so the meters that the pipeline would create are created here.
        metrics.input("netrel.events").recordRead();
        metrics.event("topology", Fate.APPLIED);
        server = WebServer.start(Site.settings(0, null, null), state, inspector, metrics.registry());
        address = "127.0.0.1:" + server.port();
        pusher = new Alertmanager(
                new AlertmanagerSettings(List.of(URI.create(alertmanager)), server.url(), null, null),
                state,
                metrics.registry());
    }

    /** Returns its {@code instance} label. */
    String address() {
        return address;
    }

    static NetworkView stale(NetworkView view) {
        return overriding(
                NetworkView.class,
                view,
                "targets",
                () -> view.targets().stream().map(TargetStatus::asStale).toList());
    }

    static NetworkView refused(NetworkView view) {
        return overriding(
                NetworkView.class,
                view,
                "targets",
                () -> view.targets().stream()
                        .map(status -> new TargetStatus(
                                status.target(), new Refusal(status.target(), "too large"), null, false))
                        .toList());
    }

    static NetworkView unconfirmed(NetworkView view) {
        return overriding(NetworkView.class, view, "hasUnconfirmedReports", () -> true);
    }

    private static <T> T overriding(Class<T> type, T original, String name, Supplier<Object> result) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        method.getName().equals(name) ? result.get() : method.invoke(original, arguments)));
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            pusher.close();
            server.close();
            metrics.close();
        }
    }
}
