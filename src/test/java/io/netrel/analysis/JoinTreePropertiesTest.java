package io.netrel.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.Cases;
import io.netrel.RandomNetworks;
import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Link;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The join tree against enumeration, on random multigraphs with every part of the failure model. */
class JoinTreePropertiesTest {
    @Property(tries = 4000, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyKindOfTargetEqualsEnumeration(@ForAll long seed) {
        Topology topology = Enumerated.withFamilies(RandomNetworks.any(new Random(seed), 7, 11));

        new Enumerated(topology)
                .compare(
                        Analysis.evaluate(topology, Method.JOIN_TREE, Budget.DEFAULT),
                        JoinTreePropertiesTest::assertSame);
    }

    @Property(tries = 1500, seed = "2", shrinking = ShrinkingMode.OFF)
    void afterAnyChangesTheCachedFiguresEqualEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        Enumerated network = new Enumerated(Enumerated.withFamilies(RandomNetworks.any(random, 6, 9)));
        Evaluator evaluator =
                Analysis.compile(network.topology(), Budget.DEFAULT).evaluator(network.topology());
        for (int step = 0; step < 12; step++) {
            Map.Entry<ElementRef, Condition> change = Enumerated.change(network.topology(), random);
            evaluator.set(change.getKey(), change.getValue());
            network = network.with(change.getKey(), change.getValue());
            if (random.nextBoolean()) {
                network.compare(evaluator.outcomes(), JoinTreePropertiesTest::assertSame);
            }
        }
    }

    @Property(tries = 1500, seed = "3", shrinking = ShrinkingMode.OFF)
    void removedAndAddedLinksGiveTheFiguresOfTheNewNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        Topology whole = RandomNetworks.any(random, 7, 11);
        Topology part = whole.withLinks(whole.links().stream()
                .filter(link -> link.directed() || random.nextInt(4) > 0)
                .toList());

        CompiledNetwork ofWhole = Analysis.compile(whole, Budget.DEFAULT);
        CompiledNetwork ofPart = Analysis.compile(part, Budget.DEFAULT);

        assertThat(ofWhole.covers(part)).isTrue();
        assertThat(ofPart.covers(whole)).isEqualTo(part.equals(whole));
        new Enumerated(part).compare(ofWhole.evaluator(part).outcomes(), JoinTreePropertiesTest::assertSame);
        new Enumerated(whole)
                .compare(ofPart.recompile(whole).evaluator(whole).outcomes(), JoinTreePropertiesTest::assertSame);
    }

    @Property(tries = 600, seed = "4", shrinking = ShrinkingMode.OFF)
    void onLargerNetworksFamiliesEqualTheirPairsAndLineOrderChangesNoDigit(@ForAll long seed) {
        Random random = new Random(seed);
        Topology topology = Enumerated.withFamilies(RandomNetworks.of(
                random,
                24,
                34,
                EnumSet.of(List.of(RandomNetworks.Feature.values()).get(random.nextInt(4)))));
        Target star = topology.targets().get(3);
        List<Link> shuffled = new ArrayList<>(topology.links());
        Collections.shuffle(shuffled, random);
        Topology family = topology.withTargets(List.of(star));
        Topology pairs = topology.withTargets(topology.pairsOf(star).stream()
                .map(pair -> Enumerated.pair(pair.from(), pair.to()))
                .toList());

        List<Outcome> together = Analysis.evaluate(family, Method.JOIN_TREE, Budget.DEFAULT);
        List<Outcome> apart = Analysis.evaluate(pairs, Method.JOIN_TREE, Budget.DEFAULT);

        assertThat(Analysis.evaluate(family.withLinks(shuffled), Method.JOIN_TREE, Budget.DEFAULT))
                .isEqualTo(together);
        for (int i = 0; i < apart.size(); i++) {
            assertSame(((Result) together.get(0)).pairs().get(i).figure(), ((Result) apart.get(i)).figure());
        }
    }

    private static void assertSame(Figure actual, Figure expected) {
        assertThat(actual.isExact()).isTrue();
        assertThat(actual.disconnected()).as("disconnected").isEqualTo(expected.disconnected());
        Cases.assertMatches("unreliability", actual.unreliability(), expected.unreliability());
        Cases.assertMatches("reliability", actual.reliability(), expected.reliability());
    }
}
