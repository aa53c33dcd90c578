package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.netrel.model.Limits;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.MonitorJson;
import io.netrel.monitor.NetworkView;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that list networks, targets, alerts and incidents. Each merges the lists of all replicas, worst first. */
final class ListRoutes {
    private static final Comparator<JsonNode> BY_HEALTH = Comparator.comparing(TargetHealth::fromJson);
    private static final Comparator<JsonNode> BY_UNRELIABILITY =
            Comparator.comparingDouble(item -> -item.path("unreliability").asDouble());
    private static final Comparator<JsonNode> CRITICAL_FIRST =
            Comparator.comparing(alert -> !alert.path("severity").asText().equals("critical"));
    private static final Comparator<JsonNode> BY_NAME = Comparator.comparing(ListRoutes::networkOf)
            .thenComparing(item -> item.path("target").asText())
            .thenComparing(item -> item.path("alert").asText());

    private final DaemonState state;
    private final Inspector inspector;
    private final ReplicaProxy proxy;

    ListRoutes(DaemonState state, Inspector inspector, ReplicaProxy proxy) {
        this.state = state;
        this.inspector = inspector;
        this.proxy = proxy;
    }

    void networks(Context context) throws IOException {
        sendMergedList(context, "networks", BY_HEALTH, view -> Stream.of(new NetworkViewJson(view).summary()));
    }

    void targets(Context context) throws IOException {
        long deadline = System.nanoTime() + Inspector.FREQUENCY_TIME_PER_REQUEST.toNanos();
        sendMergedList(
                context,
                "targets",
                BY_HEALTH.thenComparing(BY_UNRELIABILITY),
                view -> new NetworkViewJson(view).listItems(inspector, Duration.ofNanos(deadline - System.nanoTime())));
    }

    void alerts(Context context) throws IOException {
        sendMergedList(
                context,
                "alerts",
                CRITICAL_FIRST.thenComparing(BY_UNRELIABILITY),
                view -> view.firingAlerts().stream().map(MonitorJson::write));
    }

    void incidents(Context context) throws IOException {
        int maxTargets = HttpExchanges.intParameter(context, "targets", Limits.TARGETS, Limits.TARGETS);
        sendMergedList(context, "incidents", IncidentsJson.WORST_FIRST, view -> IncidentsJson.open(view, maxTargets));
    }

    private void sendMergedList(
            Context context, String field, Comparator<JsonNode> order, Function<NetworkView, Stream<JsonNode>> itemsOf)
            throws IOException {
        String networkFilter = context.queryParam("network");
        Listing listing = new Listing(context, state, field);
        List<JsonNode> items = state.networks().stream()
                .filter(view -> networkFilter == null || view.network().equals(networkFilter))
                .flatMap(itemsOf)
                .collect(Collectors.toCollection(ArrayList::new));
        for (List<JsonNode> others : listing.askOtherReplicas(proxy)) {
            // While a network moves, two replicas may both report it.
            Set<String> listedNetworks =
                    items.stream().map(ListRoutes::networkOf).collect(Collectors.toSet());
            others.stream()
                    .filter(item -> !listedNetworks.contains(networkOf(item)))
                    .forEach(items::add);
        }
        items.sort(order.thenComparing(BY_NAME));
        listing.send(items);
    }

    private static String networkOf(JsonNode item) {
        return item.path("network").asText();
    }
}
