package io.netrel.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.RandomNetworks;
import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.NodePair;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Bounds and estimates against enumeration. Tiny budgets keep the minors smaller than the networks. */
class BoundsPropertiesTest {
    @Property(tries = 600, seed = "9", shrinking = ShrinkingMode.OFF)
    void boundsContainTheTrueValueWhateverTheBudget(@ForAll long seed) {
        Random random = new Random(seed);
        Topology topology = Enumerated.withFamilies(RandomNetworks.any(random, 7, 11));
        Budget budget = new Budget(1L << random.nextInt(18));

        new Enumerated(topology).compare(Analysis.evaluate(topology, Method.BOUNDS, budget), (actual, expected) -> {
            assertThat(actual.isExact()).isEqualTo(actual.disconnected());
            assertContains(actual, expected);
        });
    }

    @Property(tries = 400, seed = "10", shrinking = ShrinkingMode.OFF)
    void boundsKeepContainingItThroughChangesAndTuning(@ForAll long seed) {
        Random random = new Random(seed);
        Enumerated network = new Enumerated(Enumerated.withFamilies(RandomNetworks.any(random, 6, 9)));
        Evaluator evaluator = Analysis.compile(network.topology(), new Budget(1L << random.nextInt(12)))
                .evaluator(network.topology());
        for (int step = 0; step < 8; step++) {
            Map.Entry<ElementRef, Condition> change = Enumerated.change(network.topology(), random);
            evaluator.set(change.getKey(), change.getValue());
            network = network.with(change.getKey(), change.getValue());
            if (random.nextInt(3) == 0) {
                evaluator.tightenBounds();
                assertThat(evaluator.hasLooseBounds()).isFalse();
                for (Target target : network.topology().targets()) {
                    assertCutsAreReal(network, target, evaluator.explain(target.id(), 3));
                }
            }
            network.compare(evaluator.outcomes(), BoundsPropertiesTest::assertContains);
        }
    }

    @Property(tries = 2000, seed = "11", shrinking = ShrinkingMode.OFF)
    void withAnAmpleBudgetBoundsAreWithinATenth(@ForAll long seed) {
        Topology topology = RandomNetworks.any(new Random(seed), 8, 14);

        for (Outcome outcome : Analysis.evaluate(topology, Method.BOUNDS, Budget.DEFAULT)) {
            Figure figure = ((Result) outcome).figure();
            assertThat(figure.upper()).isLessThanOrEqualTo(1.1 * figure.lower() + 1e-15);
        }
    }

    @Test
    void aboutNineteenInTwentyIntervalsHoldTheTrueValue() {
        List<Boolean> held = new ArrayList<>();
        Random random = new Random(12);
        for (int seed = 0; seed < 400; seed++) {
            Topology topology = RandomNetworks.any(random, 6, 11);
            List<Outcome> estimates = Analysis.evaluate(
                    topology,
                    Method.MONTE_CARLO,
                    new Budget(1L << random.nextInt(12)),
                    new Sampling(1_000, seed),
                    step -> {});
            new Enumerated(topology).compare(estimates, (actual, expected) -> {
                assertThat(actual.disconnected()).isEqualTo(expected.disconnected());
                // Where every sample fails, the subnetwork is as good as the whole and the interval proves little.
                if (!actual.disconnected() && actual.unreliability() < actual.upper() * 0.99) {
                    assertThat(actual.basis()).isEqualTo(Figure.Basis.ESTIMATE);
                    held.add(actual.lower() <= expected.unreliability() && expected.unreliability() <= actual.upper());
                }
            });
        }
        assertThat(held).hasSizeGreaterThan(200);
        assertThat(Collections.frequency(held, true) / (double) held.size()).isBetween(0.92, 0.985);
    }

    private static void assertCutsAreReal(Enumerated network, Target target, Explanation explanation) {
        NodePair worst = explanation.subject();
        Target subject = worst == null ? target : Enumerated.pair(worst.from(), worst.to());
        assertThat(explanation.exact()).isEqualTo(explanation.result().method() == Method.JOIN_TREE);
        for (Explanation.Cut cut : explanation.cuts()) {
            assertThat(network.survives(subject, Set.copyOf(cut.elements()))).isFalse();
        }
    }

    private static void assertContains(Figure actual, Figure expected) {
        assertThat(actual.disconnected()).as("disconnected").isEqualTo(expected.disconnected());
        double rounding = actual.isExact() ? 1e-12 * expected.unreliability() : 0;
        assertThat(expected.unreliability()).isBetween(actual.lower() - rounding, actual.upper() + rounding);
    }
}
