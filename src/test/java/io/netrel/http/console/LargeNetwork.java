package io.netrel.http.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Gives a network 1,000 targets, of which one cut endangers 700. */
final class LargeNetwork {
    static final String NAME = "large";

    private static final int TARGETS = 1000;
    private static final int TARGETS_OF_HUB = 700;

    private LargeNetwork() {}

    /** Returns a ring of 750 nodes, "n0" and on, with 150 chords that each skip three nodes. */
    static Topology generated() {
        ObjectNode json = Json.object().put("network", NAME);
        json.putObject("defaults").put("probability", 0.9999);
        ArrayNode nodes = json.putArray("nodes");
        IntStream.range(0, 750)
                .forEach(i -> nodes.addObject()
                        .put("id", "n" + i)
                        .put("latitude", 20 * Math.sin(i * Math.PI / 375))
                        .put("longitude", 20 * Math.cos(i * Math.PI / 375)));
        ArrayNode links = json.putArray("links");
        IntStream.range(0, 750)
                .forEach(i -> links.addObject().put("from", "n" + i).put("to", "n" + (i + 1) % 750));
        IntStream.range(0, 150)
                .forEach(i -> links.addObject().put("from", "n" + (5 * i + 1)).put("to", "n" + (5 * i + 4)));
        return TopologyJson.read(json);
    }

    /** Returns the network with targets "t0" and on: 700 from the hub to other nodes, and 300 between random pairs. */
    static Topology withTargets(Topology topology, String hub) {
        List<String> others = topology.nodes().stream()
                .map(Node::id)
                .filter(id -> !id.equals(hub))
                .toList();
        Random random = new Random(1);
        ObjectNode json = TopologyJson.write(topology).put("network", NAME);
        ArrayNode targets = json.putArray("targets");
        for (int i = 0; i < TARGETS; i++) {
            int to = i % others.size();
            String from =
                    i < TARGETS_OF_HUB ? hub : others.get((to + 1 + random.nextInt(others.size() - 1)) % others.size());
            targets.addObject().put("id", "t" + i).set("terminals", Json.texts(List.of(from, others.get(to))));
        }
        return TopologyJson.read(json);
    }

    static List<String> linksAt(Topology topology, String node) {
        return topology.links().stream()
                .filter(link -> link.from().equals(node) || link.to().equals(node))
                .map(Link::id)
                .toList();
    }
}
