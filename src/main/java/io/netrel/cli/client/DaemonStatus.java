package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.http.DaemonClient;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code netrel status} has read from a daemon. A part for which the daemon has no route is left empty. */
public final class DaemonStatus {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    /** Planned work costs a request for each network. */
    static final int MAX_NETWORKS_WITH_WORK = 100;

    private static final List<String> MILD_RISKS = List.of("safe", "unprotected");

    private final RemoteDaemon daemon;
    private final @Nullable String network;
    private final JsonNode targets;
    private final JsonNode alerts;
    private final @Nullable JsonNode incidents;
    private final NetworkList allNetworks;
    private final List<String> gaps = new ArrayList<>();

    /**
     * The items of one list over all networks, each with its {@code network}.
     *
     * @param total the number of items, including those that were not fetched
     */
    record Items(List<JsonNode> fetched, long total) {}

    /**
     * The planned work that needs attention, each item with its {@code network}.
     *
     * @param risky the coming intervals that are unsafe, or whose risk is not known, nearest first
     * @param unjudged the {@code reason} for each part of a notice that the intervals leave out
     */
    record Work(List<JsonNode> risky, List<JsonNode> unjudged) {}

    /** Reads the incidents, targets, alerts and networks: all, or those of one network. */
    public DaemonStatus(RemoteDaemon daemon, @Nullable String network) throws IOException {
        this.daemon = daemon;
        this.network = network;
        Map<String, String> query = network == null ? Map.of() : Map.of("network", network);
        try {
            targets = daemon.get("targets", query, TIMEOUT);
            alerts = daemon.get("alerts", query, TIMEOUT);
            allNetworks = daemon.networks(TIMEOUT);
        } catch (IOException e) {
            throw new IOException(daemon.cannotAsk(e), e);
        }
        incidents = fetchIncidents(query);
        Stream.of(incidents, targets, alerts, allNetworks.json())
                .filter(Objects::nonNull)
                .forEach(this::noteMissingReplicas);
    }

    public JsonNode targets() {
        return targets.path("targets");
    }

    /** Returns the open incidents; empty if they could not be read, or the daemon is a version without them. */
    Optional<JsonNode> incidents() {
        return Optional.ofNullable(incidents).map(listing -> listing.path("incidents"));
    }

    JsonNode alerts() {
        return alerts.path("alerts");
    }

    /** Returns the summaries, with the defined networks first, so that misspelt ones push no real one out of a list. */
    List<JsonNode> networks() {
        return allNetworks.summaries().stream()
                .filter(summary ->
                        network == null || NetworkList.nameOf(summary).equals(network))
                .sorted(Comparator.comparing(summary -> !NetworkList.isDefined(summary)))
                .toList();
    }

    NetworkList allNetworks() {
        return allNetworks;
    }

    /** Returns the reasons why what has been read so far may be incomplete or behind. */
    public List<String> gaps() {
        return gaps.stream().distinct().toList();
    }

    /** Returns a message if the one network that was asked for has no definition. */
    public Optional<String> whyUndefined() {
        if (network == null || allNetworks.defines(network)) {
            return Optional.empty();
        }
        return Optional.of("network " + Text.quote(network)
                + (allNetworks.isComplete() ? " is not defined" : " is not known to the replicas that are ready")
                + allNetworks.suggestion(network));
    }

