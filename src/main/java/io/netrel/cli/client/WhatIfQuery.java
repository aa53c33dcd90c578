package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.json.TopologyJson;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The requests of {@code netrel what-if} for one network. */
public final class WhatIfQuery {
    /** The daemon evaluates the network anew, and may first wait for other what-ifs. */
    private static final Duration TIMEOUT = Duration.ofSeconds(90);

    private final RemoteDaemon daemon;
    private final String network;

    /** Finds the network, which may be left unnamed if the daemon is known to have only one. */
    public WhatIfQuery(RemoteDaemon daemon, @Nullable String named) throws IOException {
        this.daemon = daemon;
        NetworkList networks = new NetworkList(get("networks", Map.of()));
        if (named == null || !networks.defines(named)) {
            Optional<String> whyIncomplete = networks.whyIncomplete();
            if (whyIncomplete.isPresent()) {
                throw new IOException("netrel at " + daemon.url() + " is not ready: " + whyIncomplete.get());
            }
            if (named != null) {
                throw new BadInputException(
                        "network " + Text.quote(named) + " is not defined" + networks.suggestion(named));
            }
            List<String> defined = networks.definedNames();
            if (defined.size() != 1) {
                throw new BadInputException(
                        defined.isEmpty()
                                ? "the daemon has no network"
                                : "choose one of " + Text.quoteAll(defined) + " with --network");
            }
        }
        network = named == null ? networks.definedNames().get(0) : named;
    }

    /** Returns the network's elements. Its targets are left out, since a refused one would not read back. */
    public Topology topology() throws IOException {
        ObjectNode json = (ObjectNode) get("networks/-", Map.of("network", network));
        return TopologyJson.read(json.<ObjectNode>without("targets"));
    }

    public WhatIfAnswer ask(Set<ElementRef> down, Set<ElementRef> up) throws IOException {
        ObjectNode question = Json.object().put("pages", true);
        question.set("down", Json.array(down, ResultJson::element));
        question.set("up", Json.array(up, ResultJson::element));
        try {
            return new WhatIfAnswer(daemon.client()
                    .post(
                            daemon.url(),
                            "/api/v1/networks/-/what-if",
                            Map.of("network", network, "pairs", "false"),
                            question,
                            TIMEOUT));
        } catch (IOException e) {
            throw new IOException(daemon.cannotAsk(e), e);
        }
    }

    private JsonNode get(String route, Map<String, String> query) throws IOException {
        try {
            return daemon.get(route, query, TIMEOUT);
        } catch (IOException e) {
            throw new IOException(daemon.cannotAsk(e), e);
        }
    }
}
