package io.netrel.history.learn;

import static io.netrel.history.learn.Simulation.START;
import static io.netrel.history.learn.Simulation.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.history.Learning;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.testing.networks.ListedHistory;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tiny pools, with lengths, rates and repair times that differ by many powers of ten. */
class OddHistoriesTest {
    private static final int HISTORIES = Boolean.getBoolean("netrel.long") ? 3000 : 20;

    @Test
    void everyEstimateIsFiniteAndInsideItsInterval() {
        for (int seed = 0; seed < HISTORIES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Learning.Options options = new Learning.Options(
                    Duration.ofSeconds(random.nextInt(2) * 300L),
                    Duration.ofSeconds(1 + random.nextInt(3600)),
                    random.nextDouble(0.5, 0.999),
                    random.nextBoolean());
            JsonNode learnt = Learning.write(history(random), START, at(1000), options);
            for (String name : List.of("mtbf", "mttr")) {
                for (JsonNode figures : withOwn(learnt.findParents(name + "_hours"))) {
                    if (figures.has(name + "_hours")) {
                        assertThat(figures.get(name + "_hours").asDouble())
                                .as("seed %d: %s", seed, figures)
                                .isBetween(1e-8, 1e13)
                                .isBetween(
                                        figures.get(name + "_low_hours").asDouble(),
                                        figures.get(name + "_high_hours").asDouble());
                    }
                }
            }
        }
    }

    private static List<JsonNode> withOwn(List<JsonNode> elements) {
        return elements.stream()
                .flatMap(element -> List.of(element, element.path("own")).stream())
                .toList();
    }

    private static ListedHistory history(SplittableRandom random) {
        FailureModel stated = new FailureModel.Repairable(1, 1);
        List<Link> links = IntStream.range(0, 1 + random.nextInt(7))
                .mapToObj(link -> new Link(
                        "l" + link,
                        "a",
                        "b",
                        false,
                        stated,
                        false,
                        List.of(),
                        null,
                        random.nextInt(3) == 0 ? null : Math.floor(anySize(random, -1, 5)),
                        null,
                        null))
                .toList();
        ListedHistory history = new ListedHistory(Topology.of("odd", links), at(1000));
        for (Link link : links) {
            double up = anySize(random, -3, 4);
            double down = anySize(random, -5, 3);
            double time = random.nextInt(8) == 0 ? -1 : up;
            for (int left = random.nextInt(4) * random.nextInt(20); left > 0; left--) {
                double end = time + down * random.nextDouble(0.5, 2);
                history.outage(link.ref(), at(time), at(end));
                time = end + up * random.nextDouble(0.5, 2);
            }
        }
        return history;
    }

    private static double anySize(SplittableRandom random, int leastPower, int mostPower) {
        return Math.pow(10, random.nextDouble(leastPower, mostPower));
    }
}
