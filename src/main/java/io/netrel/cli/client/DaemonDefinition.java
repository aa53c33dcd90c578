package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.http.DaemonClient;
import io.netrel.json.TopologyJson;
import io.netrel.model.BadInputException;
import io.netrel.model.Topology;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A daemon's network as it is defined, with no observation.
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
        JsonNode answer = definitionOf(network, daemon);
        try {
            return new DaemonDefinition(
                    TopologyJson.read(answer.path("definition")),
                    answer.path("stale").asBoolean()
                            ? Optional.of(answer.path("stale_reason").asText())
                            : Optional.empty());
        } catch (BadInputException unreadable) {
            throw new IOException(
                    "cannot read the network of netrel at " + daemon.url() + ": " + unreadable.getMessage());
        }
    }

    private static JsonNode definitionOf(String network, RemoteDaemon daemon) throws IOException {
        try {
            return daemon.get("networks/-/definition", Map.of("network", network), TIMEOUT);
        } catch (IOException e) {
            throw new IOException(
                    e instanceof DaemonClient.ErrorResponse error && error.isUnknownRoute()
                            ? "netrel at " + daemon.url() + " is a version that does not show its definitions; upgrade"
                                    + " it, or compare with the file that it was given"
                            : daemon.cannotAsk(e),
                    e);
        }
    }
}
