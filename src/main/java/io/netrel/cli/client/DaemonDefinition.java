package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.ResultJson;
import io.netrel.json.TopologyJson;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A daemon's network without its live outages. The API gives only the live topology, so an element counts as down only
 * if the list of what is down says that a definition states it so. Probabilities that events override stay in it.
 *
 * @param whyStale why the replica may not have the latest events
 */
public record DaemonDefinition(Topology topology, Optional<String> whyStale) {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    /** Asks for the network that is {@code named}, or else the {@code preferred} one, or else the only one. */
    public static DaemonDefinition ask(RemoteDaemon daemon, @Nullable String named, String preferred)
            throws IOException {
        NetworkList networks = new NetworkList(daemon.ask("networks", Map.of(), TIMEOUT));
        String network =
                networks.choose(named == null && networks.defines(preferred) ? preferred : named, daemon.url());
        JsonNode live = daemon.ask("networks/-", Map.of("network", network), TIMEOUT);
        JsonNode down = daemon.ask("networks/-/down", Map.of("network", network), TIMEOUT);
        Set<ElementRef> definedDown = down.path("down")
                .valueStream()
                .filter(item -> item.path("reported_by").valueStream().anyMatch(DaemonDefinition::isDefinition))
                .flatMap(item -> ResultJson.elementOf(item).stream())
                .collect(Collectors.toSet());
        try {
            return new DaemonDefinition(
                    TopologyJson.read(live)
                            .withElements(element -> element.withDown(definedDown.contains(element.ref()))),
                    down.path("stale").asBoolean()
                            ? Optional.of(down.path("stale_reason").asText())
                            : Optional.empty());
        } catch (BadInputException unreadable) {
            throw new IOException(
                    "cannot read the network of netrel at " + daemon.url() + ": " + unreadable.getMessage());
        }
    }

    private static boolean isDefinition(JsonNode report) {
        String event = report.path("event").asText();
        return event.equals("topology") || event.endsWith(".upsert");
    }
}
