package io.netrel.cli.demo;

import static java.util.Objects.requireNonNull;

import io.netrel.event.Event;
import io.netrel.json.TopologyJson;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Generates the demo's cuts and repairs. A link is cut in proportion to its failure probability, so long links are cut
 * most often.
 */
final class DemoSimulation {
    private static final int MAX_LINKS_DOWN = 3;

    /** These links are cut first, so that the first minute shows each kind of alert. */
    private final Deque<String> scriptedCuts =
            new ArrayDeque<>(List.of("baghdad-karbala", "amarah-basra", "nasiryah-basra"));

    private final Topology topology;
    private final Random random = new Random(1);
    private final List<Link> down = new ArrayList<>();

    DemoSimulation(Topology topology) {
        this.topology = topology;
    }

    static Topology backbone() throws IOException {
        try (InputStream in = requireNonNull(DemoSimulation.class.getResourceAsStream("iraq.yaml"))) {
            return TopologyJson.read(new com.fasterxml.jackson.dataformat.yaml.YAMLMapper().readTree(in));
        }
    }

    Event.State next() {
        String scripted = scriptedCuts.poll();
        if (scripted == null && random.nextInt(MAX_LINKS_DOWN) < down.size()) {
            return new Event.State(
                    topology.network(), down.remove(down.size() - 1).ref(), false);
        }
        // Each link draws an exponentially distributed time to its next cut, and the earliest is cut.
        Link cut = topology.links().stream()
                .filter(link ->
                        scripted == null ? !down.contains(link) : link.id().equals(scripted))
                .map(link -> Map.entry(
                        link,
                        -Math.log(random.nextDouble())
                                / link.failureModel().probability().failing()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        down.add(cut);
        return new Event.State(topology.network(), cut.ref(), true);
    }
}