    /** Fetches the details, and returns the whole status. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        incidents().ifPresent(open -> json.set("incidents", open));
        json.set("targets", targets());
        json.set("alerts", alerts());
        json.putArray("networks").addAll(networks());
        json.putArray("down").addAll(fetch("down", Integer.MAX_VALUE).fetched());
        json.putArray("held").addAll(fetch("held", Integer.MAX_VALUE).fetched());
        Work work = fetchWork();
        json.putArray("risky_work").addAll(work.risky());
        json.putArray("unjudged_work").addAll(work.unjudged());
        json.putArray("dead_letters").addAll(fetchDeadLetters());
        return json.put("complete", gaps.isEmpty());
    }

    /**
     * Fetches the list {@code down} or {@code held} of the first {@code maxNetworks} networks whose summaries count any
     * such item.
     */
    Items fetch(String list, int maxNetworks) {
        List<JsonNode> items = new ArrayList<>();
        long notFetched = 0;
        int requestsLeft = maxNetworks;
        for (JsonNode summary : networks()) {
            long count = summary.path(list).asLong();
            if (count == 0 || requestsLeft == 0) {
                notFetched += count;
                continue;
            }
            String name = NetworkList.nameOf(summary);
            try {
                requestsLeft--;
                for (JsonNode item : daemon.list(name, list, TIMEOUT)) {
                    items.add(named(name, item));
                }
            } catch (IOException e) {
                noteFailure("what is " + list + " in network " + Text.quote(name), e);
                notFetched += count;
                // Without an answer, each further request would take as long to fail.
                requestsLeft =
                        e instanceof DaemonClient.ErrorResponse error && !error.isUnknownRoute() ? requestsLeft : 0;
            }
        }
        return new Items(items, items.size() + notFetched);
    }

    Work fetchWork() {
        List<JsonNode> risky = new ArrayList<>();
        List<JsonNode> unjudged = new ArrayList<>();
        for (String name : definedNetworks().limit(MAX_NETWORKS_WITH_WORK).toList()) {
            try {
                JsonNode outlook = daemon.get("networks/-/maintenance", Map.of("network", name), TIMEOUT);
                Stream.concat(
                                outlook.path("intervals").valueStream(),
                                outlook.path("pending").valueStream())
                        .filter(interval ->
                                !MILD_RISKS.contains(interval.path("risk").asText()))
                        .forEach(interval -> risky.add(named(name, interval)
                                .put("stale", outlook.path("stale").asBoolean())));
                Stream.concat(
                                outlook.path("faults").valueStream().map(JsonNode::asText),
                                outlook.path("unmatched_details").valueStream().map(DaemonStatus::whyUnmatched))
                        .forEach(reason ->
                                unjudged.add(Json.object().put("network", name).put("reason", reason)));
            } catch (IOException e) {
                noteFailure("the planned work of network " + Text.quote(name), e);
                break;
            }
        }
        risky.sort(Comparator.comparing(interval -> StatusText.time(interval.path("start"))));
        return new Work(risky, unjudged);
    }

    private static String whyUnmatched(JsonNode name) {
        return "maintenance " + Text.quote(name.path("maintenance").asText()) + ": nothing in the network matches "
                + name.path("kind").asText() + " "
                + Text.quote(name.path("name").asText());
    }

    Stream<String> definedNetworks() {
        return networks().stream().filter(NetworkList::isDefined).map(NetworkList::nameOf);
    }

    List<JsonNode> fetchDeadLetters() {
        try {
            JsonNode letters = daemon.get("dead-letters", Map.of(), TIMEOUT);
            return letters.path("dead_letters").valueStream().toList();
        } catch (IOException e) {
            noteFailure("the dead letters", e);
            return List.of();
        }
    }

    private static ObjectNode named(String network, JsonNode item) {
        ObjectNode named = Json.object().put("network", network);
        item.properties().forEach(field -> named.set(field.getKey(), field.getValue()));
        return named;
    }

    private @Nullable JsonNode fetchIncidents(Map<String, String> query) {
        try {
            return daemon.get("incidents", query, TIMEOUT);
        } catch (IOException e) {
            noteFailure("the incidents", e);
            return null;
        }
    }

    private void noteMissingReplicas(JsonNode listing) {
        listing.path("replicas")
                .valueStream()
                .filter(replica -> replica.has("reason"))
                .forEach(
                        replica -> gaps.add("replica " + replica.path("replica").asText() + ": "
                                + replica.path("reason").asText()));
    }

    private void noteFailure(String what, IOException failure) {
        if (!(failure instanceof DaemonClient.ErrorResponse error && error.isUnknownRoute())) {
            gaps.add("cannot read " + what + ": " + failure.getMessage());
        }
    }
}
