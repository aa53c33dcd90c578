package io.netrel.cli.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.json.TopologyJson;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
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
        network = new NetworkList(daemon.ask("networks", Map.of(), TIMEOUT)).choose(named, daemon.url());
    }

    /** Returns the network's elements. Its targets are left out, since a refused one would not read back. */
    public Topology topology() throws IOException {
        ObjectNode json = (ObjectNode) daemon.ask("networks/-", Map.of("network", network), TIMEOUT);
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
}
