package io.netrel.analysis;

import static io.netrel.testing.networks.NetworkArbitraries.networks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Node;
import io.netrel.model.NodePair;
import io.netrel.model.Probability;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.testing.networks.Cases;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** Checks explanations against enumeration, on generated multigraphs with every part of the failure model. */
@Tag("slow")
class ExplanationPropertiesTest {
    @Property(tries = 2500, seed = "5")
    void importancesAreTheDifferencesThatEnumerationGives(
            @ForAll("smallNetworks") Topology topology, @ForAll("targetIds") String targetId) {
        Question question = Question.of(topology, targetId);
        double unreliability = question.network.unreliability(question.subject);
        Map<ElementRef, Explanation.Importance> listed = question.explanation.importances().stream()
                .collect(Collectors.toMap(Explanation.Importance::element, importance -> importance));
        for (Element element : question.network.topology().elements()) {
            if (!element.hasFigure()
                    || (element instanceof Node && element.condition().whenUp().failing() == 0)) {
                assertThat(listed).doesNotContainKey(element.ref());
                continue;
            }
            double ifDown = question.network.without(List.of(element.ref())).unreliability(question.subject);
            double ifCertain = question.network
                    .with(element.ref(), new Condition(Probability.CERTAIN, false))
                    .unreliability(question.subject);
            Explanation.Importance importance =
                    listed.getOrDefault(element.ref(), new Explanation.Importance(element.ref(), 0, 0, unreliability));

            Cases.assertMatches("if down", importance.unreliabilityIfDown(), ifDown);
            assertThat(importance.birnbaum()).isCloseTo(ifDown - ifCertain, within(1e-11 * ifDown));
            assertThat(importance.share() * unreliability)
                    .isCloseTo(unreliability - ifCertain, within(1e-11 * unreliability));
        }
        assertThat(question.explanation.importances())
                .isSortedAccordingTo(Comparator.comparingDouble(importance -> -importance.share()));
    }

    @Property(tries = 4000, seed = "6")
    void repairsGiveWhatEnumerationGivesWithTheElementUp(
            @ForAll("smallNetworks") Topology topology, @ForAll("targetIds") String targetId) {
        Question question = Question.of(topology, targetId);
        double unreliability = question.network.unreliability(question.subject);
        Map<ElementRef, Double> listed = question.explanation.repairs().stream()
                .collect(Collectors.toMap(Explanation.Repair::element, Explanation.Repair::unreliabilityAfter));
        for (Element element : question.network.topology().elements()) {
            if (element.down()) {
                double after = question.network
                        .with(element.ref(), element.condition().withDown(false))
                        .unreliability(question.subject);
                Cases.assertMatches(element.ref().toString(), listed.getOrDefault(element.ref(), unreliability), after);
                listed.remove(element.ref());
            }
        }
        assertThat(listed).as("repairs of what is not down").isEmpty();
        assertThat(question.explanation.repairs())
                .isSortedAccordingTo(Comparator.comparingDouble(Explanation.Repair::unreliabilityAfter));
    }

    @Property(tries = 800, seed = "7")
    void singlePointsOfFailureAreThoseWhoseLossAloneDisconnects(@ForAll("largerNetworks") Topology topology) {
        Enumerated network = new Enumerated(topology);
        Evaluator evaluator = Analysis.compile(topology, Budget.DEFAULT).evaluator(topology);
        for (Target target : topology.targets()) {
            List<Target> parts = target.kind().isFamily()
                    ? topology.pairsOf(target).stream()
                            .map(pair -> Enumerated.pair(pair.from(), pair.to()))
                            .toList()
                    : List.of(target);
            Predicate<Set<ElementRef>> survives =
                    failed -> parts.stream().allMatch(part -> network.survives(part, failed));
            List<ElementRef> expected = network.atRisk().stream()
                    .map(Element::ref)
                    .filter(ref -> survives.test(Set.of()) && !survives.test(Set.of(ref)))
                    .sorted()
                    .toList();

            assertThat(evaluator.singlePointsOfFailure(target.id()))
                    .as(target.id())
                    .containsExactlyElementsOf(expected);
        }
    }

    @Property(tries = 2000, seed = "8")
    void cutsAreTheLikeliestMinimalOnesInOrder(
            @ForAll("smallNetworks") Topology topology, @ForAll("targetIds") String targetId) {
        Question question = Question.of(topology, targetId);
        Map<Set<ElementRef>, Double> all = minimalCuts(question.network, question.subject);
        List<Double> likeliest = all.values().stream()
                .sorted(Comparator.reverseOrder())
                .limit(Evaluator.DEFAULT_CUTS)
                .toList();
        List<Explanation.Cut> cuts = question.explanation.cuts();

        assertThat(cuts).hasSameSizeAs(likeliest).doesNotHaveDuplicates();
        for (int i = 0; i < cuts.size(); i++) {
            assertThat(all).containsKey(Set.copyOf(cuts.get(i).elements()));
            Cases.assertMatches(
                    "its own probability",
                    cuts.get(i).probability(),
                    all.get(Set.copyOf(cuts.get(i).elements())));
            Cases.assertMatches("that of its rank", cuts.get(i).probability(), likeliest.get(i));
        }
    }

    @Provide
    Arbitrary<Topology> smallNetworks() {
        return networks(6, 9).map(Enumerated::withFamilies);
    }

    @Provide
    Arbitrary<Topology> largerNetworks() {
        return networks(8, 14).map(Enumerated::withFamilies);
    }

    @Provide
    Arbitrary<String> targetIds() {
        return Arbitraries.of("pair", "some", "all", "star", "mesh", "few").withoutEdgeCases();
    }

    private static Map<Set<ElementRef>, Double> minimalCuts(Enumerated network, Target target) {
        List<Element> atRisk = network.atRisk();
        Map<Set<ElementRef>, Double> cuts = new HashMap<>();
        // A subset has a smaller mask than its supersets, so the loop reaches it first.
        for (int mask = 0; mask < 1 << atRisk.size(); mask++) {
            Set<ElementRef> failed = new HashSet<>();
            double probability = 1;
            for (int i = 0; i < atRisk.size(); i++) {
                if ((mask >> i & 1) == 1) {
                    failed.add(atRisk.get(i).ref());
                    probability *= atRisk.get(i).condition().effective().failing();
                }
            }
            if (cuts.keySet().stream().noneMatch(failed::containsAll) && !network.survives(target, failed)) {
                cuts.put(failed, probability);
            }
        }
        cuts.remove(Set.<ElementRef>of());
        return cuts;
    }

    /** One explained target of a random network; {@code subject} is the target itself, or a family's worst pair. */
    private record Question(Enumerated network, Target subject, Explanation explanation) {
        static Question of(Topology topology, String targetId) {
            Target target = topology.targets().stream()
                    .filter(each -> each.id().equals(targetId))
                    .findFirst()
                    .orElseThrow();
            Explanation explanation = Analysis.compile(topology, Budget.DEFAULT)
                    .evaluator(topology)
                    .explain(target.id(), Evaluator.DEFAULT_CUTS);
            NodePair worst = explanation.subject();
            Target subject = worst == null ? target : Enumerated.pair(worst.from(), worst.to());
            Enumerated network = new Enumerated(topology);
            assertThat(explanation.exact()).isTrue();
            Cases.assertMatches(
                    "the subject's figure",
                    explanation.result().figure().unreliability(),
                    network.unreliability(subject));
            return new Question(network, subject, explanation);
        }
    }
}
