package io.netrel.classic;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.Cases;
import io.netrel.RandomNetworks;
import io.netrel.analysis.Analysis;
import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Probability;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ClassicPropertiesTest {
    private static final List<Method> EXACT = List.of(
            Method.HYBRID,
            Method.TIE_SETS,
            Method.CUT_SETS,
            Method.FACTORING,
            Method.ABRAHAM,
            Method.KDH88,
            Method.CAREL,
            Method.HM1,
            Method.HM2,
            Method.ENUMERATION);

    private static Target withDemand(Topology topology, Random random) {
        return new Target(
                "demand",
                TargetKind.TWO_TERMINAL,
                topology.targets().get(0).terminals(),
                null,
                1.0 + random.nextInt(5),
                Alerting.NONE);
    }

    private static Figure byJoinTree(Topology topology, Target target) {
        return ((Result) Analysis.evaluate(topology.withTargets(List.of(target)), Method.JOIN_TREE, Budget.DEFAULT)
                        .get(0))
                .figure();
    }

    private static void assertSame(Object what, Figure actual, Figure expected) {
        Cases.assertMatches(what.toString(), actual.unreliability(), expected.unreliability());
        Cases.assertMatches(what.toString(), actual.reliability(), expected.reliability());
        assertThat(actual.isExact()).isTrue();
    }

    @Property(tries = 1_000, seed = "21", shrinking = ShrinkingMode.OFF)
    void everyExactMethodEqualsTheJoinTree(@ForAll long seed) {
        Topology topology = RandomNetworks.any(new Random(seed), 6, 9);
        for (Target target : topology.targets()) {
            Figure expected = byJoinTree(topology, target);
            EXACT.forEach(
                    method -> assertSame(method, Classic.evaluate(topology, target, method, Budget.DEFAULT), expected));
        }
    }

    @Property(tries = 2_000, seed = "22", shrinking = ShrinkingMode.OFF)
    void reductionsKeepTheReliabilityOfLargerNetworks(@ForAll long seed) {
        Topology topology = RandomNetworks.any(new Random(seed), 12, 18);
        for (Target target : topology.targets()) {
            Figure expected = byJoinTree(topology, target);
            assertSame("factoring", Classic.evaluate(topology, target, Method.FACTORING, Budget.DEFAULT), expected);
            Reduction reduction = Reduction.of(topology, target, false, Budget.DEFAULT);
            Probability product = reduction.parts().stream()
                    .map(part -> byJoinTree(part, part.targets().get(0)))
                    .map(figure -> new Probability(figure.reliability(), figure.unreliability()))
                    .reduce(reduction.factor(), Probability::and);
            Cases.assertMatches("reduced", product.failing(), expected.unreliability());
            try {
                assertSame("matrix", Classic.evaluate(topology, target, Method.MATRIX, Budget.DEFAULT), expected);
            } catch (RefusedException doesNotFit) {
                assertThat(doesNotFit).hasMessageContaining("use --method auto");
            }
        }
    }

    @Property(tries = 1_000, seed = "23", shrinking = ShrinkingMode.OFF)
    void theSetsListedAreExactlyTheMinimalOnes(@ForAll long seed) {
        Random random = new Random(seed);
        Topology topology = RandomNetworks.any(random, 5, 7);
        for (Target target : Stream.concat(topology.targets().stream(), Stream.of(withDemand(topology, random)))
                .toList()) {
            Problem problem = new Problem(topology, target);
            int order = random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(4);
            for (SetKind kind : target.demand() == null ? List.of(SetKind.values()) : List.of(SetKind.CUTS)) {
                assertThat(MinimalSets.all(problem, kind, order, new Effort("", Budget.DEFAULT)))
                        .as("%s of %s", kind, target.id())
                        .isEqualTo(byDefinition(problem, kind)
                                .filter(set -> set.cardinality() <= order)
                                .toList());
            }
        }
    }

    private static Stream<BitSet> byDefinition(Problem problem, SetKind kind) {
        BitSet all = new BitSet();
        IntStream.range(0, problem.elementCount())
                .filter(e -> problem.isVariable(e) && !problem.failed().get(e))
                .forEach(all::set);
        Router router = problem.router();
        Predicate<BitSet> decides = set -> kind == SetKind.PATHS
                ? router.holds(Sets.union(problem.failed(), Sets.without(all, set)))
                : !router.holds(Sets.union(problem.failed(), set));
        return LongStream.range(0, 1L << problem.elementCount())
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                .filter(set -> Sets.isWithin(set, all)
                        && decides.test(set)
                        && set.stream().noneMatch(e -> decides.test(Sets.without(set, Sets.of(e)))))
                .sorted(MinimalSets.ORDER);
    }

    @Property(tries = 500, seed = "24", shrinking = ShrinkingMode.OFF)
    void boundsFromSetsHoldTheTrueValue(@ForAll long seed) {
        Random random = new Random(seed);
        Topology topology = RandomNetworks.any(random, 6, 8);
        Target target = topology.targets().get(random.nextInt(3));
        double truth = byJoinTree(topology, target).unreliability();
        for (SetBounds bounds : SetBounds.of(
                topology,
                target,
                1 + random.nextInt(3),
                random.nextBoolean() ? null : 1 + random.nextInt(4),
                Budget.DEFAULT)) {
            assertThat(truth).as(bounds.name()).isBetween(bounds.lower() * (1 - 1e-9), bounds.upper() * (1 + 1e-9));
        }
    }

    @Property(tries = 1_500, seed = "25", shrinking = ShrinkingMode.OFF)
    void aCachedDemandFollowsEventsAsEnumerationWould(@ForAll long seed) {
        Random random = new Random(seed);
        Topology topology = RandomNetworks.any(random, 5, 10);
        Target target = withDemand(topology, random);
        LiveCapacity exact = new CapacityForm(topology, target, Budget.DEFAULT).live(topology, target);
        LiveCapacity cramped =
                new CapacityForm(topology, target, new Budget(1 + random.nextInt(3_000))).live(topology, target);
        for (int step = 0; step < 4; step++) {
            Figure truth = Classic.evaluate(topology, target, Method.ENUMERATION, Budget.DEFAULT);
            assertSame("capacity", exact.result().figure(), truth);
            assertSame("cut groups", Classic.evaluate(topology, target, Method.HM1, Budget.DEFAULT), truth);
            cramped.tightenBounds();
            assertThat(truth.unreliability())
                    .isBetween(
                            cramped.result().figure().lower() * (1 - 1e-9),
                            cramped.result().figure().upper() * (1 + 1e-9));
            assertExplains(exact.explain(3), topology, target);

            Element changed =
                    topology.elements().get(random.nextInt(topology.elements().size()));
            Element next = changed.failureModel() == null || random.nextBoolean()
                    ? changed.withDown(!changed.down())
                    : changed.withFailureModel(RandomNetworks.failureModel(random));
            topology = topology.withElements(element -> element.equals(changed) ? next : element);
            exact.set(next.ref(), next.condition());
            cramped.set(next.ref(), next.condition());
        }
    }

    private static void assertExplains(Explanation explanation, Topology topology, Target target) {
        BiFunction<Collection<ElementRef>, Boolean, Figure> with = (refs, down) -> Classic.evaluate(
                topology.withElements(element -> refs.contains(element.ref()) ? element.withDown(down) : element),
                target,
                Method.ENUMERATION,
                Budget.DEFAULT);
        explanation
                .importances()
                .forEach(each -> Cases.assertMatches(
                        "if down",
                        each.unreliabilityIfDown(),
                        with.apply(List.of(each.element()), true).unreliability()));
        explanation
                .repairs()
                .forEach(each -> Cases.assertMatches(
                        "repaired",
                        each.unreliabilityAfter(),
                        with.apply(List.of(each.element()), false).unreliability()));
        assertThat(explanation.cuts())
                .allMatch(cut -> with.apply(cut.elements(), true).disconnected())
                .isSortedAccordingTo(Comparator.comparingDouble(cut -> (float) -cut.probability()));
        assertThat(explanation.singlePointsOfFailure())
                .containsExactlyInAnyOrderElementsOf(topology.elements().stream()
                        .filter(element -> !explanation.result().figure().disconnected()
                                && element.condition().effective().failing() > 0)
                        .map(Element::ref)
                        .filter(ref -> with.apply(List.of(ref), true).disconnected())
                        .toList());
    }
}
