package io.netrel.history.learn;

import static io.netrel.history.learn.Simulation.Lengths.PROPORTIONAL;
import static io.netrel.history.learn.Simulation.Repairs.LOGNORMAL;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/**
 * A small part of {@link LearningBenchmark}. The share of 600 intervals that cover has a standard error of 0.9 points
 * if they are independent, and those of one history are not quite, so the bounds are about 4 points from 95%.
 */
class SimulatedLearningTest {
    @Test
    void intervalsCoverAsStatedAndPoolingComesCloser() {
        Score score = Score.of(
                1,
                15,
                seed -> new Simulation(seed, 40, 2, 0.7, PROPORTIONAL)
                        .failures(LOGNORMAL)
                        .flaps()
                        .plannedWork());

        assertThat(score.ownMtbf.share()).isBetween(0.91, 0.99);
        assertThat(score.mtbf.share()).isBetween(0.91, 0.99);
        assertThat(score.ownMttr.share()).isBetween(0.91, 0.99);
        assertThat(score.mttr.share()).isBetween(0.91, 0.99);
        assertThat(score.mtbf.error()).isLessThan(score.ownMtbf.error());
        assertThat(score.learntDowntime / score.trueDowntime).isBetween(0.85, 1.15);
        assertThat(score.wrong).isZero();
    }

    @Test
    void plantedDuctsAreFoundAmongStormsAndNoOthers() {
        Score score = Score.of(1, 4, seed -> LearningBenchmark.withStorms(LearningBenchmark.withDucts(seed, 60, 2, 6)));

        assertThat(score.found).isEqualTo(16);
        assertThat(score.partial + score.wrong).isZero();
    }

    @Test
    void failuresThatAPollerBunchesMakeNoGroup() {
        Score score = Score.of(
                1,
                3,
                seed -> new Simulation(seed, 40, 100, 0, Simulation.Lengths.NONE)
                        .failures(LOGNORMAL)
                        .polled());

        assertThat(score.wrong).isZero();
    }
}
