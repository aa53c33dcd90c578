package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.Result;
import io.netrel.testing.networks.Cases;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Restarts a whole monitor, whose figures are then computed from scratch. */
class ResultsAfterRestartTest {
    private static final int NODES = 12;
    private static final int LINKS = 26;

    @Test
    void onlyWhatChangedInTheBacklogIsWritten() {
        LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
        daemon.resultsWritten = 0;
        daemon.caughtUp = false;
        daemon.restart();
        daemon.down("n", "de");
        daemon.down("n", "ab");
        daemon.up("n", "de");
        daemon.caughtUp = true;
        daemon.tick();
        assertThat(daemon.resultsWritten).as("a-c and from-a, but not d-e").isEqualTo(2);
        Cases.assertMatches(
                "a-c", daemon.results.get("n/a-c").path("unreliability").asDouble(), Ring.ONE_PATH);
    }

    @Test
    void aRestartWritesNothingAfterAnyEditsAlthoughTheLastBitsOfFiguresMove() {
        int moved = 0;
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            LocalDaemon daemon = meshedRing(random);
            for (int step = 0; step < 6; step++) {
                daemon.advanceClock(Duration.ofSeconds(1));
                daemon.send(randomChange(random));
            }
            List<Double> before = figuresOf(daemon);
            daemon.resultsWritten = 0;
            daemon.restart();
            assertThat(daemon.resultsWritten).as("seed %d", seed).isZero();
            moved += figuresOf(daemon).equals(before) ? 0 : 1;
        }
        assertThat(moved).as("networks that put the rounding to the test").isPositive();
    }

    private static LocalDaemon meshedRing(Random random) {
        return new LocalDaemon()
                .send(IntStream.range(0, LINKS)
                        .mapToObj(link -> upsertLink(link, link < NODES ? 1 : 1 + random.nextInt(NODES - 1), random))
                        .toArray(String[]::new))
                .send(
                        "{'type':'target.upsert','network':'n','target':'all','kind':'all-terminal'}",
                        "{'type':'target.upsert','network':'n','target':'fan','kind':'one-to-all','source':'v0'}");
    }

    private static String randomChange(Random random) {
        int chord = random.nextInt(NODES, LINKS);
        return switch (random.nextInt(4)) {
            case 0 -> "{'type':'link.down','network':'n','link':'l%d'}".formatted(random.nextInt(LINKS));
            case 1 -> "{'type':'link.remove','network':'n','link':'l%d'}".formatted(chord);
            case 2 -> upsertLink(chord, 1 + random.nextInt(NODES - 1), random);
            default ->
                "{'type':'target.upsert','network':'n','target':'t%d','kind':'two-terminal','terminals':['v0','v%d']}"
                        .formatted(chord, random.nextInt(1, NODES));
        };
    }

    private static String upsertLink(int link, int span, Random random) {
        return "{'type':'link.upsert','network':'n','link':'l%d','from':'v%d','to':'v%d','probability':0.9%d}"
                .formatted(link, link % NODES, (link + span) % NODES, random.nextInt(99));
    }

    private static List<Double> figuresOf(LocalDaemon daemon) {
        return daemon.network("n").orElseThrow().targets().stream()
                .map(status -> ((Result) status.outcome()).figure().unreliability())
                .toList();
    }
}
